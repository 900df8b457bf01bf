using System.Diagnostics;

namespace SpatialPMedian.Solvers.Paper;

/// <summary>
/// The value of every single swap, from each point's nearest and second-nearest station. Sums are kept station by
/// station, so a swap renews only those of the stations around it, and no rounding builds up.
/// </summary>
internal sealed class SwapTable
{
    private readonly CostTable costs;
    private readonly int[] stations;
    private readonly int[] slotOf;
    private readonly bool[] isRequired;
    private readonly Cover[] covers;

    // For each station and incoming site: the cost of the station's points if it stays, and if it goes.
    private readonly double[][] staying;
    private readonly double[][] going;
    private readonly double[] allStaying;

    public SwapTable(CostTable costs, int[] start)
    {
        this.costs = costs;
        stations = [.. start];
        slotOf = Arrays.PlacesIn(stations, costs.SiteCount);
        isRequired = Arrays.Marking(costs.Problem.Required, costs.SiteCount);
        covers = costs.Workers.Map(costs.PointCount, point => costs.CoverOf(point, stations));
        staying = Array.ConvertAll(stations, _ => new double[costs.SiteCount]);
        going = Array.ConvertAll(stations, _ => new double[costs.SiteCount]);
        allStaying = new double[costs.SiteCount];
        Renew([.. stations]);
    }

    public int[] Stations => [.. stations];

    public double Value { get; private set; }

    public bool IsOpen(int site) => slotOf[site] >= 0;

    /// <summary>
    /// The best swap that brings in one of the sites, if it improves. Ties go to the lower site in, then out.
    /// </summary>
    public Swap? BestImproving(IEnumerable<int> incoming)
    {
        var leaving = stations.Where(site => !isRequired[site]).Order().Select(site => slotOf[site]).ToArray();
        Swap? best = null;
        var bestValue = Value;
        foreach (var site in incoming)
        {
            if (IsOpen(site))
                continue;

            // No swap does better than adding the site and closing nothing.
            for (var k = 0; k < leaving.Length && allStaying[site] < bestValue; k++)
            {
                var value = allStaying[site] - staying[leaving[k]][site] + going[leaving[k]][site];
                if (CostTable.IsLess(value, bestValue))
                {
                    best = new Swap(site, stations[leaving[k]], value);
                    bestValue = value;
                }
            }
        }
        return best;
    }

    public void Apply(Swap swap)
    {
        var slot = slotOf[swap.Out];
        stations[slot] = swap.In;
        slotOf[swap.In] = slot;
        slotOf[swap.Out] = -1;

        var changed = new HashSet<int> { swap.In };
        for (var point = 0; point < covers.Length; point++)
        {
            var before = covers[point];
            var hasLostOne = before.First == swap.Out || before.Second == swap.Out;
            covers[point] = hasLostOne ? costs.CoverOf(point, stations) : before.With(swap.In, costs[point, swap.In]);
            if (covers[point] != before)
                changed.UnionWith([before.First, covers[point].First]);
        }

        changed.Remove(swap.Out);
        Renew([.. changed]);
        Debug.Assert(Math.Abs(Value - swap.Value) <= 1e-9 * Value, "A swap must give the value that was predicted.");
    }

    private void Renew(int[] changed)
    {
        var points = Enumerable.Range(0, covers.Length).ToLookup(point => covers[point].First);
        costs.Workers.For(changed.Length, k =>
        {
            var slot = slotOf[changed[k]];
            Array.Clear(staying[slot]);
            Array.Clear(going[slot]);
            foreach (var point in points[changed[k]])
            {
                costs.AddRow(staying[slot], point, covers[point].FirstTime);
                costs.AddRow(going[slot], point, covers[point].SecondTime);
            }
        });

        Array.Clear(allStaying);
        foreach (var sums in staying)
            Vectors.Add(allStaying, sums);
        Value = covers.Sum(cover => cover.FirstTime);
    }

    public readonly record struct Swap(int In, int Out, double Value);
}
