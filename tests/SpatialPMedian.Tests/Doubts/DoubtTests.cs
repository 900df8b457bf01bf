using static SpatialPMedian.Tests.Regions.JoinTests;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Doubts;

public class DoubtTests : Desk
{
    private const string Strict = "solve ~a.json -p 1 --strict";

    private static string At(double lon, double lat) =>
        FormattableString.Invariant($$"""{"type":"Point","coordinates":[{{lon}},{{lat}}]}""");

    private static IEnumerable<string> Village => "ABCD".Select((id, k) => Area($"{id}", Point(1000 * k, 0)));

    /// <summary>Solve warns and inspect lists the fault, both with the advice.</summary>
    private void Doubts(string code, string advice, string options = "")
    {
        Run($"{Strict} {options}").Refused(2, $"[{code}]", advice);
        Assert.Contains(advice, Run("inspect ~a.json").Succeeded().Out.Split("Faults\n")[1]);
    }

    [Fact]
    public void Two_years_with_redrawn_borders_are_stacked_and_the_later_is_suggested()
    {
        string Ward(string id, int year, double x, double width) =>
            Feature(
                Box(x, 0, width),
                new
                {
                    id,
                    year,
                    pop = 100,
                }
            );

        Write(
            "a.json",
            Collection(
                Ward("A", 2011, 0, 1200),
                Ward("B", 2011, 1200, 800),
                Ward("C", 2021, 0, 900),
                Ward("D", 2021, 900, 1100)
            )
        );
        Doubts("stacked-areas", "--where year=2021");
        Assert.Equal(200, (double)Solve($"{Strict} --where year=2021")["total_demand"]);
    }

    [Theory]
    [InlineData(true, "--id code")]
    [InlineData(false, "--id code")]
    [InlineData(true, "")]
    [InlineData(false, "")]
    public void A_row_a_year_for_each_place_is_stacked(bool arePolygons, string options)
    {
        string Row(int k, int year) =>
            Feature(
                arePolygons ? Box(1000 * k, 0) : Point(1000 * k, 0),
                new
                {
                    code = $"W{k}",
                    Jahr = year,
                    pop = year + k,
                }
            );

        Write("a.json", Collection(Row(0, 2020), Row(1, 2020), Row(0, 2024), Row(1, 2024)));
        Doubts("stacked-areas", "--where Jahr=2024", options);
    }

    [Fact]
    public void Overlapping_edges_holes_and_enclaves_are_no_stack()
    {
        Write(
            "a.json",
            Collection(
                Area("ring", Polygon(Ring(0, 0, 3000, 3000), Ring(1000, 1000, 1000, 1000))),
                Area("core", Box(1000, 1000)),
                Area("county", Box(2900, 0, 3000, 3000)),
                Area("city", Box(4000, 1000), 5000)
            )
        );
        Assert.Contains("city in county", Run(Strict).Succeeded().Error);
    }

    [Fact]
    public void Parts_that_were_taken_for_areas_are_found_by_their_copied_demand()
    {
        Write("a.json", Squares("fid;plz;acres;pop|1;8001;3;500|2;8001;9;500|3;8002;4;70|4;8003;5;90"));
        Run(Strict).Refused(2, "[copied-demand]", "500 too high", "--id plz");
        Assert.Contains("--id plz", Run("inspect ~a.json").Out.Split("Try:")[1]);
        Assert.Equal(660, (double)Solve("solve ~a.json -p 1 --id plz")["total_demand"]);
    }

    [Theory]
    [InlineData("code;name;pop|A;Newton;50|B;Newton;50|C;Ash;70")]
    [InlineData("fid;district_id;pop|1;7;100|2;7;100|3;8;100|4;9;100")]
    [InlineData("fid;district_id;pop|1;7;10|2;7;10|3;8;20|4;8;30")]
    public void Equal_figures_by_chance_or_by_design_are_no_copies(string table)
    {
        Write("a.json", Squares(table));
        Solve(Strict);
    }

    [Fact]
    public void A_point_with_the_wrong_sign_is_a_stray_and_an_outlying_village_is_not()
    {
        Write("a.json", Collection(Village.Append(Area("Z", At(-30, 0)))));
        Doubts("stray-points", "Z (");
        Write("a.json", Collection(Village.Append(Area("Z", Point(40_000, 0)))));
        Assert.Contains("Z (", Run(Strict).Succeeded().Error);
    }

    [Fact]
    public void Zero_zero_is_no_position_for_an_area_or_a_site_unless_it_has_neighbours()
    {
        Write("a.json", Collection(Village.Append(Area("Z", At(0, 0), 7))));
        Write("s.json", Collection(Area("s1", Point(0, 0)), Area("s2", At(0, 0))));
        Assert.Equal(7, (double)Solve("evaluate ~a.json --existing ~s.json")["unplaced_demand"]);
        Assert.Equal(["s1"], StationIds);

        Write("a.json", Collection(Area("A", At(0, 0)), Area("B", At(0.01, 0))));
        Assert.Equal(2, (int)Solve(Strict)["area_count"]);
    }

