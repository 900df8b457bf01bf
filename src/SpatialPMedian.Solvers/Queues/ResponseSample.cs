using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Queues;

/// <summary>The responses of the answered calls, kept for their percentiles.</summary>
internal sealed class ResponseSample(Timing timing, int callCount)
{
    private const int LeastDraws = 200_000;

    // Steps of the golden ratio cover the shares from 0 to 1 more evenly than random draws would.
    private const double GoldenStep = 0.6180339887498949;

    private readonly List<double> minutes = new(callCount);
    private readonly int drawsPerCall = timing.Spread is null ? 1 : 1 + LeastDraws / callCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Stretch stretch)
    {
        foreach (var outcome in stretch.Outcomes)
        {
            for (var draw = 0; outcome.IsAnswered && draw < drawsPerCall; draw++)
            {
                var share = (minutes.Count + 1) * GoldenStep;
                minutes.Add(outcome.WaitMinutes + timing.TripQuantile(outcome.TableMinutes, share - Math.Floor(share)));
            }
        }
    }

    /// <summary>The least time within which a share of the responses came, or NaN if there were none.</summary>
    public double Quantile(double wanted)
    {
        if (minutes.Count == 0)
            return double.NaN;

        var rank = (int)Math.Ceiling(wanted * minutes.Count * (1 - 1e-12)) - 1;
        var values = CollectionsMarshal.AsSpan(minutes);
        return Selection.ValueAt(values, Math.Clamp(rank, 0, minutes.Count - 1));
    }
}
