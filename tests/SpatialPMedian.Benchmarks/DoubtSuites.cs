using SpatialPMedian.Doubts;
using SpatialPMedian.Planning;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Benchmarks;

/// <summary>What it costs to check that the inputs make sense.</summary>
internal static class DoubtSuites
{
    private const int Rounds = 9;

    public static void London(Bench bench)
    {
        var job = Job.Open(bench.CaseScenario("London LSOAs") with { Stations = 103, Method = Method.Swap });
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Measure(job)).ToList();

        var checks = Bench.Median(rounds.Select(round => round.Checks));
        var reading = Bench.Median(rounds.Select(round => round.Reading));
        var solving = Bench.Median(rounds.Select(round => round.Solving));
        Console.WriteLine(
            $"The checks take {checks:F3} s: {checks / reading:P1} of reading and linking, "
                + $"and {checks / (reading + solving):P1} of a plan by swap, before it is written"
        );
    }

    // A study makes the checks itself, so they are made again and their time is taken off its own.
    private static Seconds Measure(Job job)
    {
        var run = new Run(Workers.All);
        var (study, withChecks) = Bench.Time(() => Study.Read(job, run));
        var (plan, solving) = Bench.Time(() => study.Solve(job, run));
        var (_, checks) = Bench.Time(() =>
        {
            Checks.OfAreas(study.Region, study.Locator, job.Demand, run);
            Checks.OfTravel(study.Region, study.Locator, job.Travel, study.Travel, run);
            Checks.OfStations(study.Region, plan.Stations.Select(station => station.Site), closed: [], run);
            return run;
        });
        return new(checks, withChecks - checks, solving);
    }

    private sealed record Seconds(double Checks, double Reading, double Solving);
}
