using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Tests.Service;

/// <summary>Hangfire's own wait for a lock that a crash left would outlast this test's patience.</summary>
public class RepeatedCrashTests : Desk
{
    [FactNeeding("initdb")]
    public void Work_resumes_however_often_PostgreSQL_crashes()
    {
        using var postgres = new Postgres();
        using var server = new Daemon(Folder, "serve --port 0 --threads 0", postgres.Variable);
        using var worker = new Daemon(Folder, "worker --threads 3", postgres.Variable);
        using var client = server.Client();

        var jobs = new List<string>();
        for (var crash = 0; crash < 15; crash++)
        {
            jobs.AddRange(Enumerable.Range(0, 8).Select(_ => client.SubmitPatiently(Http.Quick)));
            postgres.Control("restart");
        }

        // A crash between a lock's taking and its release is a matter of luck, so here is one for certain.
        postgres.Ask(
            """
            INSERT INTO hangfire.lock (resource, acquired)
            SELECT 'hangfire:job:' || k || ':state-lock', now() FROM generate_series(1, 400) AS k ON CONFLICT DO NOTHING
            """
        );
        jobs.Add(client.SubmitPatiently(Http.Quick));

        Shell.Until(() => postgres.Ask("SELECT count(*) FROM pmedian_jobs WHERE finished IS NULL") == "0", "the jobs");
        Assert.Equal($"{jobs.Count}", postgres.Ask("SELECT count(*) FROM pmedian_jobs WHERE status = 'successful'"));
        Assert.Equal($"{jobs.Count}", postgres.Ask("SELECT count(*) FROM pmedian_archives WHERE kind = 'results'"));
    }
}

/// <summary>Each of these is something that Hangfire doesn't do by itself.</summary>
public class RecoveryTests : Desk
{
    [FactNeeding("initdb")]
    public void A_job_that_the_queue_lost_or_gave_up_on_is_handed_to_it_again()
    {
        using var postgres = new Postgres();
        using var server = new Daemon(Folder, "serve --port 0 --threads 0", postgres.Variable);
        using var client = server.Client();
        string[] jobs = [client.Submit(Http.Quick), client.Submit(Http.Quick), client.Submit(Http.Quick)];
        string DeliveryOf(string job) =>
            postgres.Ask($"SELECT delivery FROM pmedian_jobs WHERE id = '{Http.IdOf(job)}'");
        var deliveries = Array.ConvertAll(jobs, DeliveryOf);

        // A server killed between storing and queueing, and a worker that failed ten times to change a job's state.
        postgres.Ask(
            $"""
            DELETE FROM hangfire.jobqueue WHERE jobid IN ({deliveries[0]}, {deliveries[1]});
            UPDATE pmedian_jobs SET delivery = NULL WHERE delivery = '{deliveries[0]}';
            UPDATE hangfire.job SET statename = 'Failed' WHERE id = {deliveries[1]};
            """
        );
        using var worker = new Daemon(Folder, "worker --threads 1", postgres.Variable);

        Assert.All(jobs, job => Assert.Equal(1, (int)client.Await(job, "successful")["attempts"]));
        Assert.Equal(deliveries[2], DeliveryOf(jobs[2]));
    }

    [FactNeeding("initdb")]
    public void A_dead_workers_job_does_not_wait_behind_those_that_came_later()
    {
        using var postgres = new Postgres();
        using var server = new Daemon(Folder, "serve --port 0 --threads 0", postgres.Variable);
        using var client = server.Client();
        var first = client.Submit(Http.Endless);
        using (new Daemon(Folder, "worker --threads 1", postgres.Variable))
            client.Await(first, "running");

        var later = client.Submit(Http.Endless);
        postgres.Ask("UPDATE hangfire.jobqueue SET fetchedat = fetchedat - interval '30 s'");
        Shell.Until(
            () => postgres.Ask("SELECT count(fetchedat) FROM hangfire.jobqueue") == "0",
            "the lease to be let go"
        );

        using var second = new Daemon(Folder, "worker --threads 1", postgres.Variable);
        second.LogUpTo("started");
        Assert.Equal(2, (int)client.Get(first)["attempts"]);
        Assert.Equal("accepted", (string)client.Get(later)["status"]);
    }

    [FactNeeding("initdb")]
    public void A_healthy_job_is_not_started_again_after_an_outage_longer_than_its_lease()
    {
        using var postgres = new Postgres();
        using var server = new Daemon(Folder, "serve --port 0 --threads 4", postgres.Variable);
        using var client = server.Client();
        var job = client.Submit(Http.Endless);
        client.AwaitProgress(job);

        // The job need only seem to run.
        Processes.Freeze(server.Children.Single());
        postgres.Control("stop");
        Thread.Sleep(TimeSpan.FromSeconds(PostgresDatabase.LeaseSeconds + 1));
        postgres.Control("start");

        var next = client.SubmitPatiently(Http.Quick);
        client.Await(next, "successful");
        Assert.Single(server.LogUpTo(Http.Logged(next, "ended")), line => line.Contains(Http.Logged(job, "started")));
    }
}
