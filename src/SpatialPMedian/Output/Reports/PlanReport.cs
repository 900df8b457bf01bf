using SpatialPMedian.Output.Layers;

namespace SpatialPMedian.Output.Reports;

/// <summary>report.html: the answer first, then the evidence.</summary>
internal static class PlanReport
{
    private const int StationFigureCount = 4;

    public static string Html(Plan plan, PlanShapes shapes, string[] colours)
    {
        var stations = Wording.StationRows(plan).ToList();
        var report = new
        {
            Answer = Wording.Answer(plan),
            Lead = Wording.Assurance(plan) + PointerToWarnings(plan.Warnings.Count),
            Map = new PlanMap(plan, shapes, colours).Draw(),
            Reach = ReachChart.Of(plan),
            Figures = Page.Table(Wording.Figures(plan), textColumns: 1),
            Changes = Wording.Changes(plan),
            Stations = Page.Table(stations, textColumns: stations[0].Length - StationFigureCount),
            Warnings = Page.Warnings(plan.Warnings),
            Assumptions = Assumptions.Section(plan),
        };
        return Page.Of($"Station plan for {plan.Study.Region.Layer.Source.Name}", "plan.html", report);
    }

    private static string PointerToWarnings(int count) =>
        count switch
        {
            0 => "",
            1 => " 1 warning about the inputs is listed below.",
            _ => $" {count:N0} warnings about the inputs are listed below.",
        };
}
