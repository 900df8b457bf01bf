using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Instances;

/// <summary>The benchmark formats. docs/methods.md describes each.</summary>
internal static class InstanceReader
{
    public static Instance Read(string path, InstanceFormat format, Run run, bool isExact = false, int? problem = null)
    {
        var source = new Source(path, "areas");
        var files = DiskFiles.Of(source, run);
        var text = TextFile.Of(files.Open(files.Names[0]), source, run);
        using var lines = new NumberLines(source, text);
        return format switch
        {
            InstanceFormat.Orlib => OrLibrary.ReadGraph(lines),
            InstanceFormat.OrlibCap => OrLibrary.ReadCapacitated(lines, problem),
            InstanceFormat.Tsplib => Tsplib.Read(lines, isExact),
            InstanceFormat.Points => PointTable.Read(
                LayerReader.Guarded(source, () => DelimitedReader.Read(source, text, run))
            ),
            _ => CostMatrix.Read(lines),
        };
    }
}
