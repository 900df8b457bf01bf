using System.Net.Http.Json;

namespace SpatialPMedian.Benchmarks;

/// <summary>Many jobs at once. Every server here is started by the suite itself, on loopback.</summary>
internal static class ServiceSuites
{
    public static void Batch(Bench bench)
    {
        var councils = Councils(bench, count: 100, areas: 400);
        double Seconds(int threads) =>
            bench.Command("batch", councils, "-p", "10", "--threads", $"{threads}").Usage.Seconds;

        var rounds = Enumerable.Range(0, 3).Select(_ => (One: Seconds(1), Two: Seconds(2))).ToList();
        var times = string.Join(", ", rounds.Select(round => $"{round.One:F1} s to {round.Two:F1} s"));
        var gain = Bench.Median(rounds.Select(round => round.One / round.Two));
        Console.WriteLine($"100 councils of 400 areas, one thread against two: {times}: {gain:F2} times faster");
    }

    /// <summary>Just-started workers, one against two, on jobs of a few seconds.</summary>
    public static void Workers(Bench bench)
    {
        const int JobCount = 8;
        var councils = Councils(bench, JobCount, areas: 144);
        string[] database = ["--database", bench.Setting("database")];

        double Seconds(int workerCount)
        {
            string[] worker = ["worker", "--threads", "1", .. database];
            using var server = new Daemon(bench.Pmedian, ["serve", "--port", "0", "--threads", "0", .. database]);
            using var first = new Daemon(bench.Pmedian, worker);
            using var second = workerCount == 2 ? new Daemon(bench.Pmedian, worker) : null;

            // Enumeration is a fixed amount of work, as a time limit would not be.
            var batch = bench.Command(
                "batch",
                councils,
                "-p",
                "4",
                "--method",
                "enumerate",
                "--server",
                server.Address
            );
            return batch.Usage.Seconds;
        }

        var one = Seconds(1);
        var two = Seconds(2);
        Console.WriteLine($"{JobCount} jobs: one worker {one:F1} s, two {two:F1} s: {one / two:F2} times faster");
    }

    /// <summary>1,000 small jobs, against the program named by release=, on SQLite or else on database=.</summary>
    public static void Service(Bench bench)
    {
        var areas = File.ReadAllText(MadePlaces.Country(bench.Scratch("small.json"), 36));
        var release = bench.Setting("release", "");
        var database = bench.Setting("database", "");

        double Seconds(string program, string label)
        {
            string[] storage =
                database == "" ? ["--data", bench.Scratch($"{Guid.NewGuid()}.db")] : ["--database", database];
            using var server = new Daemon(program, ["serve", "--port", "0", .. storage]);
            using var load = new Load(server, areas);
            var (report, seconds) = Bench.Time(() => load.Run().GetAwaiter().GetResult());
            Console.WriteLine($"{label}: 1,000 jobs from 50 clients in {seconds:F1} s: {report}");
            return seconds;
        }

        // The release goes first, since it can't open a database that has been migrated.
        var before = release == "" ? double.NaN : Seconds(release, "The release");
        var now = Seconds(bench.Pmedian, "This build");
        if (release != "")
            Console.WriteLine($"{now / before:F2} times as long as the release");
    }

    private static string Councils(Bench bench, int count, int areas)
    {
        var folder = Directory.CreateDirectory(bench.Scratch($"councils-{areas}")).FullName;
        for (var seed = 0; seed < count; seed++)
            MadePlaces.Country(Path.Combine(folder, $"{seed}.json"), areas, pointsPerSide: 5, seed);
        return folder;
    }

    /// <summary>Fifty clients each send twenty jobs, and poll each until it ends.</summary>
    private sealed class Load(Daemon server, string areas) : IDisposable
    {
        private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(server.Address),
        };
        private readonly double[] megabytes = new double[5];
        private int requests;
        private int failures;
        private int done;

        public async Task<string> Run()
        {
            var clients = Enumerable.Range(0, 50).Select(_ => RunClient());
            await Task.WhenAll(clients).WaitAsync(TimeSpan.FromMinutes(10));

            var sizes = string.Join(", ", megabytes.Select(size => $"{size:F0}"));
            return $"{failures} failures in {requests:N0} requests; MB with any children after each 200: {sizes}";
        }

        public void Dispose() => http.Dispose();

        private async Task RunClient()
        {
            for (var k = 0; k < 20; k++)
            {
                var job = await Ask(Submission());
                while ($"{job["status"]}" is "accepted" or "running")
                {
                    job = await Ask(new(HttpMethod.Get, $"jobs/{job["jobID"]}"));
                    await Task.Delay(200);
                }

                if ($"{job["status"]}" != "successful")
                    Interlocked.Increment(ref failures);

                var count = Interlocked.Increment(ref done);
                if (count % 200 == 0)
                    megabytes[count / 200 - 1] = server.Megabytes;
            }
        }

        private HttpRequestMessage Submission() =>
            new(HttpMethod.Post, "processes/solve/execution")
            {
                Content = JsonContent.Create(new { inputs = new { areas = new { value = areas }, stations = 3 } }),
                Headers = { { "Prefer", "respond-async" } },
            };

        private async Task<JsonNode> Ask(HttpRequestMessage message)
        {
            using var answer = await http.SendAsync(message);
            Interlocked.Increment(ref requests);
            if (!answer.IsSuccessStatusCode)
                Interlocked.Increment(ref failures);

            return (await answer.Content.ReadFromJsonAsync<JsonNode>())!;
        }
    }

    private sealed class Daemon : IDisposable
    {
        private readonly Process process;

        public Daemon(string program, string[] arguments)
        {
            var start = new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            process = Process.Start(start)!;
            process.BeginErrorReadLine();

            var greeting = process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException($"pmedian {arguments[0]} did not start.");
            Address = greeting.Split(' ')[^1];
        }

        public string Address { get; }

        /// <summary>Resident memory, with that of its children.</summary>
        public double Megabytes
        {
            get
            {
                string[] family = ["-o", "rss=", "--pid", $"{process.Id}", "--ppid", $"{process.Id}"];
                using var ps = Process.Start(new ProcessStartInfo("ps", family) { RedirectStandardOutput = true })!;
                var lines = ps.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
                return lines.Sum(double.Parse) * 1024 / 1e6;
            }
        }

        public void Dispose()
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }
}
