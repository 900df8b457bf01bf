using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Output.Folders;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Planning;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Output;

/// <summary>
/// matrix.csv: areas down, sites across, in minutes, blank where there is no route. --matrix reads it back.
/// </summary>
internal static class MatrixFiles
{
    private const int RowsAtATime = 64;

    /// <summary>Returns the text of the record, into which the resolved scenario goes.</summary>
    public static string Write(Study study, Scenario scenario, string folder, Run run)
    {
        var times = study.Travel.Times;
        if (times.SiteCount >= Limits.Fields || (long)times.PointCount * times.SiteCount > Limits.Cells)
            throw TooLarge(times);

        var header = study.Travel.Sites.Select(site => site.Id).Prepend("area_id");
        var isAscii = study.Region.Areas.All(area => area.Id.All(char.IsAscii));
        var file = CsvWriter.File("matrix.csv", header, Rows(study, run), isAscii);
        string WriteInto(string into) =>
            OutputFolder.Write(into, [file], "matrix.json", () => Record(study, scenario, into, run), run);
        return Rescue.Write(folder, WriteInto);
    }

    // A few rows are worked out at a time, so that the whole matrix is never in memory.
    private static IEnumerable<object?[]> Rows(Study study, Run run) =>
        Enumerable
            .Range(0, study.Region.Areas.Count)
            .Chunk(RowsAtATime)
            .SelectMany(areas => run.Workers.Map(areas.Length, k => Row(study, areas[k])));

    // Every digit is written, so that the same times come back.
    private static object?[] Row(Study study, int area)
    {
        var times = study.Travel.Times;
        var row = times.Row(area, new double[times.SiteCount]).ToArray();
        var cells = row.Select(minutes => double.IsFinite(minutes) ? new CsvWriter.Exact(minutes) : null);
        return [study.Region.Areas[area].Id, .. cells];
    }

    private static JsonObject Record(Study study, Scenario scenario, string folder, Run run)
    {
        var record = new JsonObject
        {
            ["format_version"] = Summary.FormatVersion,
            ["area_count"] = study.Travel.Times.PointCount,
            ["site_count"] = study.Travel.Times.SiteCount,
        };
        return record.And(Summary.Record(scenario, run, Summary.From(folder)));
    }

    private static BadInputException TooLarge(TimeTable times) =>
        new(
            $"A matrix of {times.PointCount:N0} areas by {times.SiteCount:N0} sites is past the limit of "
                + $"{Limits.Cells:N0} cells and {Limits.Fields:N0} columns. Give fewer sites with --candidates."
        );
}
