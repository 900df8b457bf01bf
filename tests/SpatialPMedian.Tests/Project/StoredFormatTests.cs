using System.Text.Json;
using SpatialPMedian.Batches;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Tests.Service;

namespace SpatialPMedian.Tests.Project;

/// <summary>
/// What earlier releases stored. The files under Stored are never edited. In the folder 1, the areas are three
/// kilometre squares in a row with 1, 1 and 5 people, so one station goes to C, and the trips come to 1.5 + 3 minutes.
/// </summary>
public class StoredFormatTests : Desk
{
    public StoredFormatTests()
    {
        var stored = Here.Beside("Project/Stored/1");
        foreach (var file in Directory.EnumerateFiles(stored, "*", SearchOption.AllDirectories))
            Write(Path.GetRelativePath(stored, file), File.ReadAllBytes(file));
    }

    [Fact]
    public void A_scenario_file_with_every_key_of_version_1_opens_whole() =>
        Assert.True(
            JsonNode.DeepEquals(
                Json("every-key.json"),
                ScenarioFile.ToJson(Scenario.Load(At("every-key.json")), Path.GetFileName)
            )
        );

    [Theory]
    [InlineData("scenario.json")]
    [InlineData("batch/strip/summary.json")]
    public void A_scenario_and_a_summary_of_version_1_run_again_and_no_key_is_lost(string file)
    {
        var summary = Solve($"solve --scenario ~{file}");
        Assert.Equal(["C"], StationIds);
        Assert.Equal(4.5, (double)summary["objective_value"], 1e-4);
        Assert.All(Json("batch/strip/summary.json").AsObject(), member =>
            Assert.Equal(member.Value.GetValueKind(), summary[member.Key]?.GetValueKind())
        );
    }

    [Fact]
    public void A_fleet_of_version_1_runs_again_and_no_key_is_lost()
    {
        Run("fleet --scenario ~fleet/fleet.json").Succeeded();

        var stored = Json("fleet/fleet.json");
        var again = Json("plan/fleet.json");
        Assert.True(JsonNode.DeepEquals(stored["plans"][0]["vehicle_count"], again["plans"][0]["vehicle_count"]));
        Assert.Equal((double)stored["today"]["mean_minutes"], (double)again["today"]["mean_minutes"], 0.1);
        Assert.All(stored.AsObject(), member => Assert.True(again.AsObject().ContainsKey(member.Key)));
        Assert.All(stored["today"].AsObject(), member =>
            Assert.Equal(member.Value.GetValueKind(), again["today"][member.Key]?.GetValueKind())
        );
    }

    [Theory]
    [InlineData("calibrate", "fit/calibration.json", "curve", "scatter", "check")]
    [InlineData("fleet", "fleet/fleet.json", "today", "plans", "calls")]
    public void A_calibration_and_a_calibrated_replay_of_1_1_0_run_again_to_the_same_figures(
        string command,
        string record,
        params string[] results
    )
    {
        // These two were made on the sample, and the fleet with the calibration.
        foreach (var file in Directory.EnumerateFiles(Here.Sample("")))
            Write($"1.1.0/data/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        foreach (var name in new[] { "fit/calibration.json", "fleet/fleet.json" })
            Write($"1.1.0/{name}", File.ReadAllBytes(Here.Beside($"Project/Stored/1.1.0/{name}")));

        Run($"{command} --scenario ~1.1.0/{record}").Succeeded();

        var stored = Json($"1.1.0/{record}");
        var again = Json($"plan/{Path.GetFileName(record)}");
        Assert.All(stored.AsObject(), member => Assert.True(again.AsObject().ContainsKey(member.Key), member.Key));
        Assert.All(results, key => AssertKept(stored[key], again[key]));
    }

    [Fact]
    public void A_batch_of_version_1_is_found_whole_and_goes_on()
    {
        Assert.True(JobState.IsDone(At("batch/strip"), (string)Json("batch/strip/job.json")["key"]));
        Write("more.json", Made.Strip(9, 1));
        Run("batch ~strip.json ~more.json -p 1 -o ~batch").Succeeded();
        Assert.Equal(["C", "A"], Layer("stations", "batch").Select(station => (string)station["station_id"]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_job_database_keeps_its_finished_job_and_runs_its_waiting_one(int version)
    {
        Write("jobs.db", File.ReadAllBytes(Here.Beside($"Project/Stored/{version}/jobs.db")));

        // The finished job was kept for a week from the day when it was stored.
        using (var database = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={At("jobs.db")};Pooling=false"))
        {
            database.Open();
            using var update = database.CreateCommand();
            update.CommandText = "UPDATE pmedian_jobs SET finished = unixepoch() WHERE finished IS NOT NULL";
            update.ExecuteNonQuery();
        }

        using var server = new Daemon(Folder, "serve --port 0 --data jobs.db");
        using var client = server.Client();
        var jobs = client.Get("jobs")["jobs"].AsArray().Select(job => $"jobs/{job["jobID"]}").ToList();
        Assert.Equal(2, jobs.Count);
        Assert.All(jobs, job =>
            Assert.Equal(
                ("successful", "C"),
                (
                    (string)client.Await(job, "successful")["status"],
                    (string)client.Get($"{job}/files/summary.json")["stations"][0]
                )
            )
        );
    }

    private static void AssertKept(JsonNode stored, JsonNode again)
    {
        if (stored is JsonObject members)
            Assert.All(members, member => AssertKept(member.Value, again[member.Key]));
        else if (stored is JsonArray items)
            Assert.All(items, (item, index) => AssertKept(item, again[index]));
        else if (stored?.GetValueKind() == JsonValueKind.Number)
            Assert.Equal((double)stored, (double)again, 0.01);
        else
            Assert.Equal(stored?.ToString(), again?.ToString());
    }
}
