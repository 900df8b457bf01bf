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

    [Theory]
    [InlineData(0, true)]
    [InlineData(-1, false)]
    public void Holes_may_touch_the_shell_but_not_pass_it(int lastTipY, bool isValid)
    {
        var shape = Shapes.Polygon([Box(0, 0, 500, 9), .. Teeth().SkipLast(1), Tooth(480, lastTipY)]);
        Assert.Equal(isValid, Validity.Holds(shape));
    }

    [Fact]
    public void A_hole_that_touches_the_shell_twice_cuts_the_ground_in_two()
    {
        Coordinate[] across = [new(490, 0), new(491, 4), new(490, 9), new(489, 4)];
        Assert.False(Validity.Holds(Shapes.Polygon([Box(0, 0, 500, 9), .. Teeth(), across])));
    }

    [Fact]
    public void Holes_that_touch_the_shell_outlast_a_merging_unless_another_shape_fills_them()
    {
        Geometry[] shapes =
        [
            Shapes.Polygon([Box(0, 0, 500, 9), .. Teeth()]),
            Shapes.Polygon([Box(0, 9, 500, 1)]),
            Shapes.Polygon([Tooth(8, 0)]),
            Shapes.Polygon([Box(13, 1, 6, 6)]),
        ];
        var holesGiven = 0;

        var merged = OwnLakes.SetAside(shapes, reach: 0.1, filled =>
        {
            holesGiven = filled.SelectMany(Shapes.Parts<Polygon>).Sum(polygon => polygon.NumInteriorRings);
            return OverlayNGRobust.Union(filled);
        });

        // A tooth is 2 in area. One is filled, and the box leaves of another only its tip.
        Assert.True(merged.IsValid);
        Assert.Equal(500 * 10 - 118 * 2 - 0.5, merged.Area, 1e-9);
        Assert.InRange(holesGiven, 2, 4);
    }

    private static IEnumerable<Coordinate[]> Teeth() => Enumerable.Range(1, 120).Select(k => Tooth(4 * k, 0));

    private static Coordinate[] Tooth(double x, double tipY) => [new(x, tipY), new(x + 1, 2), new(x - 1, 2)];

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
