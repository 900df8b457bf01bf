using System.Buffers.Binary;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// ISO well-known binary, with its curves made into lines. NetTopologySuite's reader knows no curves.
/// </summary>
internal sealed class WkbReader(byte[] bytes, int start, Source source)
{
    /// <summary>PostGIS sets this bit of the type where the code of a coordinate system follows.</summary>
    private const uint HasSridFlag = 0x20000000;

    private int at = start;
    private bool isLittleEndian;

    private enum WkbType : uint
    {
        Point = 1,
        LineString = 2,
        Polygon = 3,
        MultiPoint = 4,
        MultiLineString = 5,
        MultiPolygon = 6,
        GeometryCollection = 7,
        CircularString = 8,
        CompoundCurve = 9,
        CurvePolygon = 10,
        MultiCurve = 11,
        MultiSurface = 12,
        PolyhedralSurface = 15,
        Tin = 16,
        Triangle = 17,
    }

    /// <summary>The code of the coordinate system that the shape named, if it did.</summary>
    public uint? Srid { get; private set; }

    public Geometry Read() => Shape(0);

    /// <summary>
    /// How many numbers follow X and Y. ISO tells Z and M by thousands, the older way by two top bits.
    /// </summary>
    private static int ExtraNumbers(uint code) =>
        ((code & 0xFFFF) / 1000) switch
        {
            0 => (int)((code >> 31) + ((code >> 30) & 1)),
            3 => 2,
            _ => 1,
        };

    private static bool IsCollection(WkbType type) =>
        type
            is (>= WkbType.MultiPoint and <= WkbType.GeometryCollection)
                or WkbType.MultiCurve
                or WkbType.MultiSurface
                or WkbType.PolyhedralSurface
                or WkbType.Tin;

    // An empty point is written as NaN.
    private static Point PointAt(Coordinate position) =>
        double.IsNaN(position.X) ? Shapes.Factory.CreatePoint() : Shapes.Factory.CreatePoint(position);

    private Geometry Shape(int depth)
    {
        Limits.Check(depth, Limits.Nesting, "levels of nesting", source.Name);
        isLittleEndian = Take(1)[0] == 1;
        var code = Whole();
        var type = (WkbType)((code & 0xFFFF) % 1000);
        var extra = ExtraNumbers(code);
        if ((code & HasSridFlag) != 0)
            Srid = Whole();

        var factory = Shapes.Factory;
        return type switch
        {
            WkbType.Point => PointAt(Position(extra)),
            WkbType.LineString => factory.CreateLineString(Positions(extra)),
            WkbType.Polygon or WkbType.Triangle => Shapes.Polygon(Many(() => Positions(extra))),
            WkbType.CircularString => factory.CreateLineString(CircularArcs.AsLine(Positions(extra))),
            WkbType.CompoundCurve => factory.CreateLineString(CircularArcs.Joined(Parts(depth))),
            WkbType.CurvePolygon => Shapes.Polygon(Parts(depth).Select(ring => ring.Coordinates)),
            _ when IsCollection(type) => factory.BuildGeometry(Parts(depth)),
            _ => throw UnknownType(type),
        };
    }

    private Geometry[] Parts(int depth) => Many(() => Shape(depth + 1));

    private Coordinate[] Positions(int extra) => Many(() => Position(extra));

    /// <summary>
    /// A count, and then so many things. None is shorter than four bytes, which shows up a false count.
    /// </summary>
    private T[] Many<T>(Func<T> read)
    {
        var count = Whole();
        if (count > (bytes.Length - at) / 4)
            throw new InvalidDataException("a geometry is cut short.");

        var items = new T[count];
        for (var k = 0; k < items.Length; k++)
            items[k] = read();
        return items;
    }

    private Coordinate Position(int extra)
    {
        var position = new Coordinate(Number(), Number());
        at += sizeof(double) * extra;
        return position;
    }

    private uint Whole() =>
        isLittleEndian
            ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4))
            : BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    private double Number() =>
        isLittleEndian
            ? BinaryPrimitives.ReadDoubleLittleEndian(Take(8))
            : BinaryPrimitives.ReadDoubleBigEndian(Take(8));

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = bytes.AsSpan(at, count);
        at += count;
        return taken;
    }

    private BadInputException UnknownType(WkbType type) =>
        new(
            $"{source.Name} has a geometry of WKB type {type:D}, which we don't read. "
                + "Convert the layer to polygons in a GIS."
        );
}
