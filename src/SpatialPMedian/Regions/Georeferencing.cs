using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>
/// Brings a layer to WGS 84, and refuses it where its coordinates and its coordinate system can't both be right.
/// </summary>
internal static class Georeferencing
{
    /// <summary>A line that is straight on a map bends in degrees. Cut this short, it strays by about 2 cm.</summary>
    private const double LongestSegmentMetres = 1000;
    private const int MostPieces = 200;

    /// <summary>Each feature's geometry in degrees, or null where it has none.</summary>
    public static Geometry?[] InDegrees(Layer layer, Run run)
    {
        var shapes = layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().ToList();
        if (shapes.Count == 0)
            return new Geometry?[layer.Features.Count];

        var placing = PlacingOf(layer, shapes, run);
        if (!placing.Transform.HasKnownShift)
            run.Warn("datum-unknown", UnknownDatum(layer.Source, placing.System));
        return run.Workers.Map(layer.Features.Count, k => InDegrees(layer, layer.Features[k], placing));
    }

    private static Geometry? InDegrees(Layer layer, Feature feature, Placing placing)
    {
        if (feature.Geometry is not { } shape)
            return null;

        var (system, transform) = placing;
        var longest = system.Method is null ? double.PositiveInfinity : LongestSegmentMetres / system.Unit;
        return Shapes.Map(shape, points =>
        {
            var degrees = Array.ConvertAll(points, transform.Apply);
            var bad = Array.FindIndex(degrees, point => !IsOnEarth(point));
            if (bad >= 0)
                throw OffTheEarth(layer, feature, points[bad], system);

            var finer = shape.Dimension == Dimension.Surface ? Subdivided(points, longest) : null;
            return finer is null ? degrees : Array.ConvertAll(finer, transform.Apply);
        });
    }

    private static Placing PlacingOf(Layer layer, List<Geometry> shapes, Run run)
    {
        var middle = new Coordinate(
            Median(shapes.Select(shape => shape.Coordinate.X)),
            Median(shapes.Select(shape => shape.Coordinate.Y))
        );
        try
        {
            var system = SystemOf(layer, shapes, run);
            return new(system, new Wgs84Transform(system, middle));
        }
        catch (NotSupportedException refusal)
        {
            throw Unsupported(layer.Source, refusal);
        }
    }

    private static CoordinateSystem SystemOf(Layer layer, List<Geometry> shapes, Run run)
    {
        var source = layer.Source;
        var box = shapes.Aggregate(new Envelope(), (all, shape) => all.ExpandedBy(shape.EnvelopeInternal));
        var couldBeDegrees = IsOnEarth(new(box.MinX, box.MinY)) && IsOnEarth(new(box.MaxX, box.MaxY));
        if ((source.File.Crs ?? layer.Crs) is not { } declared)
        {
            if (couldBeDegrees && !layer.IsWgs84ByDefault)
                run.Warn("crs-assumed", AssumedDegrees(source));
            return CoordinateSystem.Wgs84;
        }

        var system = CoordinateSystem.Parse(declared);
        if (system.Method is not null && couldBeDegrees && IsTooSmallForMetres(shapes, box))
            throw LooksLikeDegrees(source, system, shapes[0].Coordinate);
        return system;
    }

    // Degrees read as metres would shrink a county to the size of a table.
    private static bool IsTooSmallForMetres(List<Geometry> shapes, Envelope box)
    {
        if (shapes[0].Dimension == Dimension.Surface)
            return Median(shapes.Select(shape => shape.EnvelopeInternal.MaxExtent)) < 1;
        return box.MaxExtent is > 0 and < 5;
    }

    private static bool IsOnEarth(Coordinate degrees) =>
        degrees.X is >= -360.001 and <= 360.001 && Math.Abs(degrees.Y) <= 90.001;

    /// <summary>The points with more between those that are too far apart, or null where none are.</summary>
    private static Coordinate[]? Subdivided(Coordinate[] points, double longest)
    {
        List<Coordinate>? finer = null;
        for (var k = 1; k < points.Length; k++)
        {
            var pieces = (int)Math.Min(MostPieces, Math.Ceiling(points[k - 1].Distance(points[k]) / longest));
            if (pieces > 1)
            {
                finer ??= [.. points[..k]];
                finer.AddRange(Between(points[k - 1], points[k], pieces));
            }
            finer?.Add(points[k]);
        }
        return finer?.ToArray();
    }

    // Both areas on a boundary must get the very same points, whichever way round they walk it.
    private static IEnumerable<Coordinate> Between(Coordinate from, Coordinate to, int pieces)
    {
        var isForward = from.CompareTo(to) < 0;
        var low = isForward ? from : to;
        var high = isForward ? to : from;
        for (var piece = 1; piece < pieces; piece++)
        {
            var share = (double)(isForward ? piece : pieces - piece) / pieces;
            yield return new(low.X + share * (high.X - low.X), low.Y + share * (high.Y - low.Y));
        }
    }

    private static string UnknownDatum(Source source, CoordinateSystem system) =>
        $"{source.Name} is on the datum {Words.Quote(system.Datum.Name)}, for which we know no shift to WGS 84 at "
        + "this place. It was taken as WGS 84: times are sound, but positions may be a few hundred metres out. "
        + $"If you know its code, give {source.Option("crs")} EPSG:N.";

    private static string AssumedDegrees(Source source) =>
        $"{source.Name} doesn't say what its coordinates are in. They look like degrees, and were taken as WGS 84. "
        + $"If that is wrong, give {source.Option("crs")} EPSG:N.";

    private static BadInputException Unsupported(Source source, NotSupportedException refusal) =>
        new(
            $"{source.Name} can't be placed: {refusal.Message}. Give {source.Option("crs")} EPSG:N if it is really "
                + "another, or export the layer as WGS 84 (EPSG:4326) from a GIS.",
            refusal
        );

    private static BadInputException LooksLikeDegrees(Source source, CoordinateSystem system, Coordinate example) =>
        new(
            $"{source.Name} is said to be in {Words.Quote(system.Name)}, but coordinates such as {Show(example)} "
                + $"look like degrees. If they are, give {source.Option("crs")} EPSG:4326."
        );

    private static BadInputException OffTheEarth(Layer layer, Feature row, Coordinate point, CoordinateSystem system)
    {
        var fault = $"which is not a place in {Words.Quote(system.Name)}";
        if ((layer.Source.File.Crs ?? layer.Crs) is null)
            fault = "which is not in degrees, and the file names no coordinate system";

        var couldBeSwapped = Math.Abs(point.X) <= 90 && Math.Abs(point.Y) <= 180 && system.Method is null;
        var mend = couldBeSwapped ? HowToSwap(layer) : HowToNameTheSystem(layer.Source);
        return new($"{layer.Place(row)} has the position {Show(point)}, {fault}. {mend}");
    }

    private static string HowToSwap(Layer layer)
    {
        var isTable = layer.Unfiltered[0].Geometry is null;
        var how = isTable ? $"give {layer.Source.Option("xy")} LONGITUDE,LATITUDE" : "swap them in a GIS";
        return $"Longitude and latitude may be the wrong way round: {how}.";
    }

    private static string HowToNameTheSystem(Source source) =>
        $"Say what the coordinates are in with {source.Option("crs")}, "
        + $"for example {source.Option("crs")} EPSG:27700 for the British National Grid.";

    private static string Show(Coordinate point) => $"({point.X:G9}, {point.Y:G9})";

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    private sealed record Placing(CoordinateSystem System, Wgs84Transform Transform);
}
