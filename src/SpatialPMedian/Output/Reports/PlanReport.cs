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

    /// <summary>The rows of stations that report.css lets on to paper.</summary>
    private const int MostPrinted = 30;

    public static string Html(Plan plan, PlanShapes shapes, string[] colours)
    {
        var changes = StationChange.Of(plan);
        var backdrop = new PlanBackdrop(plan, shapes);
        var cards = ChangeCard.AllOf(plan, changes, backdrop);
        var listed = cards.Count <= MostListed ? cards : cards[..(MostListed / 2)];
        var report = new
        {
            Action = Headline.Action(plan),
            Gain = Headline.Gain(plan),
            KeyFigures = Page.Figures(KeyFigures(plan)),
            Warnings = Page.Warnings(plan.Warnings),
            Listed = listed,
            IsListShort = listed.Count <= MostListed / 2,
            Unlisted = Rest(changes.Count, listed.Count),
            HardestToLose = changes.Count == 0 ? HardestToLose(plan) : [],
            LeastNeeded = changes.Count == 0 ? LeastNeeded(plan) : null,
            GainsAndLosses = Wording.GainsAndLosses(plan),
            Neighbours = Neighbours.Share(plan),
            Assurance = Wording.Assurance(plan),
            Basis = CalibrationWording.Basis(plan.Study.Calibration),
            Map = new PlanMap(plan, shapes, colours).Draw(backdrop),
            Zones = plan.Review.Zones.Count > 0 ? Sortable(PlanTables.Zones(plan, plan.Review.Zones)) : null,
            ZonesLead = ZonesLead(plan),
            Target = Wording.Target(plan),
            Order = plan.Review.BuildOrder.Count > 1 ? Sortable(PlanTables.BuildOrder(plan)) : null,
            HasClosures = changes.Exists(change => change.Opens is null),
            Cards = cards,
            AreCardsOpen = changes.Count <= ChangeCard.MostOpen,
            Uncarded = Rest(changes.Count, cards.Count),
            Aim = plan.Review.Alternatives.Count > 0 ? AimOf(plan) : null,
            plan.Review.Remarks,
            ClosingCost = ClosingCosts.Sentence(plan),
            StationCount = Words.Count(plan.Times.StationCount, "station"),
            Stations = Sortable(PlanTables.Stations(plan)),
            HasLongTable = plan.Stations.Count > MostPrinted,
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
        var timed = before?.UnreachedDemand > 0 || after.UnreachedDemand > 0 ? null : before;
        var slowest =
            plan.Job.Aim.Objective == Objective.Center
                ? KeyFigure.Minutes("Longest", timed?.MaxMinutes, after.MaxMinutes)
                : KeyFigure.Minutes("90% reached in", timed?.P90Minutes, after.P90Minutes);
        return
        [
            KeyFigure.Minutes(
                after.UnreachedDemand > 0 ? "Average, where reached" : "Average",
                timed?.MeanMinutes,
                after.MeanMinutes
            ),
            KeyFigure.Share($"Within {Wording.Target(plan)}", before?.WithinTargetPercent, after.WithinTargetPercent),
            slowest,
        ];
    }

    private static Markup Sortable(PlanTable table) => Page.SortableTable(table.Rows, table.TextColumns);

    private static string? Rest(int count, int shown) => count > shown ? $"{count - shown:N0}" : null;

    // Where nothing changes, this is what a meeting wants to know of the stations.
    private static List<Loss> HardestToLose(Plan plan)
    {
        var count = ClosingCosts.AreKnown(plan) ? Math.Min(2, plan.Times.StationCount) : 0;
        var least = ClosingCosts.LeastNeeded(plan);
        var stations = ClosingCosts.HardestToLoseFirst(plan).Take(count).Where(station => station != least);
        return [.. stations.Select(station => LossOf(station, plan))];
    }

    private static Loss? LeastNeeded(Plan plan) =>
        ClosingCosts.LeastNeeded(plan) is { } station ? LossOf(station, plan) : null;

    private static Loss LossOf(Station station, Plan plan) => new(station.Name, ClosingCosts.Cost(plan, station));

    private static string? ZonesLead(Plan plan)
    {
        if (!Wording.HasChanges(plan))
            return null;

        var count = Words.Count(plan.Review.Zones.Count, "zone");
        var changed = plan.Review.Zones.Where(ZoneFigures.ShowsChange).ToList();
        var sooner = changed.Count(zone => ZoneFigures.Change(zone) < 0);
        var later = changed.Count - sooner;
        return $"Of {count}, the average falls in {Some(sooner)} and rises in {Some(later)}.";
    }

    private static string Some(int count) => count == 0 ? "none" : $"{count:N0}";

    // What "worse" is measured on.
    private static string AimOf(Plan plan) =>
        plan.Job.Aim.Objective switch
        {
            Objective.Median => "the whole region's average minutes",
            Objective.Center => "the whole region's longest trip",
            _ => $"the demand reached within {Wording.Target(plan)}",
        };

    private sealed record Loss(string Name, string Cost);
}
