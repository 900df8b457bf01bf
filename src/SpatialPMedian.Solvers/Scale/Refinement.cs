namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Moves each station to the nearby site that serves its own points best, until none moves. It needs no lists.
/// </summary>
internal static class Refinement
{
    private const int Candidates = 12;

    public static Solution Of(Problem problem, int[] start, Effort effort, int mostRounds = 40)
    {
        var stations = (int[])start.Clone();

        // What each station's points cost when it last stayed put. While that is unchanged, it has no better site.
        var settled = new Dictionary<int, double>();
        for (var round = 0; ; round++)
        {
            var covers = problem.Times.CoverBy(stations, effort.Workers);
            var isLast = round == mostRounds || effort.IsOutOfTime();
            if (isLast || !MoveAll(problem, stations, covers, settled, effort.Workers))
                return new([.. stations.Order()], problem.ValueOf(covers));
        }
    }

    // Returns whether any station moved.
    private static bool MoveAll(
        Problem problem,
        int[] stations,
        Cover[] covers,
        Dictionary<int, double> settled,
        Workers workers
    )
    {
        var served = problem.Inhabited().ToLookup(point => covers[point].First);
        double CostOf(int point) => problem.Weights[point] * problem.Tariff.Of(covers[point].FirstTime);
        var costs = Array.ConvertAll(stations, station => served[station].Sum(CostOf));

        var moves = workers.Map(stations.Length, slot =>
        {
            var station = stations[slot];
            var isSettled = settled.GetValueOrDefault(station, -1) == costs[slot];
            return isSettled ? station : BestSite(problem, station, [.. served[station]], covers, costs[slot]);
        });

        var open = stations.ToHashSet();
        var hasMoved = false;
        for (var slot = 0; slot < stations.Length; slot++)
        {
            if (open.Add(moves[slot]))
            {
                stations[slot] = moves[slot];
                hasMoved = true;
            }
            else
            {
                settled[stations[slot]] = costs[slot];
            }
        }
        return hasMoved;
    }

    private static int BestSite(Problem problem, int station, int[] points, Cover[] covers, double cost)
    {
        if (points.Length == 0 || problem.Required.Contains(station))
            return station;

        var closest = points.MinBy(point => covers[point].FirstTime);
        var candidates = problem.Times.Nearest(closest, Math.Min(Candidates, problem.SiteCount)).Sites;
        var best = station;
        var times = new double[points.Length];
        foreach (var site in candidates)
        {
            var takesQuota = problem.Quota is { } quota && quota.IsNew[site] && !quota.IsNew[station];
            if (site == station || takesQuota)
                continue;

            problem.Times.Column(site, points, times);
            var other = points.Select((point, k) => problem.Weights[point] * problem.Tariff.Of(times[k])).Sum();
            if (other < cost * (1 - 1e-12))
            {
                best = site;
                cost = other;
            }
        }
        return best;
    }
}
