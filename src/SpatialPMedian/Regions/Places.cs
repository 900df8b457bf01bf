using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>One position for each row of a layer of sites or incidents: the point, or a footprint's centroid.</summary>
internal static class Places
{
    public static PointList Of(Layer layer, Region region, Run run)
    {
        var outline = new LayerOutline(layer);
        if (outline.ShapeCount == outline.LineCount)
            throw NoPlaces(layer, outline);

        var positions = Georeferencing.Positions(layer, outline, run, region);
        for (var row = 0; row < positions.Count; row++)
        {
            if (positions[row] is { } point)
                positions[row] = new(Longitudes.Near(point.X, region.Meridian), point.Y);
        }
        return positions;
    }

    private static BadInputException NoPlaces(Layer layer, LayerOutline outline)
    {
        var source = layer.Source;
        var file = $"{source.Name} (--{source.Role})";
        if (layer.Features.Count == 0)
            return new($"{file} has no rows. Check that it is the right file.");
        if (outline.LineCount > 0)
            return new($"{file} holds lines. Give points, building footprints or a table of positions.");
        return new(
            $"{source.Name} has no positions. Name its coordinate columns with {source.Option("xy")} X,Y, "
                + $"or the one column that holds both. {layer.FieldList}"
        );
    }
}
