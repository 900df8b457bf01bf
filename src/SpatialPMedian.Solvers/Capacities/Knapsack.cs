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

    /// <summary>The best packing's profit or, where the search is cut short, a figure that is no less. Returns the steps taken too.</summary>
    public (double Profit, int Work) Solve(double room)
    {
        CollectionsMarshal.AsSpan(items).Sort();
        Packed.Clear();
        (best, unexplored, steps) = (0, 0, 0);
        Search(0, 0, room);
        return (Math.Max(best, unexplored), 10 * (items.Count + steps));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int from, double profit, double room)
    {
        var all = CollectionsMarshal.AsSpan(items);
        var (critical, depth, filled, left) = (from, path.Count, profit, room);
        for (; critical < all.Length && all[critical].Load <= left; critical++)
            (filled, left) = (filled + all[critical].Profit, left - all[critical].Load);
        var bound = critical == all.Length ? filled : Math.Floor((filled + left * all[critical].Ratio) * (1 + 1e-12));
        if (bound <= best)
            return;
        if (++steps > MostSteps)
        {
            unexplored = Math.Max(unexplored, bound);
            return;
        }
        for (var k = from; k < critical; k++)
            path.Add(all[k].Row);
        if (filled > best)
        {
            best = filled;
            Packed.Clear();
            Packed.AddRange(path);
        }
        // Every other packing leaves out a first item, and takes all before it.
        for (var skipped = critical; skipped >= from && critical < all.Length; skipped--)
        {
            Search(skipped + 1, filled, left);
            if (skipped == from)
                break;
            (filled, left) = (filled - all[skipped - 1].Profit, left + all[skipped - 1].Load);
            path.RemoveAt(path.Count - 1);
        }
        path.RemoveRange(depth, path.Count - depth);
    }

    private readonly record struct Item(int Row, double Profit, double Load, double Ratio) : IComparable<Item>
    {
        public int CompareTo(Item other) =>
            Ratio != other.Ratio ? other.Ratio.CompareTo(Ratio) : Row.CompareTo(other.Row);
    }
}
