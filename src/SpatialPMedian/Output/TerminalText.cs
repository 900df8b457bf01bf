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
            Wording.HasChanges(plan) ? Changes(plan) : Table(PlanTables.Stations(plan), "stations.csv"),
            TextTable.Of(Wording.Figures(plan), textColumns: 1),
            Wording.GainsAndLosses(plan),
            Wording.Assurance(plan),
            CalibrationWording.Basis(plan.Study.Calibration),
            Written(folder)
        );

    public static string OfSweep(Series sweep, string folder)
    {
        var rows = SeriesFiles.SweepRows(sweep);
        var table = TextTable.Of(SeriesReport.SweepTable(rows), textColumns: 0);
        return Paragraphs(
            table,
            string.Join('\n', SeriesReport.FailureLines(rows, "stations")),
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
        string Line(StationChange change)
        {
            string[] parts = [Whereabouts.Instruction(change), whereabouts.Directions(change)];
            return Words.Printable($"{change.Number, 2}. {string.Join(", ", parts.Where(part => part != ""))}");
        }

        var changes = StationChange.Of(plan);
        return string.Join('\n', changes.Take(MostRowsShown).Select(Line)) + More(changes.Count, "report.html");
    }

    private static string Table(PlanTable table, string file) =>
        TextTable.Of(table.Rows.Take(MostRowsShown + 1), table.TextColumns) + More(table.Count, file);

    private static string More(int count, string file) =>
        count > MostRowsShown ? $"\n... and {count - MostRowsShown:N0} more in {file}" : "";
}
