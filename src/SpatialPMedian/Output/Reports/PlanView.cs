using SpatialPMedian.Output.Styles;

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
        var bands = Colours.Bands(plan.TargetMinutes);
        var view = new MapView("by-minutes", "Minutes", bands) { Note = "Reached in" };
        return new(view, areas => Colours.Of(Mean(plan, areas, area => area.Minutes), bands));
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
