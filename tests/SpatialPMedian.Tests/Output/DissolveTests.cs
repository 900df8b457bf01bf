using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SpatialPMedian.Input;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Tests.Output;

public class DissolveTests
{
    [Fact]
    public void Valid_areas_that_overlap_between_shared_edges_are_merged()
    {
        var west = Shape("POLYGON ((.488 50.063, .523 50.034, .544 49.963, .454 49.968, .443 49.975, .488 50.063))");
        var east = Shape(
            "MULTIPOLYGON (((.539 49.955, .523 50.034, .488 50.063, .893 50.088, .539 49.955)),"
                + "((.539 49.955, .439 49.813, .443 49.975, .454 49.968, .539 49.955)))"
        );

        var merged = Dissolve.Of([west, east], snapMetres: 1);

        Assert.True(merged.IsValid);
        Assert.Equal(west.Area + east.Area - west.Intersection(east).Area, merged.Area, 1e-6);
    }

    [Fact]
    public void Triangles_that_share_edges_and_overlap_at_random_always_merge()
    {
        var random = new Random(4);
        Coordinate Corner() => new(random.Next(4) / 100.0, 50 + random.Next(4) / 100.0);
        Geometry Triangle(int _) =>
            Shapes.Polygons(
                Shapes.Polygon([
                    [Corner(), Corner(), Corner()],
                ])
            );

        for (var round = 0; round < 150; round++)
        {
            var shapes = Enumerable.Range(0, 100).Select(Triangle).Where(shape => shape.Area > 1e-6).Take(5).ToArray();
            var merged = Dissolve.Of(shapes, snapMetres: 1);

            Assert.True(merged.IsValid);
            Assert.All(shapes, shape => Assert.True(merged.Covers(shape.Centroid)));
        }
    }

    [Fact]
    public void Areas_that_no_overlay_can_merge_are_kept_side_by_side()
    {
        var bowTie = Shape("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
        var square = Shape("POLYGON ((1 0, 3 0, 3 3, 1 3, 1 0))");
        Area AreaOf(Geometry shape) => new("", "", shape, shape.Coordinate, 1, []);

        var outline = Outline.Of([AreaOf(bowTie), AreaOf(square)], snapMetres: 1);

        Assert.False(outline.IsMerged);
        Assert.Equal(2, outline.Published.NumGeometries);
    }

    private static MultiPolygon Shape(string wkt) =>
        Shapes.Polygons(Shapes.Factory.CreateGeometry(new WKTReader().Read(wkt)));
}
