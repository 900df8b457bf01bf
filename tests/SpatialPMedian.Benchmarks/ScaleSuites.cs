using SpatialPMedian.Planning;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Scale;
using SpatialPMedian.Solvers.Search;
using SpatialPMedian.Travel;
using SpatialPMedian.Travel.Roads;

namespace SpatialPMedian.Benchmarks;

/// <summary>Whole countries.</summary>
internal static class ScaleSuites
{
    private const int Sources = 100;

    public static void Nation(Bench bench)
    {
        Compare(bench, new(20_000, 20), new(200_000, 20), squeeze: 0);
        SolveCountry(bench, new(20_000, 100), squeeze: 0);
        AgainstWholeLists(bench);
    }

    /// <summary>Areas that are small in some places, and 80 times as large between them.</summary>
    public static void UnevenNation(Bench bench)
    {
        Compare(bench, new(20_000, 20), new(200_000, 20), squeeze: 0.8);
        SolveCountry(bench, new(200_000, 1000), squeeze: 0.8);
    }

    public static void Million(Bench bench) => Compare(bench, new(200_000, 1000), new(1_000_000, 1000), squeeze: 0);

    public static void Roads(Bench bench)
    {
        var areas = MadePlaces.Country(bench.Scratch("country.json"), 5000);
        var streets = MadePlaces.Streets(bench.Scratch("streets.json"), 1_000_000, 5000);
        var (summary, usage) = bench.Command(
            "solve",
            areas,
            "--roads",
            streets,
            "--roads-speed-field",
            "kmh",
            "-p",
            "50"
        );
        Console.WriteLine($"1,000,000 nodes, 5,000 areas, p=50: {Outcome(summary, usage)}");

        var job = Job.Open(
            new()
            {
                Areas = areas,
                Roads = streets,
                RoadsSpeedField = "kmh",
            }
        );
        var run = new Run(Workers.All);
        var region = RegionReader.Read(job.Areas, job.Demand, run);
        var map = RoadFile.Read((RoadSettings)job.Travel.Routes, job.Travel.SpeedKmh, region, run);
        var theirs = SciPySeconds(bench, map);
        var ours = OurSeconds(map, region, run);
        Console.WriteLine(
            $"Whole rows of times for {Sources} places: SciPy {theirs:F1} s, ours {ours:F1} s: "
                + $"{theirs / ours:F1} times faster"
        );
    }

    private static double SciPySeconds(Bench bench, RoadMap map)
    {
        var arcs = RoadMap.ArcsOf(map.Pieces).Select(arc => $"{arc.From} {arc.To} {arc.Minutes:R}");
        File.WriteAllLines(bench.Scratch("arcs.txt"), arcs);
        return double.Parse(
            bench.Run("/usr/bin/python3", Bench.Peer("scipy_rows.py"), "arcs.txt", $"{Sources}").Output
        );
    }

    // Whole rows cost the same from any area, so a sample of them is timed.
    private static double OurSeconds(RoadMap map, Region region, Run run)
    {
        var sites = region.Areas.Select((area, k) => new Site(area.Id, area.Id, area.Point, k, SiteKind.AreaPoint));
        var network = RoadNetwork.Join(map, "streets", region, [.. sites], 40, run);
        var times = new NetworkTimes(network, new(new double[region.Areas.Count], new double[region.Areas.Count]));

        void Search(int source) => times.Row(source * times.PointCount / Sources, new double[times.SiteCount]);
        var clock = Stopwatch.StartNew();
        Workers.All.For(Sources, Search);
        return clock.Elapsed.TotalSeconds;
    }

    private static void AgainstWholeLists(Bench bench)
    {
        var country = MadePlaces.Country(bench.Scratch("country.json"), 10_000);
        var study = Study.Read(Job.Open(new() { Areas = country }), new(Workers.All));
        var problem = new Problem(study.Travel.Times, study.Demands, 20);
        var byRadii = LargeProblems.Solve(problem, isQuick: false, new(Workers.All));
        var byLists = ProvingSearch.Prove(problem, new(Workers.All) { IsBrief = true });
        Console.WriteLine(
            $"10,000 polygons, p=20: by radii {byRadii.Value:F0}, bound {byRadii.Bound:F0}; "
                + $"on whole lists {byLists.Value:F0}, bound {byLists.Bound:F0}"
        );
    }

    private static void Compare(Bench bench, Size small, Size large, double squeeze)
    {
        var smallSeconds = SolveCountry(bench, small, squeeze);
        var largeSeconds = SolveCountry(bench, large, squeeze);
        Console.WriteLine($"The larger takes {largeSeconds / smallSeconds:F1} times as long");
    }

    private static double SolveCountry(Bench bench, Size size, double squeeze)
    {
        var country = MadePlaces.Country(bench.Scratch("country.json"), size.Areas, squeeze: squeeze);
        var (summary, usage) = bench.Command("solve", country, "-p", $"{size.Stations}");
        Console.WriteLine($"{size.Areas:N0} polygons, p={size.Stations}: {Outcome(summary, usage)}");
        return usage.Seconds;
    }

    private static string Outcome(JsonNode summary, Timed usage) =>
        $"{usage.Seconds:F1} s, {usage.Megabytes:F0} MB, proved within {(double)summary["gap_percent"]!:F2}% "
        + summary["seconds"]!.ToJsonString();

    private sealed record Size(int Areas, int Stations);
}
