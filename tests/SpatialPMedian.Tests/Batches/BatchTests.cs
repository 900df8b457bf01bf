using SpatialPMedian.Batches;
using SpatialPMedian.Solvers.Numerics;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Batches;

public class BatchTests : Desk
{
    private int Skipped => (int)Json("plan/batch.json")["skipped_count"];

    [Fact]
    public void A_job_runs_again_when_the_coordinate_system_beside_its_table_changes()
    {
        Write("a.csv", "id,x,y,pop\nA,500000,5500000,1\nB,501000,5500000,2\n");
        Write("a.csvt", "String,CoordX,CoordY,Integer");
        Write("a.prj", "EPSG:32631");
        Run("batch ~a.csv -p 1").Succeeded();

        Write("a.prj", "EPSG:32632");
        Run("batch ~a.csv -p 1").Succeeded();

        Assert.Equal(0, Skipped);
    }

    [Fact]
    public void A_bad_file_is_recorded_and_the_rest_go_on_each_in_its_own_folder()
    {
        _ = (
            Write("in/north/Town.json", Town(3, 3)),
            Write("in/south/town.json", Town(3, 3, 2)),
            Write("in/bad.geojson", "{"),
            Write("in/notes.txt", "no")
        );
        _ = (
            Write("in/own.json", """{ "areas": "../points.csv", "equal_demand": true, "format": "gpkg" }"""),
            Write("points.csv", Sites(("P", 0, 0), ("Q", 900, 0)))
        );
        Run("batch ~in -p 2").Refused(4, "bad: failed");
        var jobs = Json("plan/batch.json")["jobs"].AsArray();
        Assert.Equal(
            "bad:2 Town:0 own:0 town:0",
            string.Join(' ', jobs.Select(job => $"{job["name"]}:{job["exit_code"]}"))
        );
        Assert.Equal(
            3,
            jobs.Select(job => ((string)job["folder"])?.ToUpperInvariant()).OfType<string>().Distinct().Count()
        );
        Assert.Equal(6, Layer("stations").Count);
        Assert.Contains("cut short", File.ReadAllText(At("plan/batch.csv")));
        Assert.Contains($"href=\"{jobs[1]["folder"]}/report.html\"", File.ReadAllText(At("plan/index.html")));
    }

    [Fact]
    public void Any_value_to_split_by_gets_a_safe_folder_and_its_own_count()
    {
        string[] councils = ["../up", "a/b", "a:b", "CON", "", "<b>", "鳥取", "鳥取"];
        Write(
            "a.json",
            Collection(
                councils.Select(
                    (council, k) =>
                        Feature(
                            Box(1000 * k, 0),
                            new
                            {
                                id = $"A{k}",
                                council,
                                pop = 100,
                            }
                        )
                )
            )
        );
        Run("batch ~a.json --by council --demand-per-station 150").Succeeded();
        Assert.Equal((7, 8), (Directory.GetDirectories(At("plan")).Length, Layer("stations").Count));
        Assert.Equal(
            ["a.json", "plan"],
            Directory.GetFileSystemEntries(Folder).Select(System.IO.Path.GetFileName).Order()
        );
        Run("solve --scenario ~plan/鳥取/summary.json -o ~again").Succeeded();
        Assert.Equal(Hashes("again", "summary.json"), Hashes("plan/鳥取", "summary.json", "job.json"));
    }

    [Fact]
    public void A_job_is_skipped_only_while_its_inputs_options_and_results_are_unchanged()
    {
        Array.ForEach([1, 2, 3], seed => Write($"in/t{seed}.json", Town(3, 3, seed)));
        int Again(string options = "-p 2") => Run($"batch ~in/*.json {options}").Succeeded().Exit + Skipped;
        Assert.Equal([0, 3], [Again(), Again()]);
        Write("in/t1.json", Town(3, 3, 9));
        Assert.Equal(2, Again());
        File.AppendAllText(At("plan/t2/stations.csv"), "x");
        File.Delete(At("plan/t3/links.geojson"));
        Assert.Equal([1, 0], [Again(), Again("-p 3")]);
    }

    [Fact]
    public void A_job_that_fails_is_gone_or_is_renamed_leaves_no_results_that_look_current()
    {
        foreach (var name in new[] { "broken", "gone", "old", "steady" })
            Write($"in/{name}.json", Town(3, 3));
        Run("batch ~in -p 2").Succeeded();
        var before = Hashes("plan/broken");
        Write("plan/gone/notes.txt", "mine");
        Write("plan/mine/report.html", "mine");

        Write("in/broken.json", "{");
        File.Delete(At("in/gone.json"));
        File.Move(At("in/old.json"), At("in/new.json"));
        Run("batch ~in -p 2").Refused(4, "_outdated", "broken, gone");

        var reports = Hashes("plan").Keys.Where(name => name.EndsWith("report.html", StringComparison.Ordinal));
        Assert.Equal(
            ["_outdated/broken", "_outdated/gone", "_outdated/old", "mine", "new", "steady"],
            reports.Select(name => System.IO.Path.GetDirectoryName(name).Replace('\\', '/'))
        );
        Assert.Equal(["notes.txt"], Hashes("plan/gone").Keys);
        Assert.Equal(before, Hashes("plan/_outdated/broken"));
        Assert.Contains("_outdated", File.ReadAllText(At("plan/index.html")));

        Write("in/broken.json", Town(3, 3));
        Run("batch ~in -p 2").Succeeded();
        Assert.Equal(3, Skipped);
        Assert.Equal(before, Hashes("plan/broken"));
    }

