using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>Brings a layer to WGS 84, and refuses it where its coordinates and its coordinate system can't both be right.</summary>
internal static class Georeferencing
{
    /// <summary>A line that is straight on a map bends in degrees. Cut this short, it strays by about two centimetres.</summary>
    private const double LongestSegmentMetres = 1000;

    /// <summary>Each feature's geometry in degrees, or null where it has none.</summary>
    public static Geometry?[] InDegrees(Layer layer, Run run)
    {
        var (source, shapes) = (
            layer.Source,
            layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().ToList()
        );
        if (shapes.Count == 0)
            return new Geometry?[layer.Features.Count];
        var middle = new Coordinate(
            Median(shapes.Select(shape => shape.Coordinate.X)),
            Median(shapes.Select(shape => shape.Coordinate.Y))
        );
        CoordinateSystem system;
        Wgs84Transform transform;
        try
        {
            system = SystemOf(layer, shapes, run);
            transform = new Wgs84Transform(system, middle);
        }
        catch (NotSupportedException refusal)
        {
            throw new BadInputException(
                $"{source.Name} can't be placed: {refusal.Message}. Give {source.Option("crs")} EPSG:N if it is really another, or export the layer as WGS 84 (EPSG:4326) from a GIS.",
                refusal
            );
        }
        if (!transform.HasKnownShift)
        {
            run.Warn(
                "datum-unknown",
                $"{source.Name} is on the datum {Words.Quote(system.Datum.Name)}, for which we know no shift to WGS 84 at this place. It was taken as WGS 84: "
                    + $"times are sound, but positions may be a few hundred metres out. If you know its code, give {source.Option("crs")} EPSG:N."
            );
        }

        var longest = system.Method is null ? double.PositiveInfinity : LongestSegmentMetres / system.Unit;
        return run.Workers.Map(layer.Features.Count, k =>
            layer.Features[k] is { Geometry: { } shape } feature ? Shapes.Map(shape, points =>
                {
                    var degrees = Array.ConvertAll(points, transform.Apply);
                    if (Array.FindIndex(degrees, point => !IsOnEarth(point)) is >= 0 and var bad)
                        throw OffTheEarth(layer, feature, points[bad], system);
                    return shape.Dimension == Dimension.Surface && Subdivided(points, longest) is { } finer
                        ? Array.ConvertAll(finer, transform.Apply)
                        : degrees;
                }) : null
        );
    }

    private static CoordinateSystem SystemOf(Layer layer, List<Geometry> shapes, Run run)
    {
        var source = layer.Source;
        var box = shapes.Aggregate(new Envelope(), (all, shape) => all.ExpandedBy(shape.EnvelopeInternal));
        var couldBeDegrees = IsOnEarth(new(box.MinX, box.MinY)) && IsOnEarth(new(box.MaxX, box.MaxY));
        if ((source.File.Crs ?? layer.Crs) is not { } declared)
        {
            if (couldBeDegrees && !layer.IsWgs84ByDefault)
            {
                run.Warn(
                    "crs-assumed",
                    $"{source.Name} doesn't say what its coordinates are in. They look like degrees, and were taken as WGS 84. If that is wrong, give {source.Option("crs")} EPSG:N."
                );
            }

            return CoordinateSystem.Wgs84;
        }
        var system = CoordinateSystem.Parse(declared);
        // Degrees read as metres would shrink a county to the size of a table.
        if (
            system.Method is not null
            && couldBeDegrees
            && (
                shapes[0].Dimension == Dimension.Surface
                    ? Median(shapes.Select(shape => shape.EnvelopeInternal.MaxExtent)) < 1
                    : box.MaxExtent is > 0 and < 5
            )
        )
        {
            throw new BadInputException(
                $"{source.Name} is said to be in {Words.Quote(system.Name)}, but coordinates such as {Show(shapes[0].Coordinate)} look like degrees. If they are, give {source.Option("crs")} EPSG:4326."
            );
        }

        return system;
    }

    private static bool IsOnEarth(Coordinate degrees) =>
        degrees.X is >= -360.001 and <= 360.001 && Math.Abs(degrees.Y) <= 90.001;

    private static BadInputException OffTheEarth(
        Layer layer,
        Feature feature,
        Coordinate point,
        CoordinateSystem system
    )
    {
        var source = layer.Source;
        var mend =
            Math.Abs(point.X) <= 90 && Math.Abs(point.Y) <= 180 && system.Method is null
                ? $"Longitude and latitude may be the wrong way round{(layer.Unfiltered[0].Geometry is null ? $": give {source.Option("xy")} LONGITUDE,LATITUDE" : ": swap them in a GIS")}."
                : $"Say what the coordinates are in with {source.Option("crs")}, for example {source.Option("crs")} EPSG:27700 for the British National Grid.";
        var fault = (source.File.Crs ?? layer.Crs) is null
            ? "which is not in degrees, and the file names no coordinate system"
            : $"which is not a place in {Words.Quote(system.Name)}";
        return new($"{layer.Place(feature)} has the position {Show(point)}, {fault}. {mend}");
    }

    // Both areas on a boundary must get the very same points, whichever way round they walk it.
    private static Coordinate[]? Subdivided(Coordinate[] points, double longest)
    {
        List<Coordinate>? finer = null;
        for (var k = 1; k < points.Length; k++)
        {
            var pieces = (int)Math.Min(200, Math.Ceiling(points[k - 1].Distance(points[k]) / longest));
            finer ??= pieces > 1 ? [.. points[..k]] : null;
            var isForward = points[k - 1].CompareTo(points[k]) < 0;
            var (low, high) = isForward ? (points[k - 1], points[k]) : (points[k], points[k - 1]);
            for (var piece = 1; piece < pieces; piece++)
            {
                var share = (double)(isForward ? piece : pieces - piece) / pieces;
                finer!.Add(new(low.X + share * (high.X - low.X), low.Y + share * (high.Y - low.Y)));
            }
            finer?.Add(points[k]);
        }
        return finer?.ToArray();
    }

    private static string Show(Coordinate point) => $"({point.X:G9}, {point.Y:G9})";

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
