using SpatialPMedian.Planning.Review;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// Routers leave out the pairs past a cut-off. To an aim that only counts who is reached in time, such a trip is just
/// a late one. Any other aim needs its minutes, so its plan must do without it, which may make the plan worse.
/// </summary>
internal static class CutOff
{
    /// <summary>So far past any target that no calibration gives it a chance.</summary>
    private const double LateFactor = 10;

    /// <summary>A smaller gain, on the kindest guess at the absent times, is no cause for doubt.</summary>
    private const double TellingGain = 0.01;

    /// <summary>True where a plan may leave an area with no time from any station.</summary>
    public static bool ForgivesAbsent(AimSettings aim, Study study) =>
        study.Travel.Matrix is { HasGaps: true } && CountsLateness(aim) && aim.MaxMinutes is null;

    /// <summary>The times that a search for this aim should see.</summary>
    public static TimeTable TimesFor(TimeTable times, AimSettings aim, Study study) =>
        ForgivesAbsent(aim, study) ? new LateWhereAbsent(times, LateMinutes(study)) : times;

    /// <summary>
    /// What an absent trip counts as where plans that reach the same demand are compared. Never shown.
    /// </summary>
    public static double LateMinutes(Study study) =>
        LateFactor * Math.Max(LongestResponse(study), study.Targets.Minutes.Max());

    /// <summary>
    /// A sentence, after a space, for where no plan reaches every area; empty if no cut-off is to blame.
    /// </summary>
    public static string Advice(Study study) =>
        study.Travel.Matrix is { IsCutOff: true }
            ? " The matrix seems to leave out long trips: route it again with no cut-off, "
                + "or give --objective coverage, which counts them as late."
            : "";

    public static void Warn(Plan plan, Layout layout, Run run)
    {
        var unreached = plan.Assignments.Where(area => area.Demand > 0 && area.Minutes is null).ToList();
        if (unreached.Count > 0)
            run.Warn("unreachable", Unreached([.. unreached.Select(area => area.Area)]));

        var study = layout.Study;
        if (study.Travel.Matrix is not { IsCutOff: true } matrix)
            return;

        var fact = $"The matrix seems to leave out trips over {Words.Number(matrix.LongestMinutes)} minutes";
        var isTargetPastIt = 0.9 * study.Targets.Minutes.Max() > LongestResponse(study);
        if ((CountsLateness(layout.Aim) || layout.Aim.FindsCount) && isTargetPastIt)
        {
            run.Warn("cut-off", $"{fact}, though some may meet the target. Route it again with a longer cut-off.");
        }
        else if (IsHeldBack(layout, run))
        {
            run.Warn(
                "cut-off",
                $"{fact}, so this is the best plan only among those with no longer trip. One that leaves a few areas "
                    + "further away may have a lower mean. Route it again with a longer cut-off."
            );
        }
    }

    private static bool CountsLateness(AimSettings aim) => aim.Objective == Objective.Coverage || aim.NeedsShare;

    private static double LongestResponse(Study study)
    {
        var turnout = study.Travel.Sites.Max(site => site.TurnoutMinutes);
        return study.Response.Expected(study.Travel.Matrix!.LongestMinutes + turnout);
    }

    // Whether moving one new station would lower the mean, if each absent trip took only as long as the longest given.
    private static bool IsHeldBack(Layout layout, Run run)
    {
        var longest = LongestResponse(layout.Study);
        if (layout.Aim.Objective != Objective.Median || layout.Aim.MaxMinutes <= longest || layout.Study.HasCapacity)
            return false;

        var leastGain = TellingGain * layout.Toll().Minutes;
        var sites = Array.FindAll(layout.Allowed, site => !layout.Study.Travel.Sites[site].IsExisting);
        return run
            .Workers.Map(sites.Length, k => GainOfOpening(sites[k], longest, layout))
            .Any(gain => gain > leastGain);
    }

    /// <summary>The most that is gained by a move to this site which leaves some area with no time.</summary>
    private static double GainOfOpening(int site, double longest, Layout layout)
    {
        var areas = layout.Inhabited;
        var times = new double[areas.Length];
        layout.Study.Travel.Times.Column(site, areas, times);

        var gain = 0.0;
        var lossByStation = new Dictionary<int, double>();
        var strandsAnArea = new HashSet<int>();
        foreach (var (area, minutes) in areas.Zip(times))
        {
            var cover = layout.Covers[area];
            var demand = layout.Study.Demands[area];
            var withBoth = Math.Min(minutes, cover.FirstTime);
            var withoutItsOwn = Math.Min(minutes, cover.SecondTime);
            if (double.IsInfinity(withoutItsOwn))
            {
                strandsAnArea.Add(cover.First);
                withoutItsOwn = longest;
            }

            gain += demand * (cover.FirstTime - withBoth);
            lossByStation[cover.First] =
                lossByStation.GetValueOrDefault(cover.First) + demand * (withoutItsOwn - withBoth);
        }

        var movable = layout.NewStations.Where(strandsAnArea.Contains);
        return movable.Select(station => gain - lossByStation[station]).DefaultIfEmpty(0).Max();
    }

    private static string Unreached(List<Area> areas) =>
        $"The matrix has no time from any of these stations to {Words.Count(areas.Count, "area")}, with a demand of "
        + $"{Words.Number(areas.Sum(area => area.Demand))}: {Area.List(areas)}. They count as late, and the mean, "
        + "90th percentile and longest minutes leave them out.";
}
