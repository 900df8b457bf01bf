namespace SpatialPMedian.Solvers.Scale;

/// <summary>Moves each station to the nearby site that serves its own points best, until none moves. It needs no lists.</summary>
internal static class Refinement
{
    private const int Candidates = 12;
    private const int MostRounds = 40;

    public static Solution Of(Problem problem, int[] start, Effort effort)
    {
        var (stations, settled) = ((int[])start.Clone(), new Dictionary<int, double>());
        for (var round = 0; ; round++)
        {
            var covers = problem.Times.CoverBy(stations, effort.Workers);
            var served = problem.Inhabited().ToLookup(point => covers[point].First);
            var costs = Array.ConvertAll(stations, station =>
                served[station].Sum(point => problem.Weights[point] * problem.Tariff.Of(covers[point].FirstTime))
            );
            var moves =
                round == MostRounds || effort.IsOutOfTime()
                    ? stations
                    : effort.Workers.Map(stations.Length, slot =>
                        settled.GetValueOrDefault(stations[slot], -1) == costs[slot]
                            ? stations[slot]
                            : BestSite(problem, stations[slot], [.. served[stations[slot]]], covers, costs[slot])
                    );
            var (open, hasMoved) = (stations.ToHashSet(), false);
            for (var slot = 0; slot < stations.Length; slot++)
            {
                if (open.Add(moves[slot]))
                    (stations[slot], hasMoved) = (moves[slot], true);
                else
                    settled[stations[slot]] = costs[slot];
            }
            if (!hasMoved)
                return new([.. stations.Order()], problem.ValueOf(covers));
        }
    }

    private static int BestSite(Problem problem, int station, int[] points, Cover[] covers, double cost)
    {
        if (points.Length == 0 || problem.Required.Contains(station))
            return station;
        var (best, times) = (station, new double[points.Length]);
        foreach (
            var site in problem
                .Times.Nearest(points.MinBy(point => covers[point].FirstTime), Math.Min(Candidates, problem.SiteCount))
                .Sites
        )
        {
            if (site == station || (problem.Quota is { } quota && quota.IsNew[site] && !quota.IsNew[station]))
                continue;
            problem.Times.Column(site, points, times);
            if (
                Enumerable.Range(0, points.Length).Sum(k => problem.Weights[points[k]] * problem.Tariff.Of(times[k]))
                    is var other
                && other < cost * (1 - 1e-12)
            )
            {
                (best, cost) = (site, other);
            }
        }
        return best;
    }
}