    [Fact]
    public void An_outdated_result_that_another_job_reads_stays_where_it_is()
    {
        Write("today.json", Town(3, 3));
        Write("later.json", Town(3, 3, 2));
        Run("batch ~today.json -p 2").Succeeded();
        Run("batch ~later.json --existing ~plan/today/stations.geojson --add 1").Succeeded();
        Assert.Equal(["stations.geojson"], Hashes("plan/today").Keys);
    }

    [Fact]
    public void Files_of_one_name_are_listed_with_as_much_of_their_paths_as_tells_them_apart()
    {
        foreach (var name in new[] { "leeds/wards.json", "york/wards.json", "york/zones.geojson", "york/zones.json" })
            Write($"in/{name}", Town(2, 2));
        Run("batch ~in -p 1").Succeeded();

        string[] names = ["leeds/wards", "york/wards", "zones.geojson", "zones.json"];
        Assert.Equal(names, Json("plan/batch.json")["jobs"].AsArray().Select(job => (string)job["name"]));
        Assert.Equal(names, Layer("stations").Select(station => (string)station["job"]));
    }

    [Fact]
    public void A_file_that_a_scenario_in_the_folder_names_is_no_job_unless_it_is_typed()
    {
        Write("in/town.geojson", Town(3, 3));
        Write("in/other.geojson", Town(3, 3, 2));
        Write("in/three.json", """{ "areas": "town.geojson" }""");
        string[] Names() => [.. Json("plan/batch.json")["jobs"].AsArray().Select(job => (string)job["name"])];

        Assert.Contains("town.geojson", Run("batch ~in -p 3").Succeeded().Error);
        Assert.Equal(["other", "three"], Names());
        Run("batch ~in ~in/town.geojson -p 3").Succeeded();
        Assert.Equal(["other", "three", "town"], Names());
    }

    [Fact]
    public void A_batch_killed_midway_resumes_to_the_same_results()
    {
        for (var seed = 0; seed < 23; seed++)
            Write($"in/t{seed}.json", Town(7, 7, seed));

        // However late the kill comes, this job is still running.
        Write("large.json", Town(10, 10));
        Write("in/t23.json", """{ "areas": "../large.json", "method": "enumerate" }""");
        using (var process = Shell.Start("dotnet", [Here.Pmedian, .. Words("batch ~in -p 5 --threads 3 -o ~plan")]))
        {
            while (process.StandardError.ReadLine() is { } line && !line.StartsWith("[4/", StringComparison.Ordinal))
            { }
            process.Kill();
            process.WaitForExit();
        }

        Write("in/t23.json", Town(7, 7, seed: 23));
        Run("batch ~in -p 5").Succeeded();
        Assert.InRange(Skipped, 4, 23);
        Run("batch ~in -p 5 -o ~whole").Succeeded();
        Assert.Equal(
            Hashes("whole", "summary.json", "job.json", "batch.json"),
            Hashes("plan", "summary.json", "job.json", "batch.json")
        );
    }

    [Fact]
    public void Jobs_that_do_not_fit_in_memory_together_run_one_at_a_time()
    {
        var (scenario, running, most) = (new Scenario { Areas = Write("a.json", Strip(1)), Stations = 1 }, 0, 0);
        var outcomes = new Batch(At("plan"), memoryBytes: 1, new(new Workers(4, default)))
        {
            Solve = (job, own, folder, run) =>
            {
                most = Math.Max(most, Interlocked.Increment(ref running));
                Batch.SolveHere(job, own, folder, run);
                Interlocked.Decrement(ref running);
            },
        }.Run([.. Enumerable.Range(0, 8).Select(k => new BatchJob($"{k}", "", () => scenario) { Folder = $"{k}" })]);
        Assert.Equal((1, 8), (most, outcomes.Count(outcome => outcome.ExitCode == 0)));
    }

    [TheoryNeeding("shared")]
    [InlineData(1, 33, 0)]
    [InlineData(2, 32, 4)]
    public void Londons_wards_split_into_boroughs(int stations, int plans, int exit)
    {
        var wards = Here.Shared("places/uk-london-wards");
        var ran = Run(
            $"batch '{wards}/London_Ward_CityMerged.shp' --by BOROUGH --id GSS_CODE "
                + $"--demand-table '{wards}/ward-profiles-excel-version.csv' --demand-key 'New code' "
                + $"--demand 'Population - 2015' -p {stations}"
        );
        Assert.Equal(
            (exit, plans, plans * stations),
            (ran.Exit, (int)Json("plan/batch.json")["done_count"], Layer("stations").Count)
        );
    }
}
