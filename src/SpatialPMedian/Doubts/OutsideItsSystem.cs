using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Doubts;

/// <summary>
/// Any numbers can be converted, so the wrong system, unit or order of axes only shows in where the areas land. Sites
/// and incidents need no such check: they are held against the areas.
/// </summary>
internal static class OutsideItsSystem
{
    private const string Code = "doubtful-position";

    /// <summary>Norway maps all its land in one UTM zone, and Spain gives the Canaries its European datum.</summary>
    private const double ZoneMarginDegrees = 15;
    private const double GridMarginDegrees = 2;

    public static void Check(Region region, Run run)
    {
        var layer = region.Layer;
        if ((layer.Source.File.Crs ?? layer.Crs) is not { } declared)
            return;

        var system = CoordinateSystem.Parse(declared);
        if (system.Area is not { } use)
            return;

        var outside = region.Areas.Where(area => !use.Covers(area.Point, MarginOf(system, use))).ToList();
        if (2 * outside.Count > region.Areas.Count)
            run.Warn(Code, Outside(layer, system, outside[0]));
        else if (HasAxesInDoubt(layer, system))
            run.Warn(Code, AxesInDoubt(layer, system, region.Areas[0]));
    }

    private static double MarginOf(CoordinateSystem system, AreaOfUse use)
    {
        var isZone = system.Name.Contains("UTM") || (use.WidthDegrees <= 6.5 && use.North - use.South >= 10);
        return system.Method is null || isZone ? ZoneMarginDegrees : GridMarginDegrees;
    }

    // Surveyors in Sweden, Poland and Japan call the northing X, and their GIS programs call it Y.
    private static bool HasAxesInDoubt(Layer layer, CoordinateSystem system)
    {
        var isNamedX = layer.PositionFields.Count == 2 && Words.Bare(layer.PositionFields[0]).Contains('x');
        if (system.Method is null || !system.IsNorthingFirst || !isNamedX || layer.Source.File.Xy is not null)
            return false;

        var points = layer.Features.Select(row => row.Geometry?.Coordinate).OfType<Coordinate>().Take(200).ToList();
        var transform = new Wgs84Transform(system, points[0]);
        return points.TrueForAll(point => system.Area!.Covers(transform.Apply(new(point.Y, point.X)), 0.1));
    }

    private static string Outside(Layer layer, CoordinateSystem system, Area example)
    {
        var swap =
            layer.PositionFields.Count == 2 ? $"give {Xy(layer.PositionFields.Reverse())}" : "swap them in a GIS";
        return $"{layer.Source.Name} lies far outside the part of the world that {Words.Quote(system.Name)} is for: "
            + $"{Where(example)}. Give the right system with --crs EPSG:N or, if the coordinates are the wrong way "
            + $"round, {swap}.";
    }

    private static string AxesInDoubt(Layer layer, CoordinateSystem system, Area example) =>
        $"In {Words.Quote(system.Name)}, X often means the northing, and {layer.Source.Name} could be read either way. "
        + $"{Words.Printable(layer.PositionFields[0])} was taken as the easting, so {Where(example)}. "
        + "If that is right, "
        + $"give {Xy(layer.PositionFields)}; if not, {Xy(layer.PositionFields.Reverse())}.";

    private static string Xy(IEnumerable<string> fields) => $"--xy {Shells.Argument(string.Join(',', fields))}";

    private static string Where(Area area) =>
        $"{area.Label} is at longitude {Longitudes.Near(area.Point.X, 0):0.##}, latitude {area.Point.Y:0.##}";
}
