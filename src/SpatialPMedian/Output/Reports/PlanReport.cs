using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>
/// report.html, in the order in which a meeting asks: what to do and what it gains, each change in turn, and then
/// everything else, folded away.
/// </summary>
internal static class PlanReport
{
    /// <summary>So many changes fit on the first screen.</summary>
    private const int MostListed = 10;

    public static string Html(Plan plan, PlanShapes shapes, string[] colours)
    {
        var cards = ChangeCard.AllOf(plan);
        var listed = cards.Count <= MostListed ? cards : cards[..(MostListed / 2)];
        var report = new
        {
            Action = Headline.Action(plan),
            Gain = Headline.Gain(plan),
            KeyFigures = Page.Figures(KeyFigures(plan)),
            Warnings = Page.Warnings(plan.Warnings),
            Listed = listed,
            IsListShort = listed.Count <= MostListed / 2,
            Unlisted = cards.Count > listed.Count ? $"{cards.Count - listed.Count:N0}" : null,
            GainsAndLosses = Wording.GainsAndLosses(plan),
            Assurance = Wording.Assurance(plan),
            Basis = CalibrationWording.Basis(plan.Study.Calibration),
            Map = new PlanMap(plan, shapes, colours).Draw(),
            Cards = cards,
            StationCount = Words.Count(plan.Stations.Count, "station"),
            Stations = Stations(plan),
            Reach = ReachChart.Of(plan),
            Figures = Page.Table(Wording.Figures(plan), textColumns: 1),
            Assumptions = Assumptions.Section(plan),
        };
        return Page.Of($"Station plan for {plan.Study.Region.Layer.Source.Name}", "plan.html", report);
    }

    private static KeyFigure[] KeyFigures(Plan plan)
    {
        var after = plan.Times;
        var before = Wording.HasChanges(plan) ? plan.Before : null;

        // Minutes that leave out some of the demand are no fair comparison.
        var timed = before?.UnreachedDemand > 0 ? null : before;
        var slowest =
            plan.Job.Aim.Objective == Objective.Center
                ? KeyFigure.Minutes("Longest", timed?.MaxMinutes, after.MaxMinutes)
                : KeyFigure.Minutes("90% reached in", timed?.P90Minutes, after.P90Minutes);
        return
        [
            KeyFigure.Minutes("Average", timed?.MeanMinutes, after.MeanMinutes),
            KeyFigure.Share($"Within {Wording.Target(plan)}", before?.WithinTargetPercent, after.WithinTargetPercent),
            slowest,
        ];
    }

    private static Markup Stations(Plan plan)
    {
        var table = PlanTables.Stations(plan);
        return Page.SortableTable(table.Rows, table.TextColumns);
    }
}
