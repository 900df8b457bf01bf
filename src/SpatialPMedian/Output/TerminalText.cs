using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>Results as the command line prints them.</summary>
internal static class TerminalText
{
    private const int MostRowsShown = 20;

    /// <summary>It leads with what changes. Today's stations are listed only where none does.</summary>
    public static string Of(Plan plan, string folder) =>
        Paragraphs(
            Wording.Answer(plan),
            Wording.HasChanges(plan) ? Changes(plan) : Stations(plan),
            TextTable.Of(Wording.Figures(plan), textColumns: 1),
            Wording.GainsAndLosses(plan),
            Neighbours.Share(plan),
            Zones(plan),
            ClosingCosts.Sentence(plan),
            string.Join('\n', plan.Review.Remarks),
            Wording.Assurance(plan),
            CalibrationWording.Basis(plan.Study.Calibration),
            Written(folder)
        );

    public static string OfSweep(Series sweep, string folder)
    {
        var rows = SeriesFiles.SweepRows(sweep);
        var mark = SweepMark.Of(sweep);
        var table = TextTable.Of(SeriesReport.SweepTable(rows, mark), textColumns: 1);
        return Paragraphs(
            table,
            string.Join('\n', SeriesReport.FailureLines(rows, "stations")),
            mark.Sentence,
            CalibrationWording.Basis(sweep.Study.Calibration),
            Written(folder)
        );
    }

    public static string OfComparison(Series comparison, string folder)
    {
        var rows = SeriesFiles.ComparisonRows(comparison);
        var table = TextTable.Of(SeriesReport.ComparisonTable(rows), textColumns: 1);
        return Paragraphs(
            table,
            string.Join('\n', SeriesReport.FailureLines(rows, "method")),
            CalibrationWording.Basis(comparison.Study.Calibration),
            Written(folder)
        );
    }

    public static string Written(string folder) =>
        $"Results are in {folder}. Start with {Path.Combine(folder, "report.html")}.";

    public static string Paragraphs(params string?[] texts) =>
        string.Join("\n\n", texts.Where(text => !string.IsNullOrEmpty(text)));

    private static string Changes(Plan plan)
    {
        var whereabouts = new Whereabouts(plan);
        var changes = StationChange.Of(plan);
        var lines = changes.Take(MostRowsShown).SelectMany(change => Lines(change, plan, whereabouts));
        return string.Join('\n', lines.Select(Words.Printable)) + More(changes.Count, "report.html");
    }

    private static IEnumerable<string> Lines(StationChange change, Plan plan, Whereabouts whereabouts)
    {
        string[] parts = [whereabouts.Instruction(change), whereabouts.Directions(change)];
        yield return $"{change.Number, 2}. {string.Join(", ", parts.Where(part => part != ""))}";

        if (change.After is { } after && plan.Review.BuildOrder.Count > 1)
        {
            var share = Wording.Percent(after.WithinTargetPercent);
            var mean = PlanTables.Mean(after, plan);
            yield return $"    Once done: mean minutes {mean}, {share} within {Wording.Target(plan)}";
        }

        var others = plan.Review.Alternatives.FirstOrDefault(others => others.Station == change.Opens);
        if (others?.Best is [var next, ..])
        {
            var worse = next.WorsePercent is null ? "" : $", {PlanTables.Worse(next)} worse";
            yield return $"    Next best site: {whereabouts.NameOf(next.Site)}{worse}";
        }
    }

    private static string Stations(Plan plan) =>
        Table(plan.Before is null ? PlanTables.BuildOrder(plan) : PlanTables.Stations(plan), "stations.csv");

    // The worst served few, and then only those that change.
    private static string? Zones(Plan plan)
    {
        var zones = plan.Review.Zones;
        if (zones.Count == 0)
            return null;

        var worst = zones.Count <= MostRowsShown ? MostRowsShown : MostRowsShown / 4;
        var shown = zones.Where((zone, k) => k < worst || ZoneFigures.ShowsChange(zone)).Take(MostRowsShown);
        var table = PlanTables.Zones(plan, shown);
        var rest = zones.Count > table.Count ? $"\n... and {zones.Count - table.Count:N0} more in zones.csv" : "";
        return $"Zones, the worst served first:\n{TextTable.Of(table.Rows, table.TextColumns)}{rest}";
    }

    private static string Table(PlanTable table, string file) =>
        TextTable.Of(table.Rows.Take(MostRowsShown + 1), table.TextColumns) + More(table.Count, file);

    private static string More(int count, string file) =>
        count > MostRowsShown ? $"\n... and {count - MostRowsShown:N0} more in {file}" : "";
}
