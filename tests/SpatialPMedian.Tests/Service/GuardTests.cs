using System.Text;
using SpatialPMedian.Service;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Tests.Service;

public class GuardTests : Desk
{
    private const string Token = "a-long-enough-secret-token";

    [Fact]
    public void A_server_that_others_could_reach_will_not_start_without_a_token()
    {
        Run("serve --host 0.0.0.0 --data ~jobs.db").Refused(2, "token");
        Run("worker").Refused(2, "--database");
        var ran = Run($"worker --database postgresql://planner:{Token}@127.0.0.1:{Daemon.FreePort()}/jobs");
        ran.Refused(2, "can't be opened");
        Assert.DoesNotContain(Token, ran.Error);
    }

    [Fact]
    public void A_token_guards_all_but_health_the_queue_and_job_time_are_limited_and_logs_hold_no_secret()
    {
        using var server = new Daemon(
            Folder,
            "serve --port 0 --threads 1 --max-queue 2 --max-job-seconds 3",
            ("PMEDIAN_TOKEN", Token)
        );
        using var client = server.Client();
        client.Get("health");
        Assert.All(["/", "api", "jobs", "hangfire", "health/../jobs", $"jobs?token={Token}"], path =>
            client.Get(path, 401)
        );
        client.Ask(HttpMethod.Get, "jobs", null, $"Authorization: Bearer {Token}x").Body(401);
        client
            .Ask(
                HttpMethod.Get,
                "jobs",
                null,
                $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes("me:" + Token))}"
            )
            .Body(200);
        Run($"batch ~a.json -p 1 --server {server.Address}").Refused(2, "PMEDIAN_TOKEN");
        Run("serve --port 0 --data ~pmedian-jobs.db").Refused(2, "no other server");

        client.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        var jobs = new[] { client.Submit(Http.Slow), client.Submit(Http.Slow) };
        client.Post("solve", Http.Slow).Body(429);
        Assert.Contains("limit of 3 seconds", (string)client.Await(jobs[0], "failed")["message"]);
        Assert.DoesNotContain(Token, server.Log);
        Assert.All(server.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries)[..^1], line =>
            Assert.NotNull(JsonNode.Parse(line)["LogLevel"])
        );
    }

    [Fact]
    public void A_job_that_keeps_killing_its_worker_ends_as_failed()
    {
        string job = null;
        for (var life = 1; life <= 4; life++)
        {
            using var server = new Daemon(Folder, "serve --port 0");
            using var client = server.Client();
            job ??= client.Submit(Http.Slow);
            Assert.Equal(life, (int)client.Await(job, life < 4 ? "running" : "failed")["attempts"]);
        }
    }

    [Fact]
    public void A_job_that_the_queue_lost_is_handed_to_it_again()
    {
        var settings = new ServiceSettings { DataFile = At("jobs.db") };
        using var database = Database.Open(settings);
        var store = new JobStore(database);
        var (lost, later) = (store.Add("solve", "{}", [1], settings).Id, store.Add("solve", "{}", [1], settings).Id);
        Array.ForEach([lost, later], store.MarkQueued);
        void Age(string id, int seconds) =>
            database.Run(sql =>
                sql.Execute(
                    "UPDATE pmedian_jobs SET created = created - @1, started = started - @1, updated = updated - @1 WHERE id = @0",
                    id,
                    seconds
                )
            );
        Age(lost, 100);
        Assert.Empty(store.Orphans(isQueueEmpty: false));
        Assert.Equal([lost], store.Orphans(isQueueEmpty: true));

        store.MarkQueued(lost);
        Assert.True(store.Claim(later, "worker") is not null && store.Finish(later, "worker", 0, "", [1]));
        Age(lost, 100);
        Age(later, 50);
        Assert.Equal([lost], store.Orphans(isQueueEmpty: false));
    }

    [Fact]
    public void Only_the_latest_claim_stores_a_result_old_jobs_expire_and_a_newer_schema_is_refused()
    {
        var settings = new ServiceSettings { DataFile = At("jobs.db"), KeepHours = 1 };
        using (var database = Database.Open(settings))
        {
            var store = new JobStore(database);
            void Age(string column, int seconds) =>
                database.Run(sql => sql.Execute($"UPDATE pmedian_jobs SET {column} = {column} - {seconds}"));
            var id = store.Add("solve", "{}", [1], settings).Id;
            Assert.NotNull(store.Claim(id, "first"));
            Age("started", 9999);
            Assert.True(store.Claim(id, "second") is null && store.Orphans(isQueueEmpty: true).Count == 0);
            Age("updated", 60);
            Assert.NotNull(store.Claim(id, "second"));
            Assert.Equal(
                [false, true, false],
                [
                    store.Finish(id, "first", 0, "", [1]),
                    store.Finish(id, "second", 0, "", [2]),
                    store.Finish(id, "second", 0, "", [3]),
                ]
            );
            Assert.Equal((0, 2), (store.Expire(), store.Archive(id, "results")[0]));
            Age("finished", 3601);
            Assert.Equal((1, null), (store.Expire(), store.Archive(id, "results")));
            database.Run(sql => sql.Execute("INSERT INTO pmedian_schema VALUES (99)"));
        }
        Run("serve --data ~jobs.db").Refused(2, "version 99");
    }
}
