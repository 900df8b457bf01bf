using System.Net.Http.Json;

namespace SpatialPMedian.Benchmarks;

/// <summary>Many jobs at once. Every server here is started by the suite itself, on loopback.</summary>
internal static class ServiceSuites
{
    public static void Batch(Bench bench)
    {
        var councils = Councils(bench);
        double Seconds(int threads) =>
            bench.Command("batch", councils, "-p", "10", "--threads", $"{threads}").Usage.Seconds;
        var rounds = Enumerable.Range(0, 3).Select(_ => (One: Seconds(1), Two: Seconds(2))).ToList();
        Console.WriteLine(
            $"100 councils of 400 areas, one thread against two: {string.Join(", ", rounds.Select(round => $"{round.One:F1} s to {round.Two:F1} s"))}: {Bench.Median(rounds.Select(round => round.One / round.Two)):F2} times faster"
        );
    }

    public static void Service(Bench bench)
    {
        var (councils, database) = (Councils(bench), bench.Setting("database"));
        var seconds = new[] { 1, 2 }
            .Select(count =>
            {
                using var server = new Daemon(bench, "serve", "--port", "0", "--threads", "0", "--database", database);
                using var first = new Daemon(bench, "worker", "--threads", "1", "--database", database);
                using var second =
                    count == 2 ? new Daemon(bench, "worker", "--threads", "1", "--database", database) : null;
                double Seconds() =>
                    bench.Command("batch", councils, "-p", "10", "--server", server.Address).Usage.Seconds;
                return (Fresh: Seconds(), Warm: Seconds());
            })
            .ToList();
        foreach (
            var (when, one, two) in new[]
            {
                ("just started", seconds[0].Fresh, seconds[1].Fresh),
                ("again", seconds[0].Warm, seconds[1].Warm),
            }
        )
        {
            Console.WriteLine(
                $"100 councils through PostgreSQL, {when}: one worker {one:F1} s, two {two:F1} s: {one / two:F2} times faster"
            );
        }

        Load(bench).GetAwaiter().GetResult();
    }

    private static string Councils(Bench bench)
    {
        var folder = Directory.CreateDirectory(bench.Scratch("councils")).FullName;
        for (var seed = 0; seed < 100; seed++)
            MadePlaces.Country(Path.Combine(folder, $"{seed}.json"), 400, pointsPerSide: 5, seed);
        return folder;
    }

    // Fifty clients each send twenty jobs, and poll each until it ends.
    private static async Task Load(Bench bench)
    {
        using var server = new Daemon(bench, "serve", "--port", "0", "--data", bench.Scratch("jobs.db"));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(server.Address),
        };
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        var request = new
        {
            inputs = new
            {
                areas = new { value = File.ReadAllText(MadePlaces.Country(bench.Scratch("small.json"), 36)) },
                stations = 3,
            },
        };
        var (requests, failures, done, megabytes) = (0, 0, 0, new double[6]);
        async Task<JsonNode?> Ask(HttpRequestMessage message)
        {
            using var answer = await http.SendAsync(message, limit.Token);
            Interlocked.Increment(ref requests);
            Interlocked.Add(ref failures, answer.IsSuccessStatusCode ? 0 : 1);
            return await answer.Content.ReadFromJsonAsync<JsonNode>();
        }

        var clock = Stopwatch.StartNew();
        await Task.WhenAll(
            Enumerable
                .Range(0, 50)
                .Select(async _ =>
                {
                    for (var k = 0; k < 20; k++)
                    {
                        var job = await Ask(
                            new(HttpMethod.Post, "processes/solve/execution")
                            {
                                Content = JsonContent.Create(request),
                                Headers = { { "Prefer", "respond-async" } },
                            }
                        );
                        for (; $"{job!["status"]}" is "accepted" or "running"; await Task.Delay(200))
                            job = await Ask(new(HttpMethod.Get, $"jobs/{job["jobID"]}"));
                        Interlocked.Add(ref failures, $"{job["status"]}" == "successful" ? 0 : 1);
                        megabytes[(Interlocked.Increment(ref done) + 199) / 200] = server.Megabytes;
                    }
                })
        );
        Console.WriteLine(
            $"1,000 jobs from 50 clients in {clock.Elapsed.TotalSeconds:F0} s: {failures} failures in {requests:N0} requests; MB after each 200: {string.Join(", ", megabytes[1..].Select(size => $"{size:F0}"))}"
        );
    }

    private sealed class Daemon : IDisposable
    {
        private readonly Process process;

        public Daemon(Bench bench, params string[] arguments)
        {
            process = Process.Start(
                new ProcessStartInfo(bench.Pmedian, arguments)
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            process.BeginErrorReadLine();
            Address = (
                process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException($"pmedian {arguments[0]} did not start.")
            ).Split(' ')[^1];
        }

        public string Address { get; }

        public double Megabytes
        {
            get
            {
                using var now = Process.GetProcessById(process.Id);
                return now.WorkingSet64 / 1e6;
            }
        }

        public void Dispose()
        {
            process.Kill();
            process.Dispose();
        }
    }
}
