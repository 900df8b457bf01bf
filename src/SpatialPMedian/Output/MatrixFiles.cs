using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>matrix.csv: areas down, sites across, in minutes, blank where there is no route. --matrix reads it back.</summary>
internal static class MatrixFiles
{
    private const int RowsAtATime = 64;

    public static string Write(Study study, Scenario scenario, string folder, Run run)
    {
        var (areas, times) = (study.Region.Areas, study.Travel.Times);
        if (times.SiteCount >= Limits.Fields || (long)times.PointCount * times.SiteCount > Limits.Cells)
        {
            throw new BadInputException(
                $"A matrix of {times.PointCount:N0} areas by {times.SiteCount:N0} sites is past the limit of {Limits.Cells:N0} cells and {Limits.Fields:N0} columns. Give fewer sites with --candidates."
            );
        }
        // Every digit is written, so that the same times come back.
        var rows = Enumerable
            .Range(0, areas.Count)
            .Chunk(RowsAtATime)
            .SelectMany(chunk =>
                run.Workers.Map(chunk.Length, object?[] (k) =>
                    [
                        areas[chunk[k]].Id,
                        .. times
                            .Row(chunk[k], new double[times.SiteCount])
                            .ToArray()
                            .Select(minutes => double.IsFinite(minutes) ? new CsvWriter.Exact(minutes) : null),
                    ]
                )
            );
        var file = CsvWriter.File(
            "matrix.csv",
            study.Travel.Sites.Select(site => site.Id).Prepend("area_id"),
            rows,
            isAscii: areas.All(area => area.Id.All(char.IsAscii))
        );
        var record = new JsonObject
        {
            ["format_version"] = Summary.FormatVersion,
            ["area_count"] = times.PointCount,
            ["site_count"] = times.SiteCount,
        };
        return OutputFolder.Write(
            folder,
            [file],
            "matrix.json",
            () => record.And(Summary.Record(study.Resolve(scenario), run, Summary.From(folder))),
            run
        );
    }
}
