using SpatialPMedian.Service;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Tests.Service;

public class QueueTests : Desk
{
    [FactNeeding("initdb")]
    public void The_dashboard_counts_failures_as_failures_until_they_expire()
    {
        using var postgres = new Postgres();
        using (var server = new Daemon(Folder, "serve --port 0 --threads 1", postgres.Variable))
        {
            using var client = server.Client();
            AssertDashboardCounts(client);
        }

        postgres.Ask("UPDATE pmedian_jobs SET finished = finished - keep_seconds WHERE status = 'failed'");
        using var again = new Daemon(Folder, "serve --port 0 --threads 0", postgres.Variable);
        using var later = again.Client();
        Shell.Until(() => Counted(later, "failed") == 0, "the failures to expire");
        Assert.Equal("successful", (string)later.Get("jobs")["jobs"].AsArray().Single()["status"]);
    }

    [Fact]
    public void The_dashboard_counts_failures_as_failures_on_SQLite_too()
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 1");
        using var client = server.Client();
        AssertDashboardCounts(client);
    }

    [FactNeeding("initdb")]
    public void A_PostgreSQL_database_of_version_1_keeps_its_jobs_and_runs_the_unfinished_ones()
    {
        using var postgres = new Postgres();
        postgres.Ask(File.ReadAllText(Here.Beside("Project/Stored/1/postgresql.sql")));
        Assert.Equal(
            "accepted running successful",
            postgres.Ask("SELECT string_agg(status, ' ' ORDER BY status) FROM pmedian_jobs")
        );

        // The finished job was kept for a week from the day when this was stored.
        postgres.Ask("UPDATE pmedian_jobs SET finished = extract(epoch FROM now()) WHERE finished IS NOT NULL");

        using var server = new Daemon(Folder, "serve --port 0 --threads 1", postgres.Variable);
        using var client = server.Client();
        var jobs = client.Get("jobs")["jobs"].AsArray().Select(job => $"jobs/{job["jobID"]}").ToList();
        Assert.Equal(3, jobs.Count);
        foreach (var job in jobs)
        {
            client.Await(job, "successful");
            Assert.Equal("C", (string)client.Get($"{job}/files/summary.json")["stations"][0]);
        }
        Assert.Equal(2, server.Stop().Count(line => line.Contains("started")));
    }

    [FactNeeding("initdb")]
    public void A_PostgreSQL_URL_takes_the_parameters_of_libpq_and_they_have_their_effect()
    {
        using var postgres = new Postgres(hasTls: true);
        var url =
            $"{postgres.Url}?connect_timeout=60&application_name=night%20shift&channel_binding=require&sslmode=require";
        using (new Daemon(Folder, $"worker --threads 1 --database {url}&sslrootcert={postgres.CertificatePath}"))
        {
            const string Sessions = "pg_stat_activity JOIN pg_stat_ssl USING (pid)";
            Assert.Equal(
                "True",
                postgres.Ask($"SELECT bool_and(ssl) FROM {Sessions} WHERE application_name = 'night shift'")
            );
        }

        Certificate.Write(Folder, "other");
        Run($"worker --database {url}&sslrootcert={At("other.crt")}").Refused(2, "can't be opened");
        Run($"worker --database {url}&sslrootcert={At("absent.crt")}").Refused(2, "can't be opened");

        var unknown = Run($"worker --database {url}&colour=blue");
        unknown.Refused(2, "\"colour\"");
        Assert.DoesNotContain("w0rd", unknown.Error);
    }

    [Fact]
    public void Only_the_latest_claim_stores_a_result_old_jobs_expire_and_a_newer_schema_is_refused()
    {
        var settings = new ServiceSettings { DataFile = At("jobs.db"), KeepHours = 1 };
        using (var database = Database.Open(settings))
        {
            var store = new JobStore(database);
            var id = store.Add("job", "solve", "{}", [1], settings).Id;
            Assert.Equal(1, store.Claim(id, delivery: "1", "first").Attempts);
            Assert.Equal(1, store.Claim(id, delivery: "1", "first").Attempts);
            Assert.Null(store.Claim(id, delivery: "2", "second"));
            Assert.Empty(store.TakeLost(quietSeconds: 0));
            Assert.Equal(2, store.Claim(id, delivery: "1", "second").Attempts);

            Assert.False(store.Finish(id, "first", 0, "", [1]));
            Assert.True(store.Finish(id, "second", 0, "", [2]));
            Assert.False(store.Finish(id, "second", 0, "", [3]));
            Assert.Empty(store.DeleteExpired());
            Assert.Equal(2, store.Archive(id, "results")[0]);

            database.Run(sql => sql.Execute("UPDATE pmedian_jobs SET finished = finished - 3601"));
            Assert.Single(store.DeleteExpired());
            Assert.Null(store.Archive(id, "results"));
            database.Run(sql => sql.Execute("INSERT INTO pmedian_schema VALUES (99)"));
        }
        Run("serve --data ~jobs.db").Refused(2, "version 99");
    }

    private static void AssertDashboardCounts(HttpClient client)
    {
        client.Submit(Http.Quick);
        client.Submit(Http.Request(Made.Strip(1, 2), "\"stations\": 1, \"demand\": \"folk\""));
        client.Submit(Http.Request(Made.Strip(1, 2), "\"stations\": 1, \"max_minutes\": 1"));
        Shell.Until(() => Counted(client, "failed") == 2, "two failures");
        Assert.Equal(1, Counted(client, "succeeded"));
        Assert.Equal(0, Counted(client, "scheduled"));
    }

    private static int Counted(HttpClient client, string state)
    {
        using var form = new FormUrlEncodedContent([new("metrics[]", $"{state}:count")]);
        return (int)client.Ask(HttpMethod.Post, "hangfire/stats", form).Body(200)[$"{state}:count"]["intValue"];
    }
}
