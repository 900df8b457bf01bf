using System.Text;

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
}
