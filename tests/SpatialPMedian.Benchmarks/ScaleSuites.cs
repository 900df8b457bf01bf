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
    public static void Nation(Bench bench)
    {
        foreach (var (areas, count) in new[] { (20_000, 100), (200_000, 1000), (200_000, 20) })
            SolveCountry(bench, areas, count, squeeze: 0);

        var study = Study.Read(
            Job.Open(new() { Areas = MadePlaces.Country(bench.Scratch("country.json"), 10_000) }),
            new(Workers.All)
        );
        var problem = new Problem(study.Travel.Times, [.. study.Region.Areas.Select(area => area.Demand)], 20);
        var aggregated = LargeProblems.Solve(problem, isQuick: false, new(Workers.All));
        var whole = ProvingSearch.Prove(problem, new(Workers.All) { IsBrief = true });
        var excess = 100 * (aggregated.Value / whole.Value - 1);
        Console.WriteLine(
            $"10,000 polygons, p=20: the aggregated plan is {excess:F3}% above the search on all lists, "
                + $"which is within {Bench.GapPercent(whole):F3}%"
        );
    }

    /// <summary>Areas that are small in some places, and 80 times as large between them.</summary>
    public static void UnevenNation(Bench bench)
    {
        foreach (var (areas, count) in new[] { (20_000, 20), (200_000, 1000), (200_000, 20) })
            SolveCountry(bench, areas, count, squeeze: 0.8);
    }

    public static void Roads(Bench bench)
    {
        const int Sources = 100;
        var (areas, streets) = (
            MadePlaces.Country(bench.Scratch("country.json"), 5000),
            MadePlaces.Streets(bench.Scratch("streets.json"), 1_000_000, 5000)
        );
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
        Console.WriteLine(
            $"1,000,000 nodes, 5,000 areas, p=50: {usage.Seconds:F0} s ({summary["seconds"]!.ToJsonString()}), {usage.Megabytes:F0} MB, proved within {(double)summary["gap_percent"]!:F2}%"
        );

        // Whole rows cost the same from any area, so a sample of them is timed.
        var (scenario, run) = (
            new Scenario
            {
                Areas = areas,
                Roads = streets,
                RoadsSpeedField = "kmh",
            },
            new Run(Workers.All)
        );
        var job = Job.Open(scenario);
        var region = RegionReader.Read(job.Areas, job.Demand, run);
        var map = RoadFile.Read((RoadSettings)job.Travel.Routes, job.Travel.SpeedKmh, region, run);
        File.WriteAllLines(
            bench.Scratch("arcs.txt"),
            RoadMap.ArcsOf(map.Pieces).Select(arc => $"{arc.From} {arc.To} {arc.Minutes:R}")
        );
        var theirs = double.Parse(
            bench.Run("/usr/bin/python3", Bench.Peer("scipy_rows.py"), "arcs.txt", $"{Sources}").Output
        );
        var network = RoadNetwork.Join(
            map,
            "streets",
            region,
            [.. region.Areas.Select((area, k) => new Site(area.Id, area.Id, area.Point, k, SiteKind.AreaPoint))],
            40,
            run
        );
        var times = new NetworkTimes(network, new(new double[region.Areas.Count], new double[region.Areas.Count]));
        var (_, ours) = Bench.Time(() =>
            Workers.All.Map(Sources, k => times.Row(k * times.PointCount / Sources, new double[times.SiteCount])[0])
        );
        Console.WriteLine(
            $"Whole rows of times for {Sources} places: SciPy {theirs:F1} s, ours {ours:F1} s: {theirs / ours:F1} times faster"
        );
    }

    private static void SolveCountry(Bench bench, int areas, int count, double squeeze)
    {
        var country = MadePlaces.Country(bench.Scratch("country.json"), areas, squeeze: squeeze);
        var (summary, usage) = bench.Command("solve", country, "-p", $"{count}");
        var gap = (double)summary["gap_percent"]!;
        Console.WriteLine(
            $"{areas:N0} polygons, p={count}: {usage.Seconds:F0} s, {usage.Megabytes:F0} MB, proved within {gap:F2}%"
        );
    }
}
