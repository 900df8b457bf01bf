using QuikGraph;
using QuikGraph.Algorithms;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

public class AdjacencyTests : Desk
{
    [Theory]
    [InlineData("a whole side", 1000, 0, "", true)]
    [InlineData("part of a side, with no shared vertex", 1000, 400, "", true)]
    [InlineData("a gap within the snap", 1000.9, 300, "", true)]
    [InlineData("a gap past the snap", 1001.1, 300, "", false)]
    [InlineData("a wider snap", 1004, 300, "--snap 5", true)]
    [InlineData("an overlap", 900, 900, "", true)]
    [InlineData("a corner", 1000, 1000, "", false)]
    [InlineData("a corner, for a queen", 1000, 1000, "--contiguity queen", true)]
    [InlineData("under four snaps of boundary", 1000, 998.5, "", false)]
    [InlineData("over four snaps of boundary", 1000, 995, "", true)]
    [InlineData("no snap at all", 1000, 0, "--snap 0", true)]
    public void Squares_are_linked_only_where_their_boundaries_run_together(
        string meeting,
        double x,
        double y,
        string options,
        bool isLinked
    )
    {
        Write("a.json", Collection(Area("A", Box(0, 0)), Area("B", Box(x, y))));
        Assert.True((int)Solve($"solve ~a.json -p 1 {options}")["link_count"] == (isLinked ? 1 : 0), meeting);
    }

    [Fact]
    public void An_area_drawn_on_top_of_another_is_linked_to_it()
    {
        Write("a.json", Collection(Area("A", Box(0, 0, 3000, 3000)), Area("B", Box(200, 200))));
        Assert.Equal(1, (int)Solve("solve ~a.json -p 1")["link_count"]);
    }

    [Theory]
    [InlineData("", 0, 1.5, 3)]
    [InlineData("--speed 60 --turnout 2", 2, 3, 4)]
    [InlineData("--speed-field kmh", 0, 1.5, 4)]
    [InlineData("--within-area --turnout 1", 1.5642, 2.5, 4)]
    public void Minutes_follow_the_speeds_the_turnout_and_the_size_of_an_area(
        string options,
        double a,
        double b,
        double c
    )
    {
        Write(
            "a.json",
            Collection(
                new[] { 60, 30, 20 }.Select(
                    (kmh, k) =>
                        Feature(
                            Box(1000 * k, 0),
                            new
                            {
                                id = $"{k}",
                                pop = k == 0 ? 99 : 1,
                                kmh,
                            }
                        )
                )
            )
        );
        Solve($"solve ~a.json --id id -p 1 {options}");
        Assert.Equal([a, b, c], AreaValues("minutes").Values.Select(minutes => Math.Round(minutes, 4)));
    }

    [Fact]
    public void Islands_are_bridged_where_their_boundaries_are_closest_or_kept_apart_or_refused()
    {
        Write(
            "a.json",
            Collection(
                Area("A", Box(0, 0)),
                Area("B", Box(1000, 0)),
                Area("C", Box(2300, 0, 9000)),
                Area("D", Box(0, 1500)),
                Area("E", Box(11800, 0), 0)
            )
        );
        Assert.Equal(4, (int)Solve("solve ~a.json -p 1")["group_count"]);
        Assert.Equal(["A-D", "B-C", "C-E"], Links("bridge"));
        Assert.Contains("B to C, 300 m", Warning("islands"));
        Run("solve ~a.json -p 1 --islands fail").Refused(2, "4 groups", "--links");
        Run("solve ~a.json -p 2 --islands separate").Refused(3, "3 inhabited groups");
        Solve("solve ~a.json -p 3 --islands separate");
        Assert.Null(Layer("assignments")[4]["station_id"]);
        Assert.Contains(": E.", Warning("unreachable"));
    }

    [Fact]
    public void A_narrow_gap_comes_with_the_snap_that_would_close_it()
    {
        Write("a.json", Collection(Area("A", Box(0, 0)), Area("B", Box(1004, 0))));
        Solve("solve ~a.json -p 1");
        Assert.Contains("--snap 5 ", Warning("islands"));
        Solve("solve ~a.json -p 1 --snap 5");
        Assert.Single(Json("plan/service_areas.geojson")["features"][0]["geometry"]["coordinates"].AsArray());
    }

