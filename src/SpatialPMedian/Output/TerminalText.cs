using SpatialPMedian.Output.Reports;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>Results as the command line prints them.</summary>
internal static class TerminalText
{
    private const int MostStationsShown = 40;

    public static string Of(Plan plan, string folder) =>
        Paragraphs(
            Stations(plan),
            TextTable.Of(Wording.Figures(plan), textColumns: 1),
            Wording.Changes(plan),
            Wording.Assurance(plan),
            Written(folder)
        );

    public static string OfSweep(Series sweep, string folder)
    {
        var rows = SeriesFiles.SweepRows(sweep);
        var table = TextTable.Of(SeriesReport.SweepTable(rows), textColumns: 0);
        return Paragraphs(table, string.Join('\n', SeriesReport.FailureLines(rows, "stations")), Written(folder));
    }

    public static string OfComparison(Series comparison, string folder)
    {
        var rows = SeriesFiles.ComparisonRows(comparison);
        var table = TextTable.Of(SeriesReport.ComparisonTable(rows), textColumns: 1);
        return Paragraphs(table, string.Join('\n', SeriesReport.FailureLines(rows, "method")), Written(folder));
    }

    public static string Written(string folder) =>
        $"Results are in {folder}. Start with {Path.Combine(folder, "report.html")}.";

    public static string Paragraphs(params string?[] texts) =>
        string.Join("\n\n", texts.Where(text => !string.IsNullOrEmpty(text)));

    private static string Stations(Plan plan)
    {
        const int numberColumns = 4;
        var rows = Wording.StationRows(plan).ToList();
        var table = TextTable.Of(rows.Take(MostStationsShown + 1), rows[0].Length - numberColumns);
        var hidden = rows.Count - 1 - MostStationsShown;
        return hidden > 0 ? $"{table}\n... and {hidden:N0} more in stations.csv" : table;
    }
}
