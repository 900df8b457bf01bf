using System.Diagnostics;

namespace SpatialPMedian.Solvers.Search;

/// <summary>Eager swaps: each station whose surroundings changed makes its best move at once.</summary>
internal static class Descent
{
    /// <summary>Goes on until no single swap improves the plan.</summary>
    public static Placement From(Kernel kernel, int[] start, CancellationToken cancellation)
    {
        var placement = new Placement(kernel, start);
        var before = double.PositiveInfinity;
        while (placement.Value < before && start.Length > 0)
        {
            before = placement.Value;
            for (var slot = 0; slot < start.Length; slot++)
                placement.Changed.Add(slot);
            Settle(placement, barredSite: -1, undo: null, cancellation);
        }
        return placement;
    }

    /// <summary>Moves only stations that changed, noting in <paramref name="undo"/> where each came from.</summary>
    public static void Settle(
        Placement placement,
        int barredSite,
        Stack<Departure>? undo,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();

            // Far moves are tried once no station is left to try its near ones.
            var isNear = placement.Changed.TryTake(out var slot);
            var move = isNear ? placement.BestNearMove(slot, barredSite) : placement.BestFarMove();
            if (move.Saving > 0 && move.Site != barredSite)
            {
                var before = placement.Value;
                undo?.Push(new(move.Slot, placement.StationIn(move.Slot)));
                placement.Apply(move.Slot, move.Site);
                Debug.Assert(
                    isNear ? before - placement.Value == move.Saving : before - placement.Value >= move.Saving,
                    "A swap must save what was predicted."
                );
            }
            else if (!isNear)
            {
                return;
            }
        }
    }
}

/// <summary>The site that the station in a slot has left.</summary>
internal readonly record struct Departure(int Slot, int Site);
