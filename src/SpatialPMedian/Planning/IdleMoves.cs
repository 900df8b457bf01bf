using SpatialPMedian.Planning.Review;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// To a search, plans of one value are all alike, so it may move a station for nothing. This puts today's stations
/// back in the place of new ones, all at once or else one by one, wherever the plan is then no worse on its aim or
/// its mean. Under capacities a station takes over just the areas of the one that it replaces.
/// </summary>
internal sealed class IdleMoves
{
    /// <summary>A time is kept from each station that may come back to each area.</summary>
    private const long MostTimes = 20_000_000;

    private readonly Study study;
    private readonly Brief brief;
    private readonly Run run;
    private readonly Tolls tolls;
    private readonly int[] areas;

    private IdleMoves(Study study, Brief brief, AimSettings aim, Run run)
    {
        this.study = study;
        this.brief = brief;
        this.run = run;
        tolls = new(study, aim);
        areas = [.. Enumerable.Range(0, study.Demands.Length).Where(area => study.Demands[area] > 0)];
    }

    /// <summary>Sites are numbered as in <see cref="Brief.Sites"/>.</summary>
    public static Solution Undone(Solution solution, Brief brief, AimSettings aim, Study study, Run run)
    {
        if (study.Existing.Length == 0)
            return solution;

        var moves = new IdleMoves(study, brief, aim, run);
        var closed = moves.Closed(solution);
        var hasMoved = closed.Length > 0 && moves.Opened(solution).Length > 0;
        if (!hasMoved || (long)closed.Length * moves.areas.Length > MostTimes)
            return solution;

        return moves.AllBack(solution) ?? moves.EachBack(solution);
    }

    private bool IsExisting(int site) => study.Travel.Sites[brief.Sites[site]].IsExisting;

    private int[] Closed(Solution plan) =>
        [.. Enumerable.Range(0, brief.Sites.Length).Where(IsExisting).Except(plan.Stations)];

    private int[] Opened(Solution plan) => Array.FindAll(plan.Stations, site => !IsExisting(site));

    /// <summary>Today's stations, if as many and as good. Two moves may tie where neither does alone.</summary>
    private Solution? AllBack(Solution plan)
    {
        var closed = Closed(plan);
        var opened = Opened(plan);
        if (closed.Length != opened.Length || closed.Length == 1 || plan.Assignment is not null)
            return null;

        var today = plan with { Stations = [.. plan.Stations.Except(opened).Concat(closed).Order()] };
        var covers = CoversOf(today);
        var planned = CoversOf(plan);
        return IsNoWorse(k => covers[k].FirstTime, StandingOf(k => planned[k].FirstTime)) ? today : null;
    }

    private Solution EachBack(Solution plan)
    {
        var closed = Closed(plan);
        var minutesFrom = closed.Zip(run.Workers.Map(closed.Length, k => MinutesFrom(closed[k]))).ToDictionary();
        while (WithOneBack(plan, minutesFrom) is { } asGood)
            plan = asGood;
        return plan;
    }

    private Solution? WithOneBack(Solution plan, Dictionary<int, double[]> minutesFrom)
    {
        var covers = CoversOf(plan);
        var standing = StandingOf(k => covers[k].FirstTime);
        var opened = Opened(plan);
        foreach (var station in Closed(plan))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var minutes = minutesFrom[station];
            foreach (var site in MayGiveWayTo(minutes, opened, plan, covers))
            {
                double Without(int k) => plan.Assignment is null ? Nearest(k) : TakenOver(k);
                double Nearest(int k) =>
                    Math.Min(minutes[k], covers[k].First == site ? covers[k].SecondTime : covers[k].FirstTime);
                double TakenOver(int k) => covers[k].First == site ? minutes[k] : covers[k].FirstTime;

                if (HasRoom(station, site, plan) && IsNoWorse(Without, standing))
                    return Swapped(plan, site, station);
            }
        }
        return null;
    }

    /// <summary>
    /// The new stations whose place a closed one could take with no rise in the sum of minutes. One pass over the
    /// areas tries them all, and only these few are then measured in full.
    /// </summary>
    private IEnumerable<int> MayGiveWayTo(double[] minutes, int[] opened, Solution plan, Cover[] covers)
    {
        var gain = 0.0;
        var total = 0.0;
        var losses = new double[brief.Sites.Length];
        for (var k = 0; k < areas.Length; k++)
        {
            var cover = covers[k];
            var withBoth = plan.Assignment is null ? Math.Min(minutes[k], cover.FirstTime) : cover.FirstTime;
            var withoutItsOwn = plan.Assignment is null ? Math.Min(minutes[k], cover.SecondTime) : minutes[k];

            var spent = MinutesSpent(k, cover.FirstTime);
            total += spent;
            gain += spent - MinutesSpent(k, withBoth);
            if (cover.First >= 0)
                losses[cover.First] += MinutesSpent(k, withoutItsOwn) - MinutesSpent(k, withBoth);
        }
        return opened.Where(site => losses[site] - gain <= 1e-9 * total);
    }

    private double MinutesSpent(int k, double minutes) =>
        double.IsFinite(minutes) ? study.Demands[areas[k]] * minutes : tolls.Of(areas[k], minutes).Minutes;

    private bool HasRoom(int station, int replaced, Solution plan)
    {
        if (plan.Assignment is not { } assignment)
            return true;

        var load = areas.Where(area => assignment[area] == replaced).Sum(area => study.Demands[area]);
        return load <= study.Travel.Sites[brief.Sites[station]].Capacity;
    }

    private bool IsNoWorse(Func<int, double> minutes, Standing standing) =>
        tolls.IsAllowed(TollOf(minutes)) && StandingOf(minutes).CompareTo(standing) <= 0;

    private Standing StandingOf(Func<int, double> minutes) =>
        tolls.Standing(TollOf(minutes), worstMinutes: Enumerable.Range(0, areas.Length).Max(minutes));

    private Toll TollOf(Func<int, double> minutes) =>
        areas.Select((area, k) => tolls.Of(area, minutes(k))).Aggregate((sum, toll) => sum + toll);

    /// <summary>One for each of <see cref="areas"/>.</summary>
    private Cover[] CoversOf(Solution plan)
    {
        var problem = new Problem(study.Travel.Times.OnSites(brief.Sites), [], plan.Stations.Length);
        var covers = problem.CoverBy(plan, run.Workers);
        return Array.ConvertAll(areas, area => covers[area]);
    }

    private double[] MinutesFrom(int site)
    {
        var minutes = new double[areas.Length];
        study.Travel.Times.Column(brief.Sites[site], areas, minutes);
        return minutes;
    }

    private static Solution Swapped(Solution plan, int leaving, int coming)
    {
        int After(int site) => site == leaving ? coming : site;
        return plan with
        {
            Stations = [.. plan.Stations.Select(After).Order()],
            Assignment = plan.Assignment?.Select(After).ToArray(),
        };
    }
}
