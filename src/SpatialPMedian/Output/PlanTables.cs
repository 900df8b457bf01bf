using SpatialPMedian.Output.Layers;
using SpatialPMedian.Planning.Review;

namespace SpatialPMedian.Output;

/// <summary>A plan's tables, for the terminal and the report alike.</summary>
internal static class PlanTables
{
    /// <summary>Every open station, the hardest to lose first.</summary>
    public static PlanTable Stations(Plan plan) => Stations(plan, ClosingCosts.HardestToLoseFirst(plan));

    public static PlanTable Stations(Plan plan, IEnumerable<Station> stations)
    {
        var columns = new PlanTable.Columns<Station>();
        columns.Text("Station", station => station.Id);
        if (plan.Stations.Any(station => station.Name != station.Id))
            columns.Text("Name", station => station.Name);
        columns.Text("Status", station => station.Status);
        columns.Number("Areas", station => $"{station.Areas.Count:N0}");
        columns.Number("Demand", station => Words.Number(station.Demand));
        columns.Number("Mean min", station => $"{station.MeanMinutes:N2}");
        columns.Number("Max min", station => $"{station.MaxMinutes:N2}");
        if (ClosingCosts.AreKnown(plan))
        {
            columns.Number("Mean without", station => Mean(plan.Review.Without[station], plan));
            columns.Number("In target without", station => Share(plan.Review.Without[station]));
        }
        return columns.Of(stations);
    }

    /// <summary>The new stations in the order of building, with the region's figures after each where known.</summary>
    public static PlanTable BuildOrder(Plan plan)
    {
        var whereabouts = new Whereabouts(plan);
        var columns = new PlanTable.Columns<StationChange>();
        columns.Text("Order", change => $"{change.Number}");
        columns.Text("Change", whereabouts.Instruction);
        columns.Text("Station", change => change.Opens!.Id);
        columns.Number("Demand", change => Words.Number(change.Opens!.Demand));
        if (plan.Review.BuildOrder.Count > 0)
        {
            columns.Number("Mean after", change => Mean(change.After!, plan));
            columns.Number("In target after", change => Share(change.After!));
        }
        return columns.Of(StationChange.Of(plan).Where(change => change.Opens is not null));
    }

    public static PlanTable Zones(Plan plan, IEnumerable<Zone> zones)
    {
        var columns = new PlanTable.Columns<Zone>();
        void Pair(string heading, Func<ZoneFigures, string> show)
        {
            if (Wording.HasChanges(plan))
                columns.Number($"{heading} today", zone => show(ZoneFigures.Before(zone)));
            columns.Number(heading, zone => show(ZoneFigures.After(zone)));
        }

        columns.Text("Zone", zone => zone.Name == "" ? "(no zone)" : zone.Name);
        columns.Number("Demand", zone => Words.Number(zone.Demand));
        Pair("Mean min", figures => $"{figures.MeanMinutes:N2}");
        if (Wording.HasChanges(plan))
            columns.Number("Change", Change);
        Pair("90% min", figures => $"{figures.P90Minutes:N2}");
        Pair("In target", figures => figures.WithinTargetPercent is { } share ? Wording.Percent(share) : "");
        return columns.Of(zones);
    }

    /// <summary>The best other sites for one new station.</summary>
    public static PlanTable Alternatives(Plan plan, Alternatives others, Whereabouts whereabouts)
    {
        var chosen = others.Station.Site.Point;
        var columns = new PlanTable.Columns<(int Index, Alternative Item)>();
        columns.Text("Other site", row => $"{(char)('A' + row.Index)}. {whereabouts.NameOf(row.Item.Site)}");
        columns.Text("Lies", row => Whereabouts.Way(chosen, row.Item.Site.Point));
        columns.Number("Worse by", row => Worse(row.Item));
        columns.Number("Mean min", row => Mean(row.Item.Figures, plan));
        columns.Number("In target", row => Share(row.Item.Figures));
        return columns.Of(others.Best.Index());
    }

    /// <summary>Among many stations, one moves the region's mean too little for two decimals to show.</summary>
    public static string Mean(Figures figures, Plan plan)
    {
        var format = plan.Stations.Count > 40 ? "N3" : "N2";
        return figures.MeanMinutes?.ToString(format) ?? "cut off";
    }

    public static string Worse(Alternative other) =>
        other.WorsePercent switch
        {
            null => "",
            > 1e-9 and < 0.005 => "<0.01%",
            double percent => $"{percent:0.00;−0.00;0.00}%",
        };

    private static string Share(Figures figures) => Wording.Percent(figures.WithinTargetPercent);

    // Blank where it would show as nothing, so that the zones that change stand out.
    private static string Change(Zone zone) =>
        ZoneFigures.ShowsChange(zone) ? $"{ZoneFigures.Change(zone):+0.00;−0.00}" : "";
}
