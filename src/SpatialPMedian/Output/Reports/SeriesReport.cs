using System.Text.Json.Nodes;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output.Reports;

/// <summary>report.html for a sweep and for a comparison.</summary>
internal static class SeriesReport
{
    public static string Sweep(Series sweep, List<JsonObject> rows)
    {
        var plans = sweep.Plans.ToList();
        var (first, last) = (plans[0], plans[^1]);
        Curve Of(string label, string colour, Func<ResponseTimes, double> figure) =>
            new(label, colour, [.. plans.Select(plan => ((double)plan.Stations.Count, figure(plan.Times)))]);
        var gains = rows.Where(row => row["gain_minutes"] is not null)
            .Select(row =>
                ($"Station {row["stations"]}", (double)row["gain_minutes"]!, $"{(double)row["gain_minutes"]!:N2}")
            )
            .ToList();
        var answer =
            plans.Count == 1
                ? Wording.Answer(first)
                : $"Going from {first.Stations.Count:N0} to {last.Stations.Count:N0} stations takes the average response from {first.Times.MeanMinutes:N2} to {last.Times.MeanMinutes:N2} minutes, "
                    + $"and the demand reached within {Words.Number(last.TargetMinutes)} minutes from {Wording.Percent(first.Times.WithinTargetPercent)} to {Wording.Percent(last.Times.WithinTargetPercent)}.";
        var chosen = plans.FindAll(plan => !plan.IsEvaluation);
        var among = last.Before is null
            ? "for its number of stations"
            : "for its number of stations, starting from today's";
        return Page.Of(
            $"How many stations for {sweep.Study.Region.Layer.Source.Name}",
            string.Concat(
                $"<h1>{Page.Escape(answer)}</h1>\n",
                Page.Paragraph(
                    chosen.TrueForAll(plan => plan.ProvedOptimal)
                            ? $"Each plan is proved to be the best possible {among}."
                        : chosen.TrueForAll(plan => plan.GapPercent is not null)
                            ? $"Each plan is proved to be within {Proof.Show(chosen.Max(plan => plan.GapPercent!.Value))} of the best possible {among}."
                        : "How close these plans are to the best possible is not known.",
                    "lead"
                ),
                Page.Section(
                    "What each extra station gains",
                    "<div class=\"pair even\">"
                        + Chart.Lines(
                            "Stations",
                            "Minutes",
                            [
                                Of("Mean", "#2166ac", times => times.MeanMinutes),
                                Of("90% reached within", "#e08214", times => times.P90Minutes) with
                                {
                                    IsDashed = true,
                                },
                            ],
                            isCount: true
                        )
                        + Chart.Lines(
                            "Stations",
                            "Demand reached (%)",
                            [
                                Of($"Within {Words.Number(last.TargetMinutes)} minutes", "#2166ac", times =>
                                    times.WithinTargetPercent
                                ),
                            ],
                            isCount: true
                        )
                        + "</div>"
                        + (
                            gains.Count is > 0 and <= 30
                                ? Chart.Bars("Minutes saved on the average response", gains)
                                : ""
                        )
                ),
                Page.Section(
                    "The plans",
                    Page.Table(SweepTable(rows), 1, row =>
                        rows[row]["folder"] is { } folder ? $"{folder}/report.html" : null
                    ) + Failures(rows, "stations")
                ),
                Page.Warnings(sweep.Run.Warnings),
                PlanReport.Assumptions(last)
            )
        );
    }

    public static string Comparison(Series comparison, List<JsonObject> rows)
    {
        var gaps = rows.Where(row => row["gap_percent"] is not null)
            .Select(row => ($"{row["method"]}", (double)row["gap_percent"]!, $"{(double)row["gap_percent"]!:0.###}%"))
            .OrderBy(bar => bar.Item2)
            .ToList();
        var best = comparison.Plans.MinBy(plan => Proof.GapPercent(plan.ObjectiveValue, comparison.BestBound))!;
        return Page.Of(
            $"Methods compared on {comparison.Study.Region.Layer.Source.Name}",
            string.Concat(
                $"<h1>{Page.Escape(Wording.Answer(best))}</h1>\n",
                Page.Paragraph(
                    $"That is the best plan that any method found, first by {Words.Lower(best.Scenario.Method!.Value)}. {Wording.Assurance(best)}",
                    "lead"
                ),
                Page.Section(
                    "The methods",
                    (gaps.Count > 0 ? Chart.Bars("Distance from the best bound", gaps) : "")
                        + Page.Table(ComparisonTable(rows), 1)
                        + Failures(rows, "method")
                ),
                Page.Warnings(comparison.Run.Warnings),
                PlanReport.Assumptions(best)
            )
        );
    }

    public static IEnumerable<string[]> SweepTable(List<JsonObject> rows) =>
        rows.Select(
                string[] (row) =>
                    [
                        $"{row["stations"]}",
                        row["failure"] is null ? Show(row["mean_minutes"]) : "no plan",
                        Show(row["p90_minutes"]),
                        Show(row["max_minutes"]),
                        row["within_target_percent"] is { } share ? Wording.Percent((double)share) : "",
                        Show(row["gain_minutes"]),
                        Gap(row),
                    ]
            )
            .Prepend(["Stations", "Mean min", "90% min", "Worst min", "Within target", "Gain min", "Gap"]);

    public static IEnumerable<string[]> ComparisonTable(List<JsonObject> rows) =>
        rows.Select(
                string[] (row) =>
                    [
                        $"{row["method"]}",
                        row["failure"] is null ? Show(row["objective_value"]) : "not run",
                        Gap(row),
                        Show(row["mean_minutes"], "N4"),
                        Show(row["seconds"], "N3"),
                    ]
            )
            .Prepend(["Method", "Value", "Gap to bound", "Mean min", "Seconds"]);

    public static IEnumerable<string> FailureLines(List<JsonObject> rows, string key) =>
        rows.Where(row => row["failure"] is not null).Select(row => $"{row[key]}: {row["failure"]}");

    private static string Failures(List<JsonObject> rows, string key) =>
        FailureLines(rows, key).Any() ? Page.List(FailureLines(rows, key)) : "";

    private static string Gap(JsonObject row) =>
        (double?)row["gap_percent"] is not { } gap ? ""
        : gap <= 1e-4 ? "optimal"
        : Proof.Show(gap);

    private static string Show(JsonNode? number, string format = "N2") => ((double?)number)?.ToString(format) ?? "";
}