    [Fact]
    public void A_corner_at_zero_zero_is_a_stray()
    {
        Write("a.json", Collection(Area("A", Polygon("[[30,1],[30.01,1],[30.01,1.01],[30,1.01],[0,0],[30,1]]"))));
        Doubts("stray-points", "corner at 0, 0");
    }

    [Theory]
    [InlineData("EPSG:3006", "6580822,674032", "--xy Y,X")]
    [InlineData("EPSG:2180", "486000,637000", "either way")]
    [InlineData("EPSG:32118", "1000000,200000", "--crs")]
    [InlineData("EPSG:4269", "44.9,-73.2", "--xy Y,X")]
    [InlineData("EPSG:3006", "674032,6580822", "")]
    [InlineData("EPSG:25833", "-32000,6734000", "")]
    public void Positions_are_held_against_their_systems_part_of_the_world(string system, string xy, string advice)
    {
        Write("a.csv", $"id,X,Y,pop\nA,{xy},1\n");
        var ran = Run($"solve ~a.csv -p 1 --strict --crs {system}");
        if (advice == "")
            ran.Succeeded();
        else
            ran.Refused(2, "[doubtful-position]", advice);
    }

    [Fact]
    public void Any_input_that_was_cut_short_is_warned_of()
    {
        var page = Strip(1, 2).Replace("\"features\"", "\"numberMatched\":900,\"features\"");
        Write("a.json", page);
        Doubts("cut-short", "900");

        Write("a.json", Strip(1, 2));
        Write("s.json", page);
        Run($"{Strict} --candidates ~s.json").Refused(2, "[cut-short] s.json");
    }

    [Fact]
    public void A_gap_that_sends_trips_round_a_block_is_warned_of_until_it_is_settled()
    {
        Write(
            "a.json",
            Collection(
                Area("A", Box(0, 0, 993)),
                Area("B", Box(1000, 0)),
                Area("C", Box(0, 1000)),
                Area("D", Box(1000, 1000))
            )
        );
        Doubts("near-neighbours", "--snap 10");
        Solve($"{Strict} --snap 10");
        Assert.Contains("A-B", Links());

        Write("links.csv", "from_id,to_id,minutes\nA,B,4\n");
        Solve($"{Strict} --links ~links.csv");
    }

    [Fact]
    public void A_gap_with_a_short_way_round_is_only_a_note()
    {
        Write(
            "a.json",
            Collection(Area("A", Box(0, 0, 997)), Area("B", Box(1000, 0)), Area("C", Box(0, 1000, 2000, 100)))
        );
        Assert.Contains("--snap", Run(Strict).Succeeded().Error);
    }

    [Fact]
    public void The_tip_of_a_wedge_between_two_areas_is_no_gap()
    {
        Write(
            "a.json",
            Collection(
                Area("A", Box(0, 0)),
                Area("wedge", Polygon(Made.Path(1000, 0, 1200, 1000, 1000, 1000, 1000, 0))),
                Area("B", Polygon(Made.Path(1000, 0, 2000, 0, 2000, 1000, 1200, 1000, 1000, 0)))
            )
        );
        Assert.DoesNotContain("--snap", Run(Strict).Succeeded().Error);
    }

    [Fact]
    public void A_narrow_strip_of_a_third_area_is_no_gap()
    {
        var lane = Area("lane", Box(994, 0, 6, 9000));
        Write("a.json", Collection(Area("A", Box(0, 0, 994)), lane, Area("B", Box(1000, 0))));
        Assert.DoesNotContain("--snap", Run(Strict).Succeeded().Error);
    }

    // Round the middle square of nine, which has nobody in it.
    [Theory]
    [InlineData("ALAND20", "5", "0", true)]
    [InlineData("water", "NEE", "JA", true)]
    [InlineData("remark", "", "", true)]
    [InlineData("ALAND20", "5", "5", false)]
    public void A_station_on_water_is_warned_of_and_one_on_empty_land_is_noted(
        string field,
        string shore,
        string middle,
        bool isWarning
    )
    {
        string Cell(int k) =>
            Feature(
                Box(1000 * (k % 3), 1000 * (k / 3)),
                new Dictionary<string, object>
                {
                    ["id"] = $"T{k}",
                    ["pop"] = k == 4 ? 0 : 100,
                    [field] = k == 4 ? middle : shore,
                }
            );

        Write("a.json", Collection(Enumerable.Range(0, 9).Select(Cell)));
        Assert.Contains("--exclude T4", Run("solve ~a.json -p 1").Succeeded().Error);
        Assert.Equal(isWarning ? ["station-on-water"] : [], WarningCodes);
        Solve($"{Strict} --exclude T4");
    }

    [Fact]
    public void A_station_in_a_small_empty_area_is_only_noted()
    {
        var yard = Area("yard", Box(1000, 0, 200), 0);
        Write("a.json", Collection(Area("A", Box(0, 0), 100), yard, Area("B", Box(1200, 0), 100)));

        var ran = Run($"{Strict} --objective center").Succeeded();

        Assert.Contains("--exclude yard", ran.Error);
    }
}
