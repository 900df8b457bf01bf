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

        using var silent = new ReservedPort();
        var ran = Run($"worker --database postgresql://planner:{Token}@127.0.0.1:{silent.Number}/jobs");
        ran.Refused(2, "can't be opened");
        Assert.DoesNotContain(Token, ran.Error);
    }

    [Fact]
    public void A_token_guards_all_but_health_the_queue_is_limited_and_logs_hold_no_secret()
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 1 --max-queue 2", ("PMEDIAN_TOKEN", Token));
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
        string[] jobs = [client.Submit(Http.Endless), client.Submit(Http.Endless)];
        client.Post("solve", Http.Quick).Body(429);
        Assert.All(jobs, job => client.Ask(HttpMethod.Delete, job).Body(200));

        var log = server.LogUpTo(Http.Logged(client.Submit(Http.Quick), "ended"));
        Assert.DoesNotContain(log, line => line.Contains(Token));
        Assert.All(log, line => Assert.NotNull(JsonNode.Parse(line)["LogLevel"]));
    }

    [Fact]
    public void A_jobs_time_is_limited()
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 1 --max-job-seconds 2");
        using var client = server.Client();

        var failure = client.Await(client.Submit(Http.Endless), "failed");

        Assert.Contains("limit of 2 seconds", (string)failure["message"]);
    }

    [Fact]
    public void A_job_that_keeps_killing_its_worker_ends_as_failed()
    {
        string job = null;
        for (var life = 1; life <= 4; life++)
        {
            using var server = new Daemon(Folder, "serve --port 0");
            using var client = server.Client();
            job ??= client.Submit(Http.Endless);
            Assert.Equal(life, (int)client.Await(job, life < 4 ? "running" : "failed")["attempts"]);
        }
    }
}
