using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;

namespace SpatialPMedian.Output.Reports;

/// <summary>report.html: the answer first, then the evidence.</summary>
internal static class PlanReport
{
    public static string Html(Plan plan, PlanShapes shapes, string[] colours)
    {
        var stations = Wording.StationRows(plan).ToList();
        var warned =
            plan.Warnings.Count > 0
                ? $" {Words.Count(plan.Warnings.Count, "warning")} about the inputs {(plan.Warnings.Count == 1 ? "is" : "are")} listed below."
                : "";
        return Page.Of(
            $"Station plan for {plan.Study.Region.Layer.Source.Name}",
            string.Concat(
                $"<h1>{Page.Escape(Wording.Answer(plan))}</h1>\n",
                Page.Paragraph(Wording.Assurance(plan) + warned, "lead"),
                new ReportMap(plan, shapes, colours).Html(),
                Page.Section(
                    "How soon demand is reached",
                    $"<div class=\"pair\">{Reach(plan)}{Page.Table(Wording.Figures(plan), 1)}</div>{Page.Paragraph(Wording.Changes(plan))}"
                ),
                Page.Section("Stations", Page.Table(stations, stations[0].Length - 4)),
                Page.Warnings(plan.Warnings),
                Assumptions(plan)
            )
        );
    }

    public static string Assumptions(Plan plan)
    {
        var (scenario, region) = (plan.Scenario, plan.Study.Region);
        var demand =
            scenario.DemandPoints is { } incidents ? $"counted from {Path.GetFileName(incidents.Path)}"
            : scenario.EqualDemand ? "1 for every area"
            : $"from {scenario.Demand}";
        string?[] facts =
        [
            "These are modelled times to one point in each area, with every crew free at its station. They compare plans; they are not proof that a response standard is met.",
            $"There are {Words.Count(region.Areas.Count, "area")}, with a total demand of {Words.Number(region.TotalDemand)} ({demand}). Averages and shares are weighted by it.",
            Wording.Travel(plan),
            scenario.TurnoutField is { } field ? $"Each trip includes its station's turnout time ({field})."
            : scenario.Turnout > 0
                ? $"Each trip includes {Words.Number(scenario.Turnout.Value)} minutes for the crew to turn out."
            : "No time is counted for call handling or for the crew to turn out.",
            scenario.WithinArea ? "No trip is shorter than the typical trip within its area."
            : region.HasBoundaries && scenario.Matrix is null
                ? "Travel within an area is not counted, which flatters large rural areas."
            : null,
            plan.IsEvaluation ? null
            : scenario.Candidates is { } sites
                ? $"New stations may go only at the sites in {Path.GetFileName(sites.Path)}."
            : "A new station may go at the centre of any area. Land and buildings are not considered.",
            plan.IsEvaluation || plan.Before is null ? null
            : scenario.Move > 0 ? $"At most {scenario.Move:N0} of today's stations may move."
            : "Today's stations are not moved, though a plan that moved them might do better.",
            scenario.MaxMinutes is { } limit ? $"No trip may take more than {Words.Number(limit)} minutes." : null,
            scenario.Capacity is not null || scenario.CapacityField is not null
                ? "No station serves more than its capacity, so an area's station is not always its nearest."
                : null,
            $"Files read: {string.Join(", ", plan.Run.Inputs.Select(input => Path.GetFileName(input.Path)))}. Every option is recorded in summary.json.",
        ];
        return Page.Section("Assumptions", Page.List(facts.OfType<string>()));
    }

    private static string Reach(Plan plan)
    {
        const int Steps = 240;
        var (longest, total) = (
            Math.Max(1, Math.Max(plan.Times.MaxMinutes, plan.Before?.MaxMinutes ?? 0)),
            plan.Study.Region.TotalDemand
        );
        Curve Of(string label, string colour, Func<Assignment, double?> minutes)
        {
            var (reached, soFar) = (new double[Steps + 1], 0.0);
            foreach (var area in plan.Assignments.Where(area => area.Demand > 0 && minutes(area) is not null))
                reached[(int)Math.Min(Steps, Math.Ceiling(minutes(area)!.Value / longest * Steps))] += area.Demand;
            return new(
                label,
                colour,
                [
                    .. reached.Select(
                        (demand, step) => (longest * step / Steps, Math.Min(100, 100 * (soFar += demand) / total))
                    ),
                ]
            );
        }

        var after = Of(plan.IsEvaluation ? "Today" : "This plan", "#2166ac", area => area.Minutes);
        Curve[] curves = Wording.Changes(plan) is null
            ? [after]
            : [Of("Today", Colours.Closed, area => area.MinutesBefore) with { IsDashed = true }, after];
        return Chart.Lines(
            "Minutes",
            "Demand reached (%)",
            curves,
            plan.TargetMinutes <= 2 * longest ? plan.TargetMinutes : null
        );
    }
}
