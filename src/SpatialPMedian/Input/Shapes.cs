using NetTopologySuite;
using NetTopologySuite.Geometries.Implementation;

namespace SpatialPMedian.Input;

/// <summary>
/// Builds geometry from whatever a file holds: rings are closed, and those too short to be rings are left empty.
/// </summary>
internal sealed class Shapes()
    : GeometryFactory(
        new PrecisionModel(),
        0,
        CoordinateArraySequenceFactory.Instance,
        new NtsGeometryServices(GeometryOverlay.NG)
    )
{
    public static Shapes Factory { get; } = new();

    public override LinearRing CreateLinearRing(CoordinateSequence coordinates)
    {
        var points = coordinates?.ToCoordinateArray() ?? [];
        if (points.Length > 0 && !points[0].Equals2D(points[^1]))
            points = [.. points, points[0].Copy()];
        return base.CreateLinearRing(CoordinateSequenceFactory.Create(points.Length < 4 ? [] : points));
    }

    public override LineString CreateLineString(CoordinateSequence coordinates) =>
        base.CreateLineString(coordinates?.Count == 1 ? CoordinateSequenceFactory.Create([]) : coordinates);

    public override Polygon CreatePolygon(LinearRing shell, LinearRing[] holes)
    {
        if (shell is null || shell.IsEmpty || holes is null)
            return base.CreatePolygon(shell, []);
        return base.CreatePolygon(shell, Array.FindAll(holes, hole => !hole.IsEmpty));
    }

    /// <summary>A polygon of an outer ring and then its holes.</summary>
    public static Polygon Polygon(IEnumerable<Coordinate[]> rings)
    {
        var closed = rings.Select(Factory.CreateLinearRing).ToArray();
        return closed.Length == 0 ? Factory.CreatePolygon() : Factory.CreatePolygon(closed[0], closed[1..]);
    }

    /// <summary>The parts of one type, however deep in collections they lie.</summary>
    public static IEnumerable<T> Parts<T>(Geometry? geometry)
        where T : Geometry =>
        geometry switch
        {
            GeometryCollection collection => collection.Geometries.SelectMany(Parts<T>),
            T { IsEmpty: false } part => [part],
            _ => [],
        };

    public static IEnumerable<LineString> Rings(Geometry geometry) =>
        Parts<Polygon>(geometry).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell));

    public static MultiPolygon Polygons(Geometry? geometry) =>
        Factory.CreateMultiPolygon([.. Parts<Polygon>(geometry)]);

    /// <summary>The same shape with each run of coordinates replaced.</summary>
    public static Geometry Map(Geometry geometry, Func<Coordinate[], Coordinate[]> map) =>
        geometry switch
        {
            { IsEmpty: true } => geometry,
            Point point => Factory.CreatePoint(map(point.Coordinates)[0]),
            LineString line => Factory.CreateLineString(map(line.Coordinates)),
            Polygon polygon => Polygon(Rings(polygon).Select(ring => map(ring.Coordinates))),
            MultiPolygon => Factory.CreateMultiPolygon([.. MapParts(geometry, map).Cast<Polygon>()]),
            _ => Factory.CreateGeometryCollection([.. MapParts(geometry, map)]),
        };

    private static IEnumerable<Geometry> MapParts(Geometry collection, Func<Coordinate[], Coordinate[]> map) =>
        ((GeometryCollection)collection).Geometries.Select(part => Map(part, map));
}
