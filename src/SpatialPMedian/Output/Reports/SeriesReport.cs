using System.Text.Json.Nodes;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output.Reports;

/// <summary>report.html for a sweep and for a comparison, and their tables for the terminal too.</summary>
internal static class SeriesReport
{
    private const int MostBars = 30;

    public static string Sweep(Series sweep, List<JsonObject> rows)
    {
        var plans = sweep.Plans.ToList();
        var mark = SweepMark.Of(sweep);
        string? LinkOf(int row) => rows[row]["folder"] is { } folder ? $"{folder}/report.html" : null;
        var report = new
        {
            Answer = SweepAnswer(plans),
            Mark = mark.Sentence,
            IsMet = mark.Plan is not null,
            Lead = SweepAssurance(plans),
            Basis = CalibrationWording.Basis(sweep.Study.Calibration),
            Minutes = MinutesChart(plans, mark),
            Reached = ReachedChart(plans, mark),
            Gains = GainsChart(rows),
            Plans = Page.SortableTable(SweepTable(rows, mark), textColumns: 1, LinkOf),
            Failures = Page.List(FailureLines(rows, "stations")),
            Warnings = Page.Warnings(sweep.Run.Warnings),
            Assumptions = Assumptions.Section(plans[^1]),
        };
        return Page.Of($"How many stations for {sweep.Study.Region.Layer.Source.Name}", "sweep.html", report);
    }

    public static string Comparison(Series comparison, List<JsonObject> rows)
    {
        var best = comparison.Plans.MinBy(plan => Proof.GapPercent(plan.ObjectiveValue, comparison.BestBound))!;
        var report = new
        {
            Answer = Wording.Answer(best),
            Method = Words.Lower(best.Job.Search.Method),
            Assurance = Wording.Assurance(best),
            Gaps = GapsChart(rows),
            Methods = Page.SortableTable(ComparisonTable(rows), textColumns: 1),
            Failures = Page.List(FailureLines(rows, "method")),
            Warnings = Page.Warnings(comparison.Run.Warnings),
            Assumptions = Assumptions.Section(best),
        };
        return Page.Of($"Methods compared on {comparison.Study.Region.Layer.Source.Name}", "compare.html", report);
    }

    public static IEnumerable<string[]> SweepTable(List<JsonObject> rows, SweepMark mark)
    {
        yield return ["Stations", "Mean min", "90% min", "Worst min", "Within target", "Gain min", "Gap"];
        foreach (var row in rows)
        {
            yield return
            [
                (int?)row["stations"] == mark.StationCount ? $"{row["stations"]} ({mark.Label})" : $"{row["stations"]}",
                row["failure"] is null ? Show(row["mean_minutes"]) : "no plan",
                Show(row["p90_minutes"]),
                Show(row["max_minutes"]),
                row["within_target_percent"] is { } share ? Wording.Percent((double)share) : "",
                Show(row["gain_minutes"]),
                Gap(row),
            ];
        }
    }

    public static IEnumerable<string[]> ComparisonTable(List<JsonObject> rows)
    {
        yield return ["Method", "Value", "Gap to bound", "Mean min", "Seconds"];
        foreach (var row in rows)
        {
            yield return
            [
                $"{row["method"]}",
                row["failure"] is null ? Show(row["objective_value"]) : "not run",
                Gap(row),
                Show(row["mean_minutes"], "N4"),
                Show(row["seconds"], "N3"),
            ];
        }
    }

    public static IEnumerable<string> FailureLines(List<JsonObject> rows, string key) =>
        rows.Where(row => row["failure"] is not null).Select(row => $"{row[key]}: {row["failure"]}");

    /// <summary>A row's gap_percent, for people.</summary>
    public static string Gap(JsonObject row) =>
        (double?)row["gap_percent"] switch
        {
            null => "",
            <= 1e-4 => "optimal",
            double gap => Proof.Show(gap),
        };

    private static string SweepAnswer(List<Plan> plans)
    {
        if (plans.Count == 1)
            return Wording.Answer(plans[0]);

        var first = plans[0].Times;
        var last = plans[^1].Times;
        var target = Wording.Target(plans[^1]);
        return $"Going from {first.StationCount:N0} to {last.StationCount:N0} stations "
            + $"takes the average {Wording.MinutesName(plans[^1])} "
            + $"from {first.MeanMinutes:N2} to {last.MeanMinutes:N2} minutes, "
            + $"and the demand reached within {target} "
            + $"from {Wording.Percent(first.WithinTargetPercent)} to {Wording.Percent(last.WithinTargetPercent)}.";
    }

    private static string SweepAssurance(List<Plan> plans)
    {
        var start = plans[^1].Before is null ? "" : ", starting from today's";
        var best = $"the best possible for its number of stations{start}";

        var chosen = plans.FindAll(plan => !plan.IsEvaluation);
        if (chosen.TrueForAll(plan => plan.ProvedOptimal))
            return $"Each plan is proved to be {best}.";
        if (chosen.Exists(plan => plan.GapPercent is null))
            return "How close these plans are to the best possible is not known.";

        var widestGap = chosen.Max(plan => plan.GapPercent!.Value);
        return $"Each plan is proved to be within {Proof.Show(widestGap)} of {best}.";
    }

    private static Markup MinutesChart(List<Plan> plans, SweepMark mark)
    {
        var mean = new Curve("Mean", Colours.Blue, ByCount(plans, times => times.MeanMinutes));
        var p90 = new Curve("90% reached within", Colours.Orange, ByCount(plans, times => times.P90Minutes));
        return Chart.Lines(
            "Stations",
            "Minutes",
            [mean, p90 with { IsDashed = true }],
            mark.StationCount,
            isCount: true,
            mark.Label
        );
    }

    private static Markup ReachedChart(List<Plan> plans, SweepMark mark)
    {
        var label = $"Within {Wording.Target(plans[^1])}";
        var reached = new Curve(label, Colours.Blue, ByCount(plans, times => times.WithinTargetPercent));
        return Chart.Lines("Stations", "Demand reached (%)", [reached], mark.StationCount, isCount: true, mark.Label);
    }

    private static List<(double X, double Y)> ByCount(List<Plan> plans, Func<ResponseTimes, double> figure) =>
        plans.ConvertAll(plan => ((double)plan.Times.StationCount, figure(plan.Times)));

    private static Markup? GainsChart(List<JsonObject> rows)
    {
        var bars = new List<Bar>();
        foreach (var row in rows)
        {
            if ((double?)row["gain_minutes"] is { } gain)
                bars.Add(new($"Station {row["stations"]}", gain, $"{gain:N2}"));
        }
        return bars.Count is > 0 and <= MostBars ? Chart.Bars("Minutes saved on the average", bars) : null;
    }

    private static Markup? GapsChart(List<JsonObject> rows)
    {
        var bars = new List<Bar>();
        foreach (var row in rows)
        {
            if ((double?)row["gap_percent"] is { } gap)
                bars.Add(new($"{row["method"]}", gap, $"{gap:0.###}%"));
        }
        return bars.Count > 0 ? Chart.Bars("Distance from the best bound", [.. bars.OrderBy(bar => bar.Value)]) : null;
    }

    private static string Show(JsonNode? number, string format = "N2") => ((double?)number)?.ToString(format) ?? "";
}
