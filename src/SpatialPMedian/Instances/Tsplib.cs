using SpatialPMedian.Input;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Instances;

/// <summary>TSPLIB's points in the plane. Each is a site, and has a demand of 1.</summary>
internal static class Tsplib
{
    public static Instance Read(NumberLines lines, bool isExact)
    {
        var size = ReadHeader(lines);
        var points = Enumerable.Range(0, size).Select(_ => lines.Numbers("id x y")).ToArray();
        lines.End(Words.Count(size, "point"));

        var xs = Array.ConvertAll(points, point => point[1]);
        var ys = Array.ConvertAll(points, point => point[2]);
        return Instance.Unweighted(new PlaneDistances(xs, ys, roundDown: !isExact));
    }

    /// <summary>Reads up to the coordinates, and returns the number of points.</summary>
    private static int ReadHeader(NumberLines lines)
    {
        int? size = null;
        while (lines.Next() is { } line)
        {
            if (line.StartsWith("NODE_COORD_SECTION", StringComparison.Ordinal))
                return size ?? throw lines.Fault("no DIMENSION comes before the coordinates");
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
                continue;

            if (key == "DIMENSION")
                size = lines.Whole(lines.Number(value), "DIMENSION", 1, Limits.Features);
            if (key == "EDGE_WEIGHT_TYPE" && value is not ("EUC_2D" or "CEIL_2D"))
            {
                throw lines.Fault(
                    $"EDGE_WEIGHT_TYPE is {Words.Quote(value)}, and only points in the plane (EUC_2D) are read"
                );
            }
        }
        throw lines.Fault("the file has no NODE_COORD_SECTION");
    }
}
