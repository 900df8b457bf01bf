using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Doubts;

/// <summary>
/// One mistyped or badly geocoded point can take a station for itself. Strays are the few points beyond a wide, empty
/// ring round the rest; a thinly settled country has no such ring. Polygons that lie apart are reported as islands.
/// </summary>
internal static class StrayPoints
{
    private const string Code = "stray-points";

    /// <summary>How many times farther from the middle the ring's outer edge is than its inner.</summary>
    private const double LeastRatio = 5;
    private const double WarningMetres = 100_000;
    private const double NoteMetres = 25_000;

    public static void Check(Region region, Run run)
    {
        if (region.HasBoundaries)
            CheckCorners(region, run);
        else
            CheckPoints(region, run);
    }

    private static void CheckPoints(Region region, Run run)
    {
        var middle = new Coordinate(Median(region, point => point.X), Median(region, point => point.Y));
        var outward = region
            .Areas.Select(area => new Spoke(area, Earth.Metres(middle, area.Point)))
            .OrderBy(spoke => spoke.Metres)
            .ToList();

        var far = Beyond(outward, WarningMetres);
        var remote = Beyond(outward, NoteMetres);
        if (far.Exists(spoke => spoke.Area.Demand > 0))
            run.Warn(Code, Strays(region, far));
        else if (remote.Count > 0)
            run.Notes.Add(Strays(region, remote));
    }

    /// <summary>The points past the first empty ring of this width that has four in five inside it.</summary>
    private static List<Spoke> Beyond(List<Spoke> outward, double ringMetres)
    {
        const int FewestInside = 3;
        var mostStrays = Math.Max(1, outward.Count / 5);
        for (var first = Math.Max(FewestInside, outward.Count - mostStrays); first < outward.Count; first++)
        {
            var inner = outward[first - 1].Metres;
            if (outward[first].Metres > Math.Max(LeastRatio * inner, inner + ringMetres))
                return outward[first..];
        }
        return [];
    }

    // A corner that lost its position draws the area out into a spike, and its point with it.
    private static void CheckCorners(Region region, Run run)
    {
        static bool HasBlankCorner(Geometry? shape) =>
            shape is IPolygonal && shape.EnvelopeInternal.Covers(0, 0) && shape.Coordinates.Any(NullIsland.IsAt);

        var spiked = region.Areas.Where(area => area.Rows.Any(row => HasBlankCorner(row.Geometry))).ToList();
        if (spiked.Count == 0)
            return;

        var corners = region.Layer.Features.SelectMany(row => row.Geometry?.Coordinates ?? []);
        if (NullIsland.IsFarFrom(corners.Where(corner => !NullIsland.IsAt(corner))))
        {
            run.Warn(
                Code,
                $"{region.Layer.Source.Name} has a corner at 0, 0, far from all others, in "
                    + $"{Words.Count(spiked.Count, "area")}: {Area.List(spiked)}. Delete it in a GIS."
            );
        }
    }

    private static double Median(Region region, Func<Coordinate, double> axis) =>
        region.Areas.Select(area => axis(area.Point)).Order().ElementAt(region.Areas.Count / 2);

    private static string Strays(Region region, List<Spoke> strays)
    {
        var lie = strays.Count == 1 ? "lies" : "lie";
        var named = strays
            .OrderByDescending(stray => stray.Metres)
            .Select(stray => $"{stray.Area.Label} ({Words.Distance(stray.Metres)} from their middle)");
        return $"{Words.Count(strays.Count, "point")} in {region.Layer.Source.Name} {lie} far from all the others: "
            + $"{Words.List(named, 5)}. Check for a wrong sign, a typing slip or swapped coordinates.";
    }

    private sealed record Spoke(Area Area, double Metres);
}
