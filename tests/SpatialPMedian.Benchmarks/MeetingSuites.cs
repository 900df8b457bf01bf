using SpatialPMedian.Output;

namespace SpatialPMedian.Benchmarks;

/// <summary>What it costs to answer a meeting: zones, closing costs, alternatives, the order, and the report.</summary>
internal static class MeetingSuites
{
    public static void London(Bench bench)
    {
        var areas = bench.CaseScenario("London LSOAs") with { Zone = "LAD11NM" };
        Measure(bench, "London's LSOAs by borough, p=103", areas with { Stations = 103 });

        var stations = bench.Data("places/uk-london-wards/London's fire stations (V2).kml");
        Measure(bench, "London's LSOAs by borough, moving 3", areas with { Existing = stations, Move = 3 });
    }

    public static void Growth(Bench bench)
    {
        Cost At(int areas, int stations)
        {
            var path = MadePlaces.Country(bench.Scratch("country.json"), areas);
            var scenario = new Scenario
            {
                Areas = path,
                Zone = "district",
                Stations = stations,
            };
            return Measure(bench, $"{areas:N0} areas, p={stations}", scenario);
        }

        var small = At(20_000, 100);
        var large = At(200_000, 1000);
        Console.WriteLine(
            $"The added time grows {large.AddedSeconds / small.AddedSeconds:F1} times, "
                + $"and the run's own {large.OwnSeconds / small.OwnSeconds:F1}"
        );
    }

    // The whole of the report counts as added, though a run always had one.
    private static Cost Measure(Bench bench, string label, Scenario scenario)
    {
        var clock = new Clock(isCpu: bench.Setting("clock", "wall") == "cpu");
        var started = clock.Seconds;
        var plan = Planner.Solve(scenario, clock);
        var solving = clock.SecondsAtReview - started;
        var reviewing = clock.Seconds - clock.SecondsAtReview;

        // A first writing also prepares the areas' shapes, which later ones reuse.
        var folder = bench.Scratch("meeting");
        var review = plan.Review;
        plan.Review = new();
        var plainFirst = SecondsToWrite(plan, folder, clock, withReport: false);
        var plain = SecondsToWrite(plan, folder, clock, withReport: false);
        plan.Review = review;
        var full = SecondsToWrite(plan, folder, clock, withReport: true);

        var cost = new Cost(solving + plainFirst, reviewing + full - plain);
        var megabytes = new FileInfo(Path.Combine(folder, "report.html")).Length / 1e6;
        Console.WriteLine(
            $"{label}: {cost.OwnSeconds:F1} s, and {cost.AddedSeconds:F2} s added ({reviewing:F2} to work out), "
                + $"{cost.AddedSeconds / cost.OwnSeconds:P1}; the report is {megabytes:F2} MB"
        );
        foreach (var remark in review.Remarks)
            Console.WriteLine($"  {remark}");
        return cost;
    }

    private static double SecondsToWrite(Plan plan, string folder, Clock clock, bool withReport)
    {
        var run = Planner.RunFor(new(), progress: null, CancellationToken.None);
        var started = clock.Seconds;
        var files = PlanFiles.Of(plan, run).FindAll(file => withReport || file.Name != "report.html");
        OutputFolder.Write(folder, files, "summary.json", () => [], run);
        return clock.Seconds - started;
    }

    private sealed record Cost(double OwnSeconds, double AddedSeconds);

    /// <summary>Wall or processor time. It notes when a solve begins its review, which counts as writing.</summary>
    private sealed class Clock(bool isCpu) : IProgress<PlanProgress>
    {
        private readonly Stopwatch wall = Stopwatch.StartNew();

        public double Seconds => (isCpu ? Environment.CpuUsage.TotalTime : wall.Elapsed).TotalSeconds;

        public double SecondsAtReview { get; private set; } = double.NaN;

        public void Report(PlanProgress value)
        {
            if (value.Step == "write" && double.IsNaN(SecondsAtReview))
                SecondsAtReview = Seconds;
        }
    }
}
