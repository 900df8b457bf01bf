namespace SpatialPMedian.Tests.Service;

public class ResumeTests : Desk
{
    [TheoryNeeding("kill")]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public void A_batch_that_is_stopped_and_resumed_runs_no_job_twice_at_the_server(string signal)
    {
        for (var seed = 0; seed < 6; seed++)
            Write($"in/{seed}.json", Made.Town(3, 3, seed));

        using var server = new Daemon(Folder, "serve --port 0 --threads 1");
        using var client = server.Client();
        int JobCount() => client.Get("jobs?limit=100")["jobs"].AsArray().Count;

        // This holds the one thread, so that the batch's jobs are in flight when it is stopped.
        var holding = client.Submit(Http.Endless);
        client.AwaitProgress(holding);
        Processes.Freeze(server.Children.Single());

        var command = $"batch ~in -p 2 --threads 4 --server {server.Address} -o ~plan";
        using (var batch = Shell.Start("dotnet", [Here.Pmedian, .. Words(command)]))
        {
            Shell.Until(() => JobCount() == 1 + 4, "four jobs in flight");
            Processes.Signal(signal, batch.Id);
            batch.WaitForExit();
        }
        client.Ask(HttpMethod.Delete, holding).Body(200);

        // A job whose file has changed since is another job.
        Write("in/0.json", Made.Town(4, 4));
        Run(command).Succeeded();
        Assert.Equal(6 + 1, JobCount());
        Assert.Equal(16, (int)Json("plan/0/summary.json")["area_count"]);
        Assert.Empty(Directory.GetFiles(At("plan"), "*.ticket"));
    }
}
