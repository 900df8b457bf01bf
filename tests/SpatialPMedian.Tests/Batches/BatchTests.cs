using SpatialPMedian.Batches;
using SpatialPMedian.Solvers.Numerics;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Batches;

public class BatchTests : Desk
{
    private int Skipped => (int)Json("plan/batch.json")["skipped_count"];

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
    public void A_batch_killed_midway_resumes_to_the_same_results()
    {
        for (var seed = 0; seed < 24; seed++)
            Write($"in/t{seed}.json", Town(7, 7, seed));
        using (var process = Shell.Start("dotnet", [Here.Pmedian, .. Words("batch ~in -p 5 -o ~plan")]))
        {
            while (process.StandardError.ReadLine() is { } line && !line.StartsWith("[4/", StringComparison.Ordinal))
            { }
            process.Kill();
            process.WaitForExit();
        }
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
            $"batch '{wards}/London_Ward_CityMerged.shp' --by BOROUGH --id GSS_CODE --demand-table '{wards}/ward-profiles-excel-version.csv' --demand-key 'New code' --demand 'Population - 2015' -p {stations}"
        );
        Assert.Equal(
            (exit, plans, plans * stations),
            (ran.Exit, (int)Json("plan/batch.json")["done_count"], Layer("stations").Count)
        );
    }
}
