using System.IO.Compression;
using System.Security.Cryptography;

namespace SpatialPMedian.Tests.Service;

/// <summary>200 jobs through crashes, all ending with the command line's own bytes.</summary>
public abstract class CrashTests : Desk
{
    protected const int JobCount = 200;

    protected static int Count(HttpClient client, string status) =>
        client.Get($"jobs?status={status}&limit=1000")["jobs"].AsArray().Count;

    protected static List<string> Submit(HttpClient client, int from, int to) =>
        [.. Enumerable.Range(from, to - from).Select(job => client.Submit(Request(job)))];

    protected void AssertAllEndRight(HttpClient client, List<string> jobs)
    {
        var expected = Enumerable.Range(0, 10).Select(HashesFromTheCommandLine).ToList();
        foreach (var (k, job) in jobs.Index())
        {
            client.Await(job, "successful");
            using var zip = new ZipArchive(client.Ask(HttpMethod.Get, $"{job}/archive").Content.ReadAsStream());
            var files = zip.Entries.Where(entry => entry.Name != "summary.json");
            Assert.Equal(
                expected[k % 10],
                files.Select(file => Convert.ToHexStringLower(SHA256.HashData(file.Open())))
            );
        }
    }

    private static string Town(int job) => Made.Town(5, 4, seed: job % 10);

    private static string Request(int job) =>
        Http.Request($$"""{ "filename": "t.json", "value": {{Town(job)}} }""", $"\"stations\": {1 + job % 5}");

    private List<string> HashesFromTheCommandLine(int job)
    {
        Write("t.json", Town(job));
        Run($"solve ~t.json -p {1 + job % 5} -o ~expected{job}").Succeeded();
        return [.. Hashes($"expected{job}", "summary.json").Values];
    }
}

public class PostgresCrashTests : CrashTests
{
    [FactNeeding("initdb")]
    public void Nothing_is_lost_when_a_worker_is_killed_and_the_database_restarted_and_a_long_job_runs_once()
    {
        using var postgres = new Postgres();
        var database = ("PMEDIAN_DATABASE", postgres.Url);
        using var server = new Daemon(Folder, "serve --port 0 --threads 0", database);
        using var client = server.Client();
        // The survivor takes this first, and is still at it well after the queue's 30 seconds of invisibility.
        var lasting = client.Submit(
            Http.Request(
                Made.Town(22, 22),
                "\"stations\": 80, \"equal_demand\": true, \"method\": \"exact\", \"time_limit\": 40"
            )
        );
        using var survivor = new Daemon(Folder, "worker --threads 2", database);
        client.AwaitProgress(lasting);
        var lastingChild = survivor.Children.Single();
        Processes.Freeze(lastingChild);

        using var doomed = new Daemon(Folder, "worker --threads 2", database);
        var jobs = Submit(client, 0, JobCount);
        Shell.Until(() => Count(client, "successful") > 40, "a good start");
        doomed.Dispose();
        postgres.Control("restart");
        Shell.Until(
            () => Enumerable.Range(0, 5).All(_ => client.Ask(HttpMethod.Get, "health").IsSuccessStatusCode),
            "the database"
        );

        AssertAllEndRight(client, jobs);

        var hasLasted =
            $"SELECT started + 40 < extract(epoch FROM now()) FROM pmedian_jobs WHERE id = '{Http.IdOf(lasting)}'";
        Shell.Until(() => postgres.Ask(hasLasted) == "True", "the long job's time to be up");
        Processes.Thaw(lastingChild);
        Assert.Equal(1, (int)client.Await(lasting, "successful")["attempts"]);
        Assert.DoesNotContain([.. server.Stop(), .. survivor.Stop(), .. doomed.WholeLog()], line =>
            line.Contains("w0rd")
        );
    }
}

public class SqliteCrashTests : CrashTests
{
    [Fact]
    public void Nothing_is_lost_when_the_server_is_killed()
    {
        List<string> jobs;
        string barrier;
        using (var first = new Daemon(Folder, "serve --port 0 --threads 1"))
        {
            using var client = first.Client();
            // One endless job holds the thread while the others are sent, and another keeps some to do at the kill.
            var holding = client.Submit(Http.Endless);
            client.AwaitProgress(holding);
            first.Children.ForEach(Processes.Freeze);
            jobs = Submit(client, 0, 150);
            barrier = client.Submit(Http.Endless);
            jobs.AddRange(Submit(client, 150, JobCount));

            client.Ask(HttpMethod.Delete, holding).Body(200);
            Shell.Until(() => Count(client, "successful") > 20, "a good start");
            Assert.True(Count(client, "accepted") > 0);
        }
        using var second = new Daemon(Folder, "serve --port 0");
        using var again = second.Client();
        again.Ask(HttpMethod.Delete, barrier).Body(200);
        AssertAllEndRight(again, jobs);
    }
}
