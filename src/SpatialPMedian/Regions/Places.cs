using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>One position for each row of a layer of sites or incidents: the point, or a footprint's centroid.</summary>
internal static class Places
{
    public static Coordinate?[] Of(Layer layer, Region region, Run run)
    {
        var shapes = Georeferencing.InDegrees(layer, run);
        if (Array.TrueForAll(shapes, shape => shape is null || shape.Dimension == Dimension.Curve))
            throw NoPlaces(layer, shapes);
        return run.Workers.Map(shapes.Length, k => PositionOf(shapes[k], region.Meridian));
    }

    private static Coordinate? PositionOf(Geometry? shape, double meridian)
    {
        var centre = shape is null ? null : Ground.Measure(Longitudes.Unbroken(shape)).Centroid;
        return centre is null ? null : new(Longitudes.Near(centre.X, meridian), centre.Y);
    }

    private static BadInputException NoPlaces(Layer layer, Geometry?[] shapes)
    {
        var source = layer.Source;
        var file = $"{source.Name} (--{source.Role})";
        if (shapes.Length == 0)
            return new($"{file} has no rows. Check that it is the right file.");
        if (shapes.Any(shape => shape is not null))
            return new($"{file} holds lines. Give points, building footprints or a table of positions.");
        return new(
            $"{source.Name} has no positions. Name its coordinate columns with {source.Option("xy")} X,Y. "
                + layer.FieldList
        );
    }
}
