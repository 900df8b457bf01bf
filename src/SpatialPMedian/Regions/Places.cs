using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>One position for each row of a layer of sites or incidents: the point, or a footprint's centroid.</summary>
internal static class Places
{
    public static Coordinate?[] Of(Layer layer, Region region, Run run)
    {
        var (source, shapes) = (layer.Source, Georeferencing.InDegrees(layer, run));
        if (Array.TrueForAll(shapes, shape => shape is null || shape.Dimension == Dimension.Curve))
        {
            throw new BadInputException(
                shapes.Length == 0 ? $"{source.Name} (--{source.Role}) has no rows. Check that it is the right file."
                : shapes.Any(shape => shape is not null)
                    ? $"{source.Name} (--{source.Role}) holds lines. Give points, building footprints or a table of positions."
                : $"{source.Name} has no positions. Name its coordinate columns with {source.Option("xy")} X,Y. {layer.FieldList}"
            );
        }
        return run.Workers.Map(shapes.Length, k =>
            shapes[k] is { } shape && Ground.Measure(Longitudes.Unbroken(shape)).Centroid is { } centre
                ? new Coordinate(Longitudes.Near(centre.X, region.Meridian), centre.Y)
                : null
        );
    }
}
