namespace SpatialPMedian.Tests.Service;

/// <summary>200 jobs through crashes, all ending with the command line's own bytes.</summary>
public abstract class CrashTests : Desk
{
    protected const int JobCount = 200;

    protected static int Count(HttpClient client, string status) =>
        client.Get($"jobs?status={status}&limit=1000")["jobs"].AsArray().Count;

    protected static List<string> SubmitAll(HttpClient client) =>
        [
            .. Enumerable
                .Range(0, JobCount)
                .Select(k =>
                    client.Submit(
                        Http.Request($"{{\"filename\":\"t.json\",\"value\":{Town(k)}}}", $"\"stations\": {1 + k % 5}")
                    )
                ),
        ];

    protected void AssertAllEndRight(HttpClient client, List<string> jobs)
    {
        for (var k = 0; k < 10; k++)
        {
            Write("t.json", Town(k));
            Run($"solve ~t.json -p {1 + k % 5} -o ~expected{k}").Succeeded();
        }
        foreach (var (k, job) in jobs.Index())
        {
            client.Await(job, "successful");
            using var zip = new System.IO.Compression.ZipArchive(
                client.Ask(HttpMethod.Get, $"{job}/archive").Content.ReadAsStream()
            );
            Assert.Equal(
                Hashes($"expected{k % 10}", "summary.json").Select(file => file.Value),
                zip.Entries.Where(entry => entry.Name != "summary.json")
                    .Select(entry =>
                        Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(entry.Open()))
                    )
            );
        }
    }

    private static string Town(int job) => Made.Town(5, 4, seed: job % 10);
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
        client.Await(lasting, "running");
        using var doomed = new Daemon(Folder, "worker --threads 2", database);
        var jobs = SubmitAll(client);
        Shell.Until(() => Count(client, "successful") > 40, "a good start");
        doomed.Dispose();
        postgres.Control("restart");
        Shell.Until(
            () => Enumerable.Range(0, 5).All(_ => client.Ask(HttpMethod.Get, "health").IsSuccessStatusCode),
            "the database"
        );

        AssertAllEndRight(client, jobs);
        Assert.Equal(1, (int)client.Await(lasting, "successful")["attempts"]);
        Assert.DoesNotContain("w0rd", server.Log + survivor.Log + doomed.Log);
    }
}

public class SqliteCrashTests : CrashTests
{
    [Fact]
    public void Nothing_is_lost_when_the_server_is_killed()
    {
        List<string> jobs;
        using (var first = new Daemon(Folder, "serve --port 0 --threads 1"))
        {
            using var client = first.Client();
            // This holds the one thread while the others are sent, so that most are still to do at the kill.
            var holding = client.Submit(Http.Request(Made.Town(8, 8), "\"stations\": 6, \"method\": \"enumerate\""));
            jobs = SubmitAll(client);
            client.Ask(HttpMethod.Delete, holding).Body(200);
            Shell.Until(() => Count(client, "successful") > 20, "a good start");
            Assert.True(Count(client, "accepted") > 0);
        }
        using var second = new Daemon(Folder, "serve --port 0");
        using var again = second.Client();
        AssertAllEndRight(again, jobs);
    }
}
