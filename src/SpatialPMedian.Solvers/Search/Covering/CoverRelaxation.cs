using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>
/// A bound on the stations that reach every point: each costs a unit, and opens if its points' prices come to more.
/// The p-median relaxation gives the same in theory, but its ascent slides to prices of zero, which prove nothing.
/// <code>bound = sum of the prices + sum over sites j of min(0, unit - the prices of the points that j reaches)</code>
/// </summary>
internal sealed class CoverRelaxation(CoverSets sets) : IRelaxation
{
    /// <summary>Ticks to a station. Prices are whole ticks, so sums are exact.</summary>
    public const double Unit = 1 << 24;

    private readonly int[] open = new int[sets.Columns.Length];
    private int openCount;

    public double[] Floors { get; } = new double[sets.Rows.Length];

    public double[] Caps { get; } = Arrays.Filled(sets.Rows.Length, Unit);

    public int SiteCount => open.Length;

    public ArraySegment<int> Stations => new(open, 0, openCount);

    public double[] Shortfalls { get; } = new double[sets.Rows.Length];

    /// <summary>What each site costs, less what it earns.</summary>
    public double[] NetCosts { get; } = new double[sets.Columns.Length];

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BoundAt(double[] prices)
    {
        var shortfalls = Shortfalls;
        var columns = sets.Columns;
        var bound = Unit * sets.Opened.Length;
        foreach (var price in prices)
            bound += price;

        Array.Fill(shortfalls, 1);
        openCount = 0;
        for (var site = 0; site < columns.Length; site++)
        {
            var netCost = Unit - Earnings(columns[site], prices);
            NetCosts[site] = netCost;
            if (netCost >= 0)
                continue;

            bound += netCost;
            open[openCount++] = site;
            foreach (var point in columns[site])
                shortfalls[point]--;
        }

        // A point that pays nothing may be reached twice.
        for (var point = 0; point < prices.Length; point++)
            shortfalls[point] = prices[point] == 0 ? double.MaxNative(0, shortfalls[point]) : shortfalls[point];
        Work += sets.EntryCount + 10L * (prices.Length + columns.Length);
        return bound;
    }

    // Two running sums, so that each addition need not wait for the last.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Earnings(int[] points, double[] prices)
    {
        var even = 0.0;
        var odd = 0.0;
        var k = 0;
        for (; k + 3 < points.Length; k += 4)
        {
            even += prices[points[k]] + prices[points[k + 2]];
            odd += prices[points[k + 1]] + prices[points[k + 3]];
        }

        for (; k < points.Length; k++)
            even += prices[points[k]];
        return even + odd;
    }
}