    [Fact]
    public void The_links_file_adds_times_and_closes_links_and_a_closed_one_is_never_bridged()
    {
        _ = (
            Write("a.json", Strip(99, 1, 1, 1)),
            Write("links.csv", "from_id,to_id,minutes\nB,A,0.1\nB,C,Closed\nA,D,0.2\n")
        );
        Assert.Equal(
            100 * 101.0 / 102,
            (double)Solve("solve ~a.json -p 1 --links ~links.csv --target 0.2")["within_target_percent"],
            1e-9
        );
        Assert.Equal([0, 0.1, 1.7, 0.2], AreaValues("minutes").Values.Select(minutes => Math.Round(minutes, 5)));
        Assert.Equal(["A-B", "A-D"], Links("manual"));
        Write("links.csv", "from_id,to_id,minutes\nB,C,closed\n");
        Solve("solve ~a.json -p 1 --links ~links.csv");
        Assert.DoesNotContain("B-C", Links("bridge"));
        Write("links.csv", "from_id,to_id,minutes\nB,Z,1\n");
        Run("solve ~a.json -p 1 --links ~links.csv").Refused(2, "line 2", "\"Z\"");
    }

    [Fact]
    public void A_site_reaches_its_areas_neighbours_directly_and_no_trip_passes_through_it()
    {
        _ = (Write("a.json", Strip(1, 1, 1, 1)), Write("s.csv", Sites(("S", 1900, 500))));
        Solve("evaluate ~a.json --existing ~s.csv");
        Assert.Equal([2.1, 0.6, 0.9, 2.4], AreaValues("minutes").Values.Select(minutes => Math.Round(minutes, 4)));
    }

    [Fact]
    public void Rows_lists_columns_and_covers_all_agree_with_QuikGraphs_Dijkstra()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var (nodes, all) = (random.Next(2, 60), new AdjacencyGraph<int, TaggedEdge<int, double>>());
            var arcs = Enumerable
                .Range(0, 3 * nodes)
                .Select(_ => new Arc(random.Next(nodes), random.Next(nodes), random.Next(40) / 8.0))
                .ToList();
            all.AddVertexRange(Enumerable.Range(0, nodes));
            all.AddEdgeRange(arcs.Select(arc => new TaggedEdge<int, double>(arc.From, arc.To, arc.Minutes)));
            int[] every = [.. Enumerable.Range(0, nodes)];
            var rule = new TripRule(
                [.. every.Select(_ => seed % 2 * random.Next(4))],
                [.. every.Select(_ => seed % 3 == 0 ? random.Next(5) : 0)]
            );
            var times = new NetworkTimes(new(nodes, arcs, every, every), rule);
            var paths = Array.ConvertAll(every, site => all.ShortestPathsDijkstra(edge => edge.Tag, site));
            double Expected(int area, int site) =>
                rule.Turnouts[site]
                + Math.Max(
                    rule.Floors[area],
                    area == site ? 0
                        : paths[site](area, out var path) ? path.Sum(edge => edge.Tag)
                        : double.PositiveInfinity
                );

            var (stations, column) = (Array.FindAll(every, site => site % 5 == 0), new double[nodes]);
            var covers = times.CoverBy(stations, Workers.All);
            times.Column(1, every, column);
            foreach (var area in every)
            {
                var row = Array.ConvertAll(every, site => Expected(area, site));
                var expected = stations.Aggregate(Cover.None, (cover, site) => cover.With(site, row[site]));
                Assert.Equal(row, times.Row(area, new double[nodes]).ToArray());
                Assert.Equal(row.Where(double.IsFinite).Order().Take(4), times.Nearest(area, 4).Times);
                Assert.Equal(
                    (expected.FirstTime, expected.SecondTime, row[1]),
                    (covers[area].FirstTime, covers[area].SecondTime, column[area])
                );
            }
        }
    }
}
