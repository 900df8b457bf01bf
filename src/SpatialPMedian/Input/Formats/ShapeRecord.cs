using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace SpatialPMedian.Input.Formats;

/// <summary>One record of a shapefile: a type, and then either a point, or a box, counts and points.</summary>
internal readonly ref struct ShapeRecord(ReadOnlySpan<byte> content)
{
    private const int PointBytes = 16;

    /// <summary>Where the counts start, after the type and the box.</summary>
    private const int CountsAt = 36;

    /// <summary>The format's "no data" is any number below this.</summary>
    private const double LeastNumber = -1e38;

    private readonly ReadOnlySpan<byte> bytes = content;

    private enum ShapeType
    {
        Null = 0,
        Point = 1,
        Line = 3,
        Polygon = 5,
        MultiPoint = 8,
        MultiPatch = 31,
    }

    public int Length => bytes.Length;

    public int MostVertices =>
        Type is ShapeType.Line or ShapeType.Polygon or ShapeType.MultiPoint ? bytes.Length / PointBytes : 1;

    private ShapeType Type
    {
        get
        {
            // Types 11 to 18 add Z and 21 to 28 add M, both after the plain coordinates.
            var code = bytes.IsEmpty ? 0 : IntAt(0);
            return (ShapeType)(code is > 10 and < 30 ? code % 10 : code);
        }
    }

    public Geometry? Shape(Source source) =>
        Type switch
        {
            ShapeType.Null => null,
            ShapeType.Point => Point(),
            ShapeType.MultiPoint => MultiPoint(),
            ShapeType.Line => Shapes.Factory.CreateMultiLineString([
                .. Parts().Select(Shapes.Factory.CreateLineString),
            ]),
            ShapeType.Polygon => RingNesting.Polygons(Parts()),
            ShapeType.MultiPatch => throw MultiPatch(source),
            _ => throw UnknownType(),
        };

    private static Coordinate[] Points(ReadOnlySpan<byte> points, int from, int to)
    {
        var numbers = MemoryMarshal.Cast<byte, double>(points[checked(PointBytes * from)..checked(PointBytes * to)]);
        var coordinates = new Coordinate[to - from];
        for (var k = 0; k < coordinates.Length; k++)
            coordinates[k] = new(numbers[2 * k], numbers[2 * k + 1]);
        return coordinates;
    }

    private static BadInputException MultiPatch(Source source) =>
        new($"{source.Name} holds 3D multipatch shapes. Convert them to polygons in a GIS.");

    private static InvalidDataException UnknownType() =>
        new("a record has no known shape type, so the file is damaged or its .shx is missing or belongs to another.");

    private Point? Point()
    {
        var position = Points(bytes[4..], 0, 1)[0];
        return position.X > LeastNumber ? Shapes.Factory.CreatePoint(position) : null;
    }

    private MultiPoint MultiPoint() =>
        Shapes.Factory.CreateMultiPointFromCoords(Points(bytes[(CountsAt + 4)..], 0, IntAt(CountsAt)));

    // The two counts are followed by the number of each part's first point, and then by the points.
    private List<Coordinate[]> Parts()
    {
        const int FirstPointsAt = CountsAt + 8;
        var partCount = IntAt(CountsAt);
        var pointCount = IntAt(CountsAt + 4);
        var points = bytes[checked(FirstPointsAt + 4 * partCount)..];

        var parts = new List<Coordinate[]>();
        for (var part = 0; part < partCount; part++)
        {
            var from = IntAt(FirstPointsAt + 4 * part);
            var to = part + 1 < partCount ? IntAt(FirstPointsAt + 4 * (part + 1)) : pointCount;
            parts.Add(Points(points, from, to));
        }
        return parts;
    }

    private int IntAt(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);
}
