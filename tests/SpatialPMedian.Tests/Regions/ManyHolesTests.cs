using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Rings;

namespace SpatialPMedian.Tests.Regions;

/// <summary>
/// Shapes with enough holes to be taken apart into clusters, against the library given them whole. Corners are whole
/// numbers, so that the rings thrown in often touch, nest or coincide.
/// </summary>
public class ManyHolesTests
{
    [Fact]
    public void The_test_of_validity_agrees_with_the_librarys()
    {
        var shapes = Enumerable.Range(0, 150).Select(seed => Lakeland(new(seed), extraRings: 1 + seed % 3)).ToList();
        Assert.All(shapes, shape => Assert.Equal(shape.IsValid, Validity.Holds(shape)));
        Assert.InRange(shapes.Count(shape => shape.IsValid), 15, 135);
    }

    [Fact]
    public void Mending_gives_the_ground_inside_an_odd_number_of_a_polygons_rings() =>
        Assert.All(Enumerable.Range(0, 8), seed =>
        {
            var shape = Lakeland(new(seed), extraRings: 25);
            var mended = Repair.Mended(shape);
            Assert.True(mended.IsValid);

            var expected = OverlayNGRobust.Union([.. Shapes.Parts<Polygon>(shape).Select(RingByRing)]);
            Assert.Equal(0, OverlayNGRobust.Overlay(expected, mended, SpatialFunction.SymDifference).Area, 1e-6);
        });

    private static Geometry RingByRing(Polygon polygon) =>
        Shapes
            .Rings(polygon)
            .Distinct()
            .Select(Geometry (ring) => Shapes.Polygon([ring.Coordinates]))
            .Aggregate(
                (ground, ring) => Shapes.Polygons(OverlayNGRobust.Overlay(ground, ring, SpatialFunction.SymDifference))
            );

    // Lakes in the south, a great one in the north, and triangles anywhere in the north as further lakes or as parts.
    private static MultiPolygon Lakeland(Random random, int extraRings)
    {
        List<Coordinate[]> rings =
        [
            Box(0, -20, 30, 40),
            Box(10, 2, 16, 16),
            .. Enumerable.Range(0, 110).Select(k => Box(1 + 2 * (k % 14), -19 + 2 * (k / 14), 1, 1)),
        ];
        var parts = new List<Polygon>();
        for (var extra = 0; extra < extraRings; extra++)
        {
            var x = random.Next(-2, 30);
            var y = random.Next(-5, 20);
            var size = random.Next(1, 5);
            Coordinate[] triangle = [new(x, y), new(x + size, y + 1), new(x + 1, y + size + 1)];
            if (random.Next(2) == 0)
                rings.Add(triangle);
            else
                parts.Add(Shapes.Polygon([triangle]));
        }
        return Shapes.Factory.CreateMultiPolygon([Shapes.Polygon(rings), .. parts]);
    }

    private static Coordinate[] Box(double x, double y, double width, double height) =>
        [new(x, y), new(x + width, y), new(x + width, y + height), new(x, y + height)];
}
