using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>The most that one site can earn within its room, by depth-first search under Dantzig's bound.</summary>
internal sealed class Knapsack
{
    private const int MostSteps = 400;
    private readonly List<Item> items = [];
    private readonly List<int> path = [];
    private double best;
    private double unexplored;
    private int steps;

    /// <summary>The rows in the best packing found.</summary>
    public List<int> Packed { get; } = [];

    /// <summary>What all the items would earn: a quick bound.</summary>
    public double Total { get; private set; }

    public void Clear()
    {
        items.Clear();
        Total = 0;
    }

    public void Offer(int row, double profit, double load)
    {
        items.Add(new(row, profit, load, load > 0 ? profit / load : double.PositiveInfinity));
        Total += profit;
    }

    /// <summary>The effort that the last <see cref="Solve"/> took.</summary>
    public int Work => 10 * (items.Count + steps);

    /// <summary>The best packing's profit or, where the search is cut short, a figure that is no less.</summary>
    public double Solve(double room)
    {
        CollectionsMarshal.AsSpan(items).Sort();
        Packed.Clear();
        best = 0;
        unexplored = 0;
        steps = 0;
        Search(0, 0, room);
        return Math.Max(best, unexplored);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int from, double profit, double room)
    {
        // Take items in order up to the critical one, the first that doesn't fit. A fraction of it gives the bound.
        var all = CollectionsMarshal.AsSpan(items);
        var critical = from;
        for (; critical < all.Length && all[critical].Load <= room; critical++)
        {
            profit += all[critical].Profit;
            room -= all[critical].Load;
        }

        var bound = critical == all.Length ? profit : Math.Floor((profit + room * all[critical].Ratio) * (1 + 1e-12));
        if (bound <= best)
            return;
        if (++steps > MostSteps)
        {
            unexplored = Math.Max(unexplored, bound);
            return;
        }

        var depth = path.Count;
        for (var k = from; k < critical; k++)
            path.Add(all[k].Row);
        if (profit > best)
        {
            best = profit;
            Packed.Clear();
            Packed.AddRange(path);
        }

        // Every other packing leaves out a first item, and takes all before it.
        for (var skipped = critical; skipped >= from && critical < all.Length; skipped--)
        {
            Search(skipped + 1, profit, room);
            if (skipped == from)
                break;

            profit -= all[skipped - 1].Profit;
            room += all[skipped - 1].Load;
            path.RemoveAt(path.Count - 1);
        }
        path.RemoveRange(depth, path.Count - depth);
    }

    /// <summary>Items sort from the most profit for their load down.</summary>
    private readonly record struct Item(int Row, double Profit, double Load, double Ratio) : IComparable<Item>
    {
        public int CompareTo(Item other) =>
            Ratio != other.Ratio ? other.Ratio.CompareTo(Ratio) : Row.CompareTo(other.Row);
    }
}
