using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

public class RoadTests : RoadDesk
{
    private string Extract((double X, double Y, string Tags)[] nodes, params (string Tags, long[] Nodes)[] ways)
    {
        using var file = File.Create(At("roads.pbf"));
        var target = new PBFOsmStreamTarget(file, compress: true);
        target.Initialize();
        foreach (var (k, node) in nodes.Index())
        {
            target.AddNode(
                new Node
                {
                    Id = k + 1,
                    Longitude = Lon(node.X),
                    Latitude = Lat(node.Y),
                    Tags = new TagsCollection(Tags(node.Tags)),
                    Version = 1,
                    ChangeSetId = 1,
                    UserId = 1,
                    UserName = "",
                    TimeStamp = DateTime.UnixEpoch,
                }
            );
        }

        foreach (var (k, way) in ways.Index())
        {
            target.AddWay(
                new Way
                {
                    Id = k + 1,
                    Nodes = way.Nodes,
                    Tags = new TagsCollection(Tags(way.Tags)),
                }
            );
        }

        target.Flush();
        return "roads.pbf";
    }

    [Fact]
    public void A_point_joins_the_nearest_place_along_the_main_network_and_the_leg_counts()
    {
        var roads = Lines(
            Feature(Line(0, 0, 9000, 0), new { kmh = 120 }),
            Feature(Line(5000, 290, 5100, 290), new { kmh = 120 })
        );
        Assert.Equal(0.1 + 1.5 + 0.3, Minutes(roads, (2000, 100), (5000, 300), "--roads-speed-field kmh"), 3);
        Assert.Empty(WarningCodes);
        Minutes(roads, (2000, 100), (5000, 1300));
        Assert.Contains("A 1.3 km", Warning("far-from-road"));
    }

    [Theory]
    [InlineData("yes", 1, 3)]
    [InlineData("-1", 3, 1)]
    [InlineData("no", 1, 1)]
    public void A_one_way_street_sends_the_trip_round_the_block(string oneway, double there, double back)
    {
        var roads = Lines(
            Feature(Line(0, 0, 1000, 0), new { oneway }),
            Feature(Line(1000, 0, 1000, 1000, 0, 1000, 0, 0), new { oneway = "no" })
        );
        Assert.Equal(
            (there, back),
            (
                Minutes(roads, (0, 0), (1000, 0), "--roads-oneway-field oneway"),
                Minutes(roads, (1000, 0), (0, 0), "--roads-oneway-field oneway")
            )
        );
    }

    [Fact]
    public void Lines_join_at_a_shared_vertex_or_where_one_ends_on_another_but_not_where_they_cross()
    {
        string[] roads =
        [
            Feature(Line(0, 0, 4000, 0), new { }),
            Feature(Line(3000, 0.2, 3000, 1000, 1000, 1000), new { }),
        ];
        Assert.Equal(
            8,
            Minutes(Lines([.. roads, Feature(Line(1000, 1000, 1000, -1000), new { })]), (0, 0), (1000, -1000)),
            2
        );
        Assert.Equal(
            2,
            Minutes(
                Lines(
                    Feature(Line(0, 0, 1000, 0, 4000, 0), new { }),
                    Feature(Line(1000, 1000, 1000, 0, 1000, -1000), new { })
                ),
                (0, 0),
                (1000, -1000)
            )
        );
    }

    [Fact]
    public void Roads_that_miss_the_region_are_refused_and_areas_that_no_road_leads_to_are_named()
    {
        _ = (Write("a.json", Strip(1, 1)), Write("s.csv", Sites(("S", 1500, 500))));
        Run($"solve ~a.json -p 1 --roads ~{Lines(Feature(Line(90_000, 0, 91_000, 0), new { }))}")
            .Refused(2, "miss the areas", "--roads-crs");
        var eastwards = Lines(Feature(Line(0, 500, 2000, 500), new { w = "yes" }));
        Run($"evaluate ~a.json --existing ~s.csv --roads-oneway-field w --roads ~{eastwards}")
            .Refused(3, "can reach 1 area", ": A.");
    }

    [Theory]
    [InlineData("highway=motorway,oneway=no")]
    [InlineData("highway=motorway_link")]
    [InlineData("highway=trunk,motorroad=yes")]
    [InlineData("highway=primary,tunnel=yes")]
    [InlineData("highway=primary,bridge=viaduct")]
    public void No_point_joins_a_motorway_tunnel_or_bridge_in_mid_stretch(string way)
    {
        var roads = Extract(
            [(-5000, 0, ""), (5000, 0, ""), (5000, 100, ""), (-5000, 100, "")],
            (way, [1, 2]),
            ("highway=primary", [2, 3, 4, 1])
        );
        Assert.Equal(0.09 + 1 + 0.08, Minutes(roads, (0, 10), (1000, 20)), 2);
    }

