using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Batches;

/// <summary>
/// Six kilometre squares in a row, each of 100 people: A, B and C are West, and D, E and F are East. A kilometre takes
/// 1.5 minutes. West's station W is at A's centre; East's are E1 at D's centre and E2 at F's.
/// </summary>
public class DistrictTests : Desk
{
    private const string Batch = "batch ~row.json --by side --demand pop";

    public DistrictTests()
    {
        Write("row.json", Row);
        Write("today.csv", Today);
    }

    public static string Row => Collection("ABCDEF".Select(Square));

    public static string Today => Sites(("W", 500, 500), ("E1", 3500, 500), ("E2", 5500, 500));

    private string Merged => string.Join(' ', Layer("stations").Select(row => $"{row["job"]}:{row["station_id"]}"));

    [Fact]
    public void A_neighbours_station_answers_calls_but_is_not_counted_and_the_merged_layer_has_each_once()
    {
        Run($"{Batch} --existing ~today.csv --add 0").Succeeded();
        Assert.Equal("East:E1 East:E2 West:W", Merged);

        // C is 3 minutes from W, and 1.5 from E1.
        var west = Json("plan/West/summary.json");
        Assert.Equal((0 + 1.5 + 1.5) / 3, (double)west["mean_minutes"], 1e-3);
        Assert.Equal(1, (int)west["station_count"]);
        Assert.Equal(1, (int)west["before"]["station_count"]);
        Assert.Equal("East", (string)west["neighbours"].AsArray().Single()["district"]);
        Assert.Equal(["existing", "neighbour"], Layer("stations", "plan/West").Select(row => (string)row["status"]));
        Assert.Contains("taken as fixed", File.ReadAllText(At("plan/West/report.html")));
    }

    [Theory]
    [InlineData("-p 1", "East:E2 West:W", "E1", "")]
    [InlineData("-p 1 --keep E1", "East:E1 West:W", "E2", "")]
    [InlineData("--add 0 --exclude E2", "East:E1 West:W", "E2", "")]
    [InlineData("-p 2 --exclude B --exclude E", "East:E1 East:E2 West:W West:C", "", "")]
    [InlineData("--move 1 --keep E1 --keep E2", "East:E1 East:E2 West:B", "", "W")]
    [InlineData("--objective fewest --target 1", "East:E1 East:E2 East:E West:W West:B West:C", "", "")]
    public void A_job_counts_moves_and_closes_only_its_own(string options, string merged, string east, string west)
    {
        // B and F outweigh their neighbours, so that there is no tie.
        Write("row.json", Collection("ABCDEF".Select((id, k) => Square(id, k, pop: id is 'B' or 'F' ? 250 : 100))));
        Run($"{Batch} --existing ~today.csv {options}").Succeeded();

        string Closed(string job) => string.Join(' ', Json($"plan/{job}/summary.json")["closed_stations"].AsArray());
        Assert.Equal(east, Closed("East"));
        Assert.Equal(west, Closed("West"));
        Assert.Equal(merged, Merged);
    }

    [Fact]
    public void The_fewest_stations_may_be_none_of_its_own_and_the_proof_is_in_its_own_count()
    {
        Write("today.csv", Sites(("E1", 3500, 500)));
        Run($"{Batch} --existing ~today.csv --objective fewest --target 5 --format gpkg").Succeeded();
        Assert.Equal("East:E1", Merged);
        Assert.Equal([0, 0, 0], CountsOfWest());

        // A is 4.5 minutes from E1.
        Run($"{Batch} --existing ~today.csv --objective fewest --target 4").Succeeded();
        Assert.Equal([1, 1, 1], CountsOfWest());

        IEnumerable<double> CountsOfWest() =>
            new[] { "station_count", "objective_value", "bound" }.Select(key =>
                (double)Json("plan/West/summary.json")[key]
            );
    }

