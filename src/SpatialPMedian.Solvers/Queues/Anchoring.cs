namespace SpatialPMedian.Solvers.Queues;

/// <summary>The figures that a calibration gives for today's stations, of the calls that they can reach.</summary>
internal sealed record RecordedFigures(double MeanMinutes, double OnTimeShare, double P90Minutes);

/// <summary>Keeps the delay by busy crews from being counted twice.</summary>
/// <remarks>
/// A calibration is fitted from the nearest station, whoever came, so its times already hold what today's fleet loses
/// by being busy, and its scatter holds the luck of it. A simulation would add both again. So every trip is shortened
/// by the one delay that gives today's fleet its recorded mean. The target is then moved, and the 90th percentile
/// scaled, by what gives today's fleet its recorded share and percentile. Every other fleet is measured with the same
/// three.
/// </remarks>
internal static class Anchoring
{
    private const int MostSteps = 12;
    private const double CloseEnough = 1e-4;

    /// <summary>The timing that gives today's fleet the recorded figures, or null if it can't keep up.</summary>
    public static Timing? Find(Simulation simulation, int[] today, RecordedFigures recorded)
    {
        if (HeldDelay(simulation, today, recorded.MeanMinutes) is not { } delay)
            return null;

        var timing = simulation.Timing with { HeldDelayMinutes = delay };
        var responses = new ResponseSample(timing, simulation.Calls.Count);
        if ((simulation with { Timing = timing }).Try(today, responses) is null)
            return null;

        var p90 = responses.Quantile(0.9);
        return timing with
        {
            TargetMinutes = MovedTarget(timing.TargetMinutes, responses, recorded.OnTimeShare),
            P90Factor = p90 > 0 ? recorded.P90Minutes / p90 : 1,
        };
    }

    // Shorter trips free the vehicles sooner, which shortens the waits too, so the delay is found by the secant method.
    // It stops at the recorded mean: a fleet that waits longer than that is not the one that made the records.
    private static double? HeldDelay(Simulation simulation, int[] today, double recordedMinutes)
    {
        double? ExcessAt(double held)
        {
            var trial = simulation with { Timing = simulation.Timing with { HeldDelayMinutes = held } };
            return trial.Try(today)?.MeanMinutes.Value - recordedMinutes;
        }

        var delay = 0.0;
        var slope = -1.0;
        var excess = ExcessAt(delay);
        for (var step = 0; step < MostSteps && Math.Abs(excess ?? 0) > CloseEnough * recordedMinutes; step++)
        {
            var next = Math.Clamp(delay - excess!.Value / slope, -recordedMinutes, recordedMinutes);
            if (next == delay)
                break;

            var nextExcess = ExcessAt(next);
            slope = Math.Min(-0.2, (nextExcess - excess ?? 0) / (next - delay));
            delay = next;
            excess = nextExcess;
        }
        return excess is null ? null : delay;
    }

    private static double MovedTarget(double targetMinutes, ResponseSample responses, double recordedShare)
    {
        // Where all calls are on time, or none, the records don't say by how much.
        const double Few = 1e-4;
        var moved = responses.Quantile(Math.Clamp(recordedShare, Few, 1 - Few));
        if (recordedShare > 1 - Few)
            return Math.Max(moved, targetMinutes);
        return recordedShare < Few ? Math.Min(moved, targetMinutes) : moved;
    }
}