    [Fact]
    public void An_island_uses_its_own_roads_and_is_crossed_to_only_where_it_has_no_station()
    {
        var roads = Lines(
            Feature(Line(0, 0, 20_000, 0), new { }),
            Feature(Line(0, 1000, 0, 3000, 6000, 3000), new { })
        );
        Write("a.json", Collection(Area("Main", Point(1000, 0)), Area("Isle", Point(0, 2000))));
        var command = $"evaluate ~a.json --existing ~s.csv --roads ~{roads} --speed 60";

        Write("s.csv", Sites(("M", 1000, 0), ("I", 6000, 3000)));
        Solve(command);
        Assert.Equal(6 + 1, AreaValues("minutes")["Isle"], 2);
        Assert.Contains("Isle with 1 other", Warning("islands"));

        Write("s.csv", Sites(("M", 1000, 0)));
        Solve(command);
        Assert.Equal(1 + 1 + 1, AreaValues("minutes")["Isle"], 2);
        Assert.Contains("Isle across 1.0 km", Warning("far-from-road"));
    }

    [Fact]
    public void A_region_that_is_all_island_needs_no_mainland()
    {
        var roads = Lines(Feature(Line(0, 40_000, 90_000, 40_000), new { }), Feature(Line(0, 0, 2000, 0), new { }));
        Assert.Equal(2, Minutes(roads, (0, 0), (2000, 0), "--strict"));
    }

    [Theory]
    [InlineData("highway=primary", "", 2, 2)]
    [InlineData("highway=primary", "barrier=bollard", 2, 8)]
    [InlineData("highway=primary", "barrier=gate", 2, 2)]
    [InlineData("highway=primary", "", 99, 8)]
    [InlineData("route=ferry,motorcar=yes,duration=00:05", "", 2, 5)]
    public void In_an_extract_a_bollard_or_a_clipped_node_breaks_a_way_and_a_ferry_takes_its_duration(
        string way,
        string node,
        long middle,
        double minutes
    ) =>
        Assert.Equal(
            minutes,
            Minutes(
                Extract(
                    [(0, 0, ""), (1000, 0, node), (2000, 0, ""), (2000, 3000, ""), (0, 3000, "")],
                    (way, [1, middle, 3]),
                    ("highway=primary", [3, 4, 5, 1])
                ),
                (0, 0),
                (2000, 0)
            ),
            2
        );

    [Fact]
    public void A_profile_overrides_maxspeed_and_a_damaged_extract_never_crashes()
    {
        Write("profile.csv", "highway,kmh\nresidential,10\n");
        var roads = Extract([(0, 0, ""), (1000, 0, "")], ("highway=residential,maxspeed=50", [1, 2]));
        Assert.Equal(6, Minutes(roads, (0, 0), (1000, 0), "--roads-profile ~profile.csv"), 2);
        Mutations.Survive(At(roads), () => Run("evaluate ~a.json --existing ~s.csv --roads ~roads.pbf"));
    }

    [TheoryNeeding("shared", "python:qgis", "qgis")]
    [InlineData(
        "ca-winnipeg-roads/dissemination-area-winnipeg-2016.geojson",
        "ca-winnipeg-roads/streets-osm-winnipeg.geojson"
    )]
    [InlineData("br-poa-osm/poa_hexgrid.csv", "br-poa-osm/poa_osm.pbf")]
    public void Times_agree_with_QGISs_network_analysis(string areas, string roads)
    {
        var (file, network) = (Here.Shared("places/" + areas), Here.Shared("places/" + roads));
        Pmedian(
                "solve",
                file,
                "--roads",
                network,
                "-p",
                "6",
                "--method",
                "swap",
                "--missing-demand",
                "zero",
                "-o",
                At("plan")
            )
            .Succeeded();
        var found = JsonNode.Parse(
            Shell
                .Run(
                    Here.Python,
                    ["-B", Here.Beside("Travel/qgis_routes.py"), At("plan"), network],
                    null,
                    ("HOME", Folder)
                )
                .Succeeded()
                .Out
        );
        Assert.True((int)found["trips"] > 500 && (double)found["median_percent"] < 2, found.ToJsonString());
    }
}
