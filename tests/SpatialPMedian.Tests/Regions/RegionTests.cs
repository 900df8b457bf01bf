using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Regions;

public class RegionTests : Desk
{
    private JsonNode SolveOn(string options, params string[] features)
    {
        Write("a.json", Collection(features));
        return Solve($"solve ~a.json {options}");
    }

    [Fact]
    public void A_boundary_that_crosses_itself_keeps_both_its_halves()
    {
        SolveOn("-p 1", Area("A", Polygon(Made.Path(0, 0, 2000, 1000, 2000, 0, 0, 1000, 0, 0))));
        Assert.Equal(1, (double)Layer("service_areas")[0]["area_km2"], 1e-5);
        Assert.Contains(": A.", Warning("repaired-geometry"));
    }

    [Fact]
    public void The_point_of_a_ring_shaped_area_is_inside_it_and_its_enclave_is_its_neighbour()
    {
        SolveOn(
            "-p 2",
            Area("ring", Polygon(Ring(0, 0, 3000, 3000), Ring(1000, 1000, 1000, 1000))),
            Area("core", Box(1000, 1000))
        );
        Assert.NotInRange(AreaValues("lon")["ring"], Lon(1000), Lon(2000));
        Assert.Equal(["ring-core"], Links());
        Assert.Equal(
            2,
            Json("plan/service_areas.geojson")["features"][0]["geometry"]["coordinates"][0].AsArray().Count
        );
    }

    [Fact]
    public void Rows_that_share_an_id_are_summed_unless_they_are_copies()
    {
        SolveOn(
            "--id id -p 1",
            Area("A", Box(0, 0), 10),
            Area("A", Box(1000, 0), 5),
            Area("B", Box(2000, 0), 7),
            Area("B", Box(3000, 0), 7)
        );
        Assert.Equal([15, 7], AreaValues("demand").Values);
        Assert.Matches("A\\..*summed.\n.*B\\..*counted once", Warning("repeated-id"));
    }

    [Fact]
    public void A_no_data_code_in_one_part_is_not_summed_away()
    {
        Write("a.json", Collection(Area("A", Box(0, 0), 5000), Area("A", Box(1000, 0), -999)));
        Run("solve ~a.json --id id -p 1").Refused(2, "-999", "--missing-demand");
        Assert.Equal(5000, (double)Solve("solve ~a.json --id id -p 1 --missing-demand zero")["total_demand"]);
    }

    [Fact]
    public void A_row_with_no_geometry_is_left_out_with_its_demand_named()
    {
        var summary = SolveOn(
            "-p 1",
            Area("A", Box(0, 0), 10),
            Area("ship", null, 42),
            Area("void", """{"type":"Polygon","coordinates":[]}""", 0)
        );
        Assert.Equal(
            (1, 10, 42),
            ((int)summary["area_count"], (int)summary["total_demand"], (int)summary["unplaced_demand"])
        );
        Assert.Contains("ship with 42", Warning("no-geometry"));
    }

    [Fact]
    public void Demand_is_taken_only_from_one_plain_field_and_is_never_equal_by_accident()
    {
        Write(
            "a.json",
            Feature(
                Box(0, 0),
                new
                {
                    code = "A",
                    Population = 5,
                    pop_density = 9,
                }
            )
        );
        Assert.Contains("Demand is taken from Population", Run("solve ~a.json -p 1").Succeeded().Error);
        Write(
            "a.json",
            Feature(
                Box(0, 0),
                new
                {
                    code = "A",
                    pop2011 = 5,
                    pop2021 = 9,
                }
            )
        );
        Run("solve ~a.json -p 1").Refused(2, "--demand", "pop2011, pop2021");
    }

    [Fact]
    public void Where_keeps_any_of_one_fields_values_and_all_of_the_fields()
    {
        Write("a.json", Town(4, 1));
        Assert.Equal(
            1,
            (int)Solve("solve ~a.json -p 1 --where id=T00 --where id=T03 --where DISTRICT=east")["area_count"]
        );
        Run("solve ~a.json -p 1 --where district=North").Refused(2, "North", "West");
    }

    [Fact]
    public void Incidents_are_counted_into_the_areas_and_those_outside_are_reported()
    {
        Write(
            "calls.csv",
            Sites(("1", 100, 100), ("2", 1500, 500), ("3", 1600, 500), ("4", 1000, 500), ("5", 9000, 0))
        );
        Assert.Equal(
            4,
            (double)
                SolveOn("--demand-points ~calls.csv -p 1", Area("A", Box(0, 0)), Area("B", Box(1000, 0)))[
                    "total_demand"
                ]
        );
        Assert.Contains("1 of the 5", Warning("outside-region"));
    }

    [Fact]
    public void Points_travel_as_the_crow_flies()
    {
        Write("a.csv", $"name;X;Y;pop\nA;{Lon(0)};0;10\nB;{Lon(3000)};{Lat(4000)};1\nTotal;;;11\n".Replace('.', ','));
        Assert.Equal(7.5, (double)Solve("solve ~a.csv -p 1")["max_minutes"], 1e-4);
        Assert.Equal(["crs-assumed"], WarningCodes);
        Run("solve ~a.csv -p 1 --snap 5").Refused(2, "--snap", "points");
    }

    [Theory]
    [InlineData(
        "[[[179.99,0],[180,0],[180,0.01],[179.99,0.01],[179.99,0]]],[[[-180,0],[-179.99,0],[-179.99,0.01],[-180,0.01],[-180,0]]]"
    )]
    [InlineData("[[[179.99,0],[-179.99,0],[-179.99,0.01],[179.99,0.01],[179.99,0]]]")]
    [InlineData("[[[179.99,0],[180.01,0],[180.01,0.01],[179.99,0.01],[179.99,0]]]")]
    public void A_region_across_the_180th_meridian_is_one_piece_and_is_cut_there_when_written(string across)
    {
        SolveOn(
            "-p 1",
            Area("A", $$"""{"type":"MultiPolygon","coordinates":[{{across}}]}"""),
            Area("B", Polygon("[[-179.99,0],[-179.98,0],[-179.98,0.01],[-179.99,0.01],[-179.99,0]]"))
        );
        Assert.Equal(0.015 * 111.3195 * 1.5, (double)Summary["max_minutes"], 1e-3);
        Assert.Empty(WarningCodes);
        Assert.Equal(2, Json("plan/service_areas.geojson")["features"][0]["geometry"]["coordinates"].AsArray().Count);
    }
}
