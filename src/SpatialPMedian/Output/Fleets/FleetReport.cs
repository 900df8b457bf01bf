using SpatialPMedian.Output.Reports;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Fleets;

/// <summary>
/// report.html for some fleets: what each number of vehicles reaches, where they go, and who is late.
/// </summary>
internal static class FleetReport
{
    private const int MostFleetsSideBySide = 12;

    public static string Html(FleetResults results)
    {
        var shown = FleetText.Some(results, MostFleetsSideBySide);
        var reached = $"Calls within {FleetText.Target(results)} (%)";
        var report = new
        {
            Answer = FleetText.Answer(results),
            Lead = FleetText.Assurance(results),
            Warnings = Page.Warnings(results.Warnings),
            Featured = FleetText.Name(results.Featured),
            KeyFigures = Page.Figures(KeyFigures(results)),
            Reached = ByCount(results, reached, fleet => fleet.WithinTargetPercent),
            Minutes = ByCount(results, "Mean minutes", fleet => fleet.MeanMinutes),
            Fleets = Page.Table(FleetText.FleetRows(results), textColumns: 1),
            Map = FleetMap.Draw(results),
            Stations = Page.SortableTable(FleetText.StationRows(results, shown), textColumns: 1),
            HasMoreFleets = shown.Count < results.Measured.Count,
            Assumptions = Markup.Render("assumptions.html", new { List = Page.List(FleetAssumptions.Of(results)) }),
        };
        return Page.Of($"Vehicles for {results.Study.Region.Layer.Source.Name}", "fleet.html", report);
    }

    private static List<KeyFigure> KeyFigures(FleetResults results)
    {
        var featured = results.Featured;
        var before = featured.IsToday ? null : results.Today;
        var within = $"Within {FleetText.Target(results)}";
        List<KeyFigure> figures =
        [
            KeyFigure.Share(within, before?.WithinTargetPercent, featured.WithinTargetPercent!.Value),
        ];
        if (featured is { MeanMinutes: { } mean, P90Minutes: { } p90 })
        {
            figures.Add(KeyFigure.Minutes("Average", before?.MeanMinutes, mean));
            figures.Add(KeyFigure.Minutes("90% within", before?.P90Minutes, p90));
        }
        return figures;
    }

    // Nothing, unless there are two plans to draw a line between.
    private static Markup? ByCount(FleetResults results, string title, Func<FleetPlan, double?> figure)
    {
        Curve CurveOf(string label, string colour, IEnumerable<FleetPlan> fleets) =>
            new(label, colour, [.. fleets.Select(fleet => ((double)fleet.VehicleCount, figure(fleet)!.Value))]);

        var fleets = results.Measured.FindAll(fleet => figure(fleet) is not null);
        var placed = CurveOf("Well placed", Colours.Blue, fleets.Where(fleet => !fleet.IsToday));
        var today = CurveOf("Today", Colours.Orange, fleets.Where(fleet => fleet.IsToday));
        if (placed.Points.Count < 2)
            return null;
        return Chart.Lines("Vehicles", title, today.Points.Count > 0 ? [placed, today] : [placed], isCount: true);
    }
}
