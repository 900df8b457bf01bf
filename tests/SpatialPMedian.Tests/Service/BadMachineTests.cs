namespace SpatialPMedian.Tests.Service;

public class BadMachineTests : Desk
{
    private string[] WorkFolders => Directory.GetDirectories(Folder, "pmedian-job-*");

    [FactNeeding("initdb", "unshare")]
    public void A_worker_with_a_full_disk_fails_no_job_and_rests()
    {
        using var postgres = new Postgres();
        using var server = new Daemon(Folder, "serve --port 0 --threads 0", postgres.Variable);
        using var client = server.Client();

        // There is room for a job's inputs, but not for its results.
        using var sick = Daemon.OnSmallDisk(200, At("small"), "worker --threads 1", postgres.Variable);
        var request = Http.Request(Made.Town(12, 12), "\"stations\": 2");
        var jobs = Enumerable.Range(0, 12).Select(_ => client.Submit(request)).ToList();
        sick.LogUpTo("No space left");
        using var healthy = new Daemon(Folder, "worker --threads 1", postgres.Variable);

        Assert.All(jobs, job => Assert.Equal(1, (int)client.Await(job, "successful")["attempts"]));
        var log = sick.Stop();
        int Logged(string text) => log.Count(line => line.Contains(text));
        Assert.Equal(0, Logged("ended"));
        Assert.InRange(Logged("started") - Logged("takes no job"), 0, 1);
        Assert.NotEqual("0", postgres.Ask("SELECT count(*) FROM hangfire.state WHERE reason LIKE 'Retry attempt%'"));
    }

    [Fact]
    public void A_lone_server_takes_uploads_without_a_temporary_folder_and_runs_them_once_it_has_one()
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 1", ("TMPDIR", At("later")));
        using var client = server.Client();
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Made.Strip(1, 2) + new string(' ', 200_000)), "areas", "strip.json" },
            { new StringContent("1"), "stations" },
        };
        var status = client.Ask(HttpMethod.Post, "processes/solve/execution", form, "Prefer: respond-async").Body(201);
        var job = $"jobs/{status["jobID"]}";
        server.LogUpTo("takes no job");
        Assert.Equal(0, (int)client.Get(job)["attempts"]);

        Directory.CreateDirectory(At("later"));
        client.Await(job, "successful");
        Assert.Single(server.LogUpTo(Http.Logged(job, "ended")), line => line.Contains("started"));
    }

    [Fact]
    public void A_job_that_is_too_large_for_memory_is_told_so_and_fails_no_other()
    {
        // This is the limit that .NET gives itself in a container of 270 MB.
        using var server = new Daemon(Folder, "serve --port 0 --threads 2", ("DOTNET_GCHeapHardLimit", "C000000"));
        using var client = server.Client();
        var tooLarge = client.Submit(Needing(megabytes: 400));
        var overItsShare = client.Submit(Needing(megabytes: 100));
        var small = Enumerable.Range(0, 10).Select(_ => client.Submit(Http.Quick)).ToList();

        var failure = client.Await(tooLarge, "failed");
        Assert.StartsWith("The job ran out of memory", (string)failure["message"]);
        Assert.All(small.Append(overItsShare), job =>
            Assert.Equal(1, (int)client.Await(job, "successful")["attempts"])
        );
        var log = server.LogUpTo(Http.Logged(client.Submit(Http.Quick), "started"));
        Assert.DoesNotContain(log, line => line.Contains("A fault in pmedian"));
    }

    [FactNeeding("kill")]
    public void A_job_whose_process_keeps_dying_fails_alone()
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 2");
        using var client = server.Client();
        var bystander = client.Submit(Http.Endless);
        client.AwaitProgress(bystander, attempt: 1);
        var spared = server.Children.Single();
        Processes.Freeze(spared);

        var doomed = client.Submit(Http.Endless);
        for (var attempt = 1; attempt <= 3; attempt++)
        {
            client.AwaitProgress(doomed, attempt);
            Processes.Signal("KILL", server.Children.Single(id => id != spared));
        }

        Assert.Contains("memory", (string)client.Await(doomed, "failed")["message"]);
        Assert.Equal(1, (int)client.Await(bystander, "running")["attempts"]);
        client.Await(client.Submit(Http.Quick), "successful");
    }

    [FactNeeding("kill")]
    public void No_kill_leaves_uploads_behind_and_a_stop_costs_no_attempt()
    {
        string job;
        using (var killed = new Daemon(Folder, "serve --port 0 --threads 1"))
        {
            using var client = killed.Client();
            job = client.Submit(Http.Endless);
            client.AwaitProgress(job, attempt: 1);
            Assert.Single(WorkFolders);
        }
        Assert.Empty(WorkFolders);

        // As when a container is killed: the child can't tidy up either.
        using (var killedWhole = new Daemon(Folder, "serve --port 0 --threads 1"))
        {
            using var client = killedWhole.Client();
            client.AwaitProgress(job, attempt: 2);
            var child = killedWhole.Children.Single();
            Processes.Freeze(killedWhole.Id);
            Processes.Signal("KILL", child);
        }
        var abandoned = Assert.Single(WorkFolders);

        using (var stopped = new Daemon(Folder, "serve --port 0 --threads 1"))
        {
            using var client = stopped.Client();
            client.AwaitProgress(job, attempt: 3);
            Shell.Until(() => !Directory.Exists(abandoned), "the sweep");
            Assert.Single(WorkFolders);
            Processes.Signal("TERM", [.. stopped.Children, stopped.Id]);
            Assert.Equal(130, stopped.AwaitExit());
        }
        Assert.Empty(WorkFolders);

        using var last = new Daemon(Folder, "serve --port 0 --threads 1");
        using var again = last.Client();
        Assert.Equal(3, (int)again.Await(job, "running")["attempts"]);
        again.Ask(HttpMethod.Delete, job).Body(200);
        Shell.Until(() => WorkFolders.Length == 0 && last.Children.Count == 0, "the dismissed job to go");
    }

    /// <summary>
    /// A small upload of points, by a method that keeps this much memory for the times between them all.
    /// </summary>
    private static string Needing(int megabytes)
    {
        var count = (int)Math.Sqrt(megabytes * 1e6 / sizeof(double));
        var points = Enumerable
            .Range(0, count)
            .Select(k => Made.Area($"P{k}", Made.Point(100 * (k % 90), 100 * (k / 90))));
        return Http.Request(Made.Collection(points), "\"stations\": 1, \"method\": \"myopic\"");
    }
}
