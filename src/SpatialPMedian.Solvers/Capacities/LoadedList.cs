using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>The nearest sites that may serve a point and have room for its load, and what it costs at each.</summary>
/// <param name="Sites">The sites, nearest first.</param>
/// <param name="Costs">In units of cost.</param>
/// <param name="Cap">The least that any other site costs; infinite where no other may serve it.</param>
internal sealed record LoadedList(int[] Sites, double[] Costs, double Cap)
{
    /// <summary>A place on a list must fit in two bytes.</summary>
    private const int Longest = ushort.MaxValue;

    /// <summary>True where sites beyond the list could serve the point, and a longer list could hold them.</summary>
    public bool MayGrow { get; private init; }

    public double Dearest => double.IsFinite(Cap) ? Cap : Costs.LastOrDefault();

    public bool IsWhole => double.IsInteger(Dearest) && Array.TrueForAll(Costs, double.IsInteger);

    /// <summary>
    /// How many stations the lists should run past: as many as a million entries allow, within reason. Where a late
    /// trip costs the same however long it is, a good plan may send some load a long way.
    /// </summary>
    public static int FirstStationsListed(Problem problem)
    {
        var affordable = 1_000_000 / (problem.PointCount * LengthForAStation(problem));
        return (int)Math.Clamp(affordable, problem.Tariff.Late > 0 ? 8 : 4, 16);
    }

    /// <summary>
    /// A list for each point that has demand. Each runs past so many stations of a plan, and past the station to which
    /// that plan assigns the point.
    /// </summary>
    public static LoadedList[] Around(Problem problem, Solution plan, int stationsListed, Workers workers)
    {
        var points = problem.Inhabited();
        var isOpen = Arrays.Marking(plan.Stations, problem.SiteCount);
        var longest = Math.Min(problem.SiteCount, Longest);
        var firstLength = (int)Math.Min(longest, stationsListed * LengthForAStation(problem));
        return workers.Map(points.Length, row => ListOf(points[row]));

        LoadedList ListOf(int point)
        {
            var own = plan.Assignment?[point] ?? -1;
            for (var length = firstLength; ; length = Math.Min(longest, length + length / 2))
            {
                var list = Of(problem, point, length);
                var holdsOwn = own < 0 || list.Sites.Contains(own);
                var isLongEnough = holdsOwn && list.CountOf(isOpen) >= stationsListed;
                if (isLongEnough || !list.MayGrow)
                    return list;
            }
        }
    }

    private static long LengthForAStation(Problem problem) => problem.SiteCount / problem.StationCount + 10L;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LoadedList Of(Problem problem, int point, int length)
    {
        var near = problem.Times.Nearest(point, length);
        if (near.Count < length && double.IsFinite(problem.Tariff.Unserved))
            near = PaddedWithUnreachable(near, length, problem.SiteCount);

        var capacity = problem.Capacity!;
        var tariff = problem.Tariff;
        var sites = new int[near.Count];
        var costs = new double[near.Count];
        var count = 0;
        var last = 0.0;
        for (var rank = 0; rank < near.Count; rank++)
        {
            last = problem.Weights[point] * tariff.Of(near.Times[rank]);
            if (double.IsInfinity(last))
                break;
            if (capacity.Loads[point] > capacity.RoomAt(near.Sites[rank]))
                continue;

            sites[count] = near.Sites[rank];
            costs[count++] = last;
        }

        Array.Resize(ref sites, count);
        Array.Resize(ref costs, count);
        var holdsEverySite = near.Count < length || length == problem.SiteCount;
        var cap = holdsEverySite ? double.PositiveInfinity : last;
        return new(sites, costs, cap) { MayGrow = double.IsFinite(cap) && length < Longest };
    }

    private static NearestSites PaddedWithUnreachable(NearestSites near, int length, int siteCount)
    {
        var sites = near.Sites.Union(Enumerable.Range(0, siteCount)).Take(length);
        return new([.. sites], [.. near.Times, .. Arrays.Filled(length - near.Count, double.PositiveInfinity)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountOf(bool[] isOpen)
    {
        var count = 0;
        foreach (var site in Sites)
            count += isOpen[site] ? 1 : 0;
        return count;
    }
}