    [Fact]
    public void A_station_on_a_border_or_just_outside_has_one_owner_and_one_far_outside_has_none()
    {
        Write("today.csv", Sites(("Border", 3000, 500), ("Pier", 5500, -300), ("Beyond", -1500, 500)));
        Run($"{Batch} --existing ~today.csv --add 0").Succeeded();

        var jobs = Layer("stations").ToDictionary(row => (string)row["station_id"], row => (string)row["job"]);
        Assert.NotNull(jobs["Border"]);
        Assert.Equal("East", jobs["Pier"]);
        Assert.Null(jobs["Beyond"]);
        Assert.Equal(2, Json("plan/batch.json")["jobs"].AsArray().Sum(job => (double)job["station_count"]));
    }

    [Fact]
    public void Candidates_and_incidents_are_split_too()
    {
        // Most calls are in C, whose nearest site is East's.
        Write("sites.csv", Sites(("Far", 100, 500), ("Near", 3100, 500), ("Unfit", 5900, 500)));
        Write("calls.csv", Sites(("1", 2500, 500), ("2", 2600, 500), ("3", 3000, 500), ("4", 4500, 500)));
        Run(
                "batch ~row.json --by side --demand-points ~calls.csv --candidates ~sites.csv --exclude Unfit -p 1 --strict"
            )
            .Succeeded();

        Assert.Equal("East:Near West:Far", Merged);
        Assert.Equal(4, Json("plan/batch.json")["jobs"].AsArray().Sum(job => (double)job["total_demand"]));
    }

    [Fact]
    public void A_district_that_needs_no_new_site_is_not_refused_for_the_candidates()
    {
        Write("sites.csv", Sites(("S", 1500, 500), ("T", 4500, 500)));
        Run($"{Batch} --existing ~today.csv --candidates ~sites.csv -p 2").Succeeded();
        Assert.Equal("East:E1 East:E2 West:W West:S", Merged);
    }

    [Fact]
    public void Under_capacities_neighbours_take_no_calls()
    {
        Run($"{Batch} --existing ~today.csv --add 0 --capacity 300 --keep E1").Succeeded();
        Assert.Equal((0 + 1.5 + 3) / 3, (double)Json("plan/West/summary.json")["mean_minutes"], 1e-3);
        Assert.Contains("answer no calls here", File.ReadAllText(At("plan/West/report.html")));
    }

    [Fact]
    public void A_jobs_summary_gives_the_same_plan_again_and_a_sweep_counts_as_it_does()
    {
        Run($"{Batch} --existing ~today.csv --add 1").Succeeded();
        Assert.Contains("Add 1 station to today's 1.", Run("solve --scenario ~plan/West/summary.json -o ~again").Out);
        Assert.Equal(Hashes("plan/West", "summary.json", "job.json"), Hashes("again", "summary.json"));

        Run("sweep ~row.json --where side=West --district-field side --existing ~today.csv -p 1..3 -o ~sweep")
            .Succeeded();
        var plans = Json("sweep/sweep.json")["plans"].AsArray();
        Assert.Equal([1, 0.5, 0], plans.Select(plan => Math.Round((double)plan["mean_minutes"], 3)));
        Run("solve ~row.json --district-field side --existing ~today.csv --add 1 -o ~no").Refused(2, "--where");
    }

    [FactNeeding("shared")]
    public void Londons_224_stations_are_shared_out_among_its_boroughs()
    {
        var folder = Here.Shared("places/uk-london-wards");
        File.Copy(System.IO.Path.Combine(folder, "London's fire stations (V2).kml"), At("stations.kml"));
        var wards = $"'{folder}/London_Ward_CityMerged.shp' --id GSS_CODE --equal-demand";
        Run($"batch {wards} --by BOROUGH --existing ~stations.kml --add 0").Succeeded();

        Assert.Equal(224, Layer("stations").Count);
        Assert.Equal(224, Layer("stations").DistinctBy(row => (string)row["station_id"]).Count());
    }

    private static string Square(char id, int place) => Square(id, place, pop: 100);

    private static string Square(char id, int place, int pop) =>
        Feature(
            Box(1000 * place, 0),
            new
            {
                id = $"{id}",
                side = place < 3 ? "West" : "East",
                pop,
            }
        );
}
