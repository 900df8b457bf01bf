using SpatialPMedian.Input;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output.Layers;

/// <summary>The shape of a group of areas.</summary>
/// <param name="Shape">In the region's own longitudes, for drawing.</param>
/// <param name="Published">As a layer holds it.</param>
/// <param name="IsMerged">False where the areas could not be merged, and are the shape's parts as they stand.</param>
internal sealed record Outline(Geometry Shape, Geometry Published, bool IsMerged)
{
    public static Outline Of(IEnumerable<Area> areas, double snapMetres)
    {
        Geometry[] shapes = [.. areas.Select(area => area.Shape)];
        if (Dissolve.Of(shapes, snapMetres) is { } merged)
            return new(merged, Publishing.Polygons(merged), IsMerged: true);

        return new(Together(shapes), Together(shapes.Select(Publishing.Polygons)), IsMerged: false);
    }

    private static MultiPolygon Together(IEnumerable<Geometry> shapes) =>
        Shapes.Factory.CreateMultiPolygon([.. shapes.SelectMany(Shapes.Parts<Polygon>)]);
}
