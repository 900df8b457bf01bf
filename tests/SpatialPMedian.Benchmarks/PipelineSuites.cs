using SpatialPMedian.Output;

namespace SpatialPMedian.Benchmarks;

/// <summary>From file to layers.</summary>
internal static class PipelineSuites
{
    private const int Rounds = 3;

    public static void London(Bench bench)
    {
        var arguments = bench.CaseArguments("London LSOAs");
        AgainstGeoPandas(bench, arguments);

        var (summary, usage) = bench.Command(["solve", .. arguments, "-p", "103"]);
        var gap = (double)summary["gap_percent"]!;
        Console.WriteLine($"By default: {usage.Seconds:F1} s, {usage.Megabytes:F0} MB, within {gap:F3}%");

        var seconds = SecondsForStylesAndReport(bench);
        var megabytes = new FileInfo(bench.Scratch("report.html")).Length / 1e6;
        Console.WriteLine(
            $"Styles and report: {seconds:F2} s, {seconds / usage.Seconds:P1} of that; the report is {megabytes:F1} MB"
        );
    }

    public static void Growth(Bench bench)
    {
        Timed Cost(int areas, int pointsPerSide)
        {
            var country = MadePlaces.Country(bench.Scratch("country.json"), areas, pointsPerSide);
            return bench.Run(bench.Pmedian, "inspect", country);
        }

        ShowGrowth("20,000 to 200,000 areas", Cost(20_000, 1), Cost(200_000, 1));
        ShowGrowth("0.3 to 3 million vertices", Cost(1000, 50), Cost(1000, 500));
    }

    public static void Sweep(Bench bench)
    {
        var arguments = bench.CaseArguments("London wards");
        double Seconds(string command, string counts) =>
            bench.Command([command, .. arguments, "-p", counts]).Usage.Seconds;

        var together = Seconds("sweep", "1..20");
        var apart = Enumerable.Range(1, 20).Sum(count => Seconds("solve", $"{count}"));
        Console.WriteLine(
            $"London's wards, 1 to 20: a sweep {together:F1} s, separate runs {apart:F1} s: {together / apart:F2}"
        );
    }

    public static void AdjacencyAgainstRoads(Bench bench)
    {
        var tarrant = bench.CaseScenario("Tarrant, driving times");
        CompareTravel("Tarrant", roads: tarrant, adjacency: tarrant with { Matrix = null });

        var winnipeg = bench.CaseScenario("Winnipeg");
        var streets = bench.Data("places/ca-winnipeg-roads/streets-osm-winnipeg.geojson");
        CompareTravel("Winnipeg", roads: winnipeg with { Roads = streets }, adjacency: winnipeg);
    }

    private static void AgainstGeoPandas(Bench bench, string[] arguments)
    {
        Round Play()
        {
            var theirs = bench.Run("/usr/bin/python3", Bench.Peer("geopandas_steps.py"), arguments[0]);
            var (summary, usage) = bench.Command(["solve", .. arguments, "-p", "103", "--method", "rrh"]);
            return new(Bench.Numbers(theirs.Output)[..3], summary["seconds"]!, usage);
        }

        var rounds = Enumerable.Range(0, Rounds).Select(_ => Play()).ToList();
        var theirSeconds = Bench.Median(rounds.Select(round => round.TheirSteps.Sum()));
        var ourSeconds = Bench.Median(rounds.Select(round => round.OurSeconds));
        var theirSteps = string.Join(", ", rounds[0].TheirSteps);
        Console.WriteLine(
            $"Reading, linking and all-pairs times: GeoPandas, libpysal and SciPy {theirSeconds:F2} s ({theirSteps}); "
                + $"ours {ourSeconds:F2} s ({rounds[0].OurSteps.ToJsonString()}): {ourSeconds / theirSeconds:F2}"
        );

        var seconds = Bench.Median(rounds.Select(round => round.OurRun.Seconds));
        var megabytes = rounds.Max(round => round.OurRun.Megabytes);
        Console.WriteLine($"By RRH, file to layers: {seconds:F1} s, {megabytes:F0} MB");
    }

    private static double SecondsForStylesAndReport(Bench bench)
    {
        var plan = Planner.Solve(bench.CaseScenario("London LSOAs") with { Stations = 103, Method = Method.Swap });
        var files = PlanFiles.Of(plan, plan.Run).FindAll(file => Path.GetExtension(file.Name) is ".qml" or ".html");

        var (_, seconds) = Bench.Time(() =>
        {
            files.ForEach(file => file.WriteTo(bench.Scratch(file.Name)));
            return files;
        });
        return seconds;
    }

    private static void ShowGrowth(string what, Timed small, Timed large) =>
        Console.WriteLine(
            $"Reading and linking, {what}: "
                + $"{small.Seconds:F1} to {large.Seconds:F1} s ({large.Seconds / small.Seconds:F1} times), "
                + $"{small.Megabytes:F0} to {large.Megabytes:F0} MB ({large.Megabytes / small.Megabytes:F1} times)"
        );

    private static void CompareTravel(string name, Scenario roads, Scenario adjacency)
    {
        var real = Bench.ProblemOf(roads, 1);
        var modelled = Bench.ProblemOf(adjacency, 1);
        var ratios = Enumerable
            .Range(0, real.PointCount)
            .SelectMany(area => ((StoredTimes)modelled.Times)[area].Zip(((StoredTimes)real.Times)[area]))
            .Where(pair => pair.Second > 0)
            .Select(pair => pair.First / pair.Second)
            .Order()
            .ToList();

        string LossWith(int count)
        {
            var chosen = Bench.Solve(modelled with { StationCount = count }).Result;
            var best = Bench.Solve(real with { StationCount = count }).Result;
            var onRoads = real.ValueOf(real.CoverBy(chosen, Workers.All));
            return $"p={count} {100 * (onRoads / best.Value - 1):F1}%";
        }

        double Decile(int tenths) => ratios[ratios.Count * tenths / 10];
        var losses = string.Join(", ", LossWith(3), LossWith(5), LossWith(10), LossWith(20));
        Console.WriteLine(
            $"{name}: adjacency over road time has median {Decile(5):F2}, "
                + $"and 80% of trips from {Decile(1):F2} to {Decile(9):F2}; its plan is slower by {losses}"
        );
    }

    /// <summary>The seconds of each step for both, and the whole of our run.</summary>
    private sealed record Round(double[] TheirSteps, JsonNode OurSteps, Timed OurRun)
    {
        public double OurSeconds =>
            (double)OurSteps["read"]! + (double)OurSteps["graph"]! + (double)OurSteps["travel"]!;
    }
}
