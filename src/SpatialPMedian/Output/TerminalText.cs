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

    private static string Stations(Plan plan)
    {
        if (plan.Before is null)
            return FirstRows(PlanTables.BuildOrder(plan)) + More(plan.Stations.Count, "stations.csv");

        var telling = ClosingCosts.HardestToLoseFirst(plan).Where(station => !IsIdleElsewhere(station));
        var table = PlanTables.Stations(plan, telling.Take(MostRowsShown));
        return FirstRows(table) + More(plan.Stations.Count, "stations.csv", table.Count);
    }

    // A list of stations may cover far more than the region.
    private static bool IsIdleElsewhere(Station station) =>
        station.Areas.Count == 0 && (station.Site.IsNeighbour || station.Site.MetresOutside > 0);

    // The worst served few, and then only those that change.
    private static string? Zones(Plan plan)
    {
        var zones = plan.Review.Zones;
        if (zones.Count == 0)
            return null;

        var worst = zones.Count <= MostRowsShown ? MostRowsShown : MostRowsShown / 4;
        var shown = zones.Where((zone, k) => k < worst || ZoneFigures.ShowsChange(zone)).Take(MostRowsShown);
        var table = PlanTables.Zones(plan, shown);
        return $"Zones, the worst served first:\n{FirstRows(table)}{More(zones.Count, "zones.csv", table.Count)}";
    }

    private static string FirstRows(PlanTable table) =>
        TextTable.Of(table.Rows.Take(MostRowsShown + 1), table.TextColumns);

    private static string More(int count, string file, int shown = MostRowsShown) =>
        count > shown ? $"\n... and {count - shown:N0} more in {file}" : "";
}
