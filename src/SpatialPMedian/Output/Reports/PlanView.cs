using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Planning.Review;

namespace SpatialPMedian.Output.Reports;

/// <summary>A view of a plan's map, and the colour that it gives to a patch of one or more areas.</summary>
internal sealed record PlanView(MapView View, Func<IReadOnlyList<int>, string> ColourOf)
{
    /// <summary>Stands for the minutes gained where no station could come before, or lost where none can now.</summary>
    private const double Endless = 1e9;

    /// <summary>The most telling first.</summary>
    public static List<PlanView> AllOf(Plan plan, string[] stationColours)
    {
        var serviceAreas = ServiceAreas(plan, stationColours);
        if (plan.Before is null)
            return [serviceAreas, Minutes(plan)];
        if (Wording.HasChanges(plan))
            return [GainedAndLost(plan), Minutes(plan), serviceAreas];
        return [Minutes(plan), serviceAreas];
    }

    public static bool HasWhereElse(Plan plan) =>
        plan.Review.Alternatives.Count > 0 && ReviewLayers.HasGroundOfAreas(plan);

    /// <summary>
    /// The ground where a new station could go, for one station at a time. It needs a patch for each area.
    /// </summary>
    public static PlanView WhereElse(Plan plan, List<StationChange> changes)
    {
        var othersOf = plan.Review.Alternatives.ToDictionary(others => others.Station);
        var whereabouts = new Whereabouts(plan);
        MapChoice ChoiceOf(StationChange change) =>
            new(
                $"{change.Number}. {whereabouts.LabelOf(change.Opens!.Site)}",
                SlackOfAreas(plan, othersOf[change.Opens])
            );

        Band[] bands = [.. Colours.Slack, new(Band.NoLimit, "5% or more, or not allowed", Colours.Unchanged)];
        List<MapChoice> choices = [.. changes.Where(change => change.Opens is not null).Select(ChoiceOf)];
        var view = new MapView("by-slack", "Where else", bands) { HasEdges = false, Choices = choices };
        return new(view, areas => bands[choices[0].BandOfPatch[areas[0]] - '0'].Colour);
    }

    private static string SlackOfAreas(Plan plan, Alternatives others)
    {
        var digits = new char[plan.Assignments.Count];
        Array.Fill(digits, (char)('0' + Colours.Slack.Length));
        foreach (var plot in Plot.AllOf(others))
        {
            digits[plot.Site.Area] = (char)(
                '0' + Array.FindIndex(Colours.Slack, band => plot.WorsePercent <= band.UpTo)
            );
        }
        return new(digits);
    }

    private static PlanView GainedAndLost(Plan plan)
    {
        static double? Later(Assignment area) =>
            area.Change == 0 ? 0 : area.Minutes - area.MinutesBefore ?? area.Change * Endless;

        var changed = plan.Assignments.Where(area => area.Change != 0);
        var bands = Colours.ChangeBands(changed.Select(area => Later(area)!.Value));
        var view = new MapView("by-change", "Gained and lost", bands) { Note = "Minutes", HasEdges = false };
        return new(view, areas => Colours.Of(Mean(plan, areas, Later), bands));
    }

    private static PlanView Minutes(Plan plan)
    {
        static double? OfOwnTarget(Assignment area) => area.Minutes / Math.Max(area.TargetMinutes, 1e-9);

        var hasOwnTargets = plan.Job.Aim.TargetField is not null;
        var bands = hasOwnTargets ? Colours.OfOwnTarget : Colours.Bands(plan.TargetMinutes);
        Func<Assignment, double?> valueOf = hasOwnTargets ? OfOwnTarget : area => area.Minutes;
        var view = new MapView("by-minutes", "Minutes", bands) { Note = "Reached in" };
        return new(view, areas => Colours.Of(Mean(plan, areas, valueOf), bands));
    }

    private static PlanView ServiceAreas(Plan plan, string[] stationColours)
    {
        var colours = plan.Stations.Zip(stationColours).ToDictionary();
        var view = new MapView("by-station", "Service areas", []) { Note = "Each colour is one station's ground." };
        return new(view, areas => plan.Assignments[areas[0]].Station is { } by ? colours[by] : Colours.NoValue);
    }

    /// <summary>Weighted by demand, where there are several areas.</summary>
    private static double? Mean(Plan plan, IReadOnlyList<int> areas, Func<Assignment, double?> valueOf)
    {
        if (areas.Count == 1)
            return valueOf(plan.Assignments[areas[0]]);

        var inhabited = areas.Select(area => plan.Assignments[area]).Where(area => area.Demand > 0).ToList();
        var demand = inhabited.Sum(area => area.Demand);
        return demand > 0 ? inhabited.Sum(area => area.Demand * valueOf(area)) / demand : null;
    }
}
