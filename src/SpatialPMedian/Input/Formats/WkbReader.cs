using System.Buffers.Binary;

namespace SpatialPMedian.Input.Formats;

/// <summary>ISO well-known binary, with its curves made into lines. NetTopologySuite's reader knows no curves.</summary>
internal sealed class WkbReader(byte[] bytes, int start, Source source)
{
    private const double MostRadiansInAStep = Math.PI / 180;
    private int at = start;
    private bool isLittleEndian;

    public static Geometry Read(byte[] bytes, int start, Source source) => new WkbReader(bytes, start, source).Shape(0);

    private Geometry Shape(int depth)
    {
        Limits.Check(depth, Limits.Nesting, "levels of nesting", source.Name);
        isLittleEndian = bytes[at++] == 1;
        var code = Whole();
        // Z and M are told by ISO's thousands, or by the two top bits in the older way.
        var (type, thousands) = ((code & 0xFFFF) % 1000, (code & 0xFFFF) / 1000);
        var extra = (int)(
            thousands == 3 ? 2
            : thousands > 0 ? 1
            : (code >> 31) + ((code >> 30) & 1)
        );
        var factory = Shapes.Factory;
        return type switch
        {
            1 => Position(extra) is { X: not double.NaN } point ? factory.CreatePoint(point) : factory.CreatePoint(),
            2 => factory.CreateLineString(Many(() => Position(extra))),
            3 or 17 => Shapes.Polygon(Many(() => Many(() => Position(extra)))),
            8 => factory.CreateLineString(Arcs(Many(() => Position(extra)))),
            9 => factory.CreateLineString([
                .. Many(() => Shape(depth + 1))
                    .SelectMany((piece, place) => piece.Coordinates.Skip(place == 0 ? 0 : 1)),
            ]),
            10 => Shapes.Polygon(Many(() => Shape(depth + 1).Coordinates)),
            4 or 5 or 6 or 7 or 11 or 12 or 15 or 16 => factory.BuildGeometry(Many(() => Shape(depth + 1))),
            _ => throw new BadInputException(
                $"{source.Name} has a geometry of WKB type {type}, which we don't read. Convert the layer to polygons in a GIS."
            ),
        };
    }

    // Every other point ends one circular arc and starts the next.
    private static Coordinate[] Arcs(Coordinate[] points) =>
        [
            .. points.Take(1),
            .. Enumerable
                .Range(0, (points.Length - 1) / 2)
                .SelectMany(arc => Arc(points[2 * arc], points[2 * arc + 1], points[2 * arc + 2])),
        ];

    private static IEnumerable<Coordinate> Arc(Coordinate from, Coordinate via, Coordinate to)
    {
        var turn = (via.X - from.X) * (to.Y - from.Y) - (via.Y - from.Y) * (to.X - from.X);
        var isCircle = from.Equals2D(to);
        if (!isCircle && !(Math.Abs(turn) > 1e-9 * from.Distance(via) * from.Distance(to)))
            return [via, to];
        var centre = isCircle
            ? new Coordinate((from.X + via.X) / 2, (from.Y + via.Y) / 2)
            : Triangle.Circumcentre(from, via, to);
        var (radius, first) = (centre.Distance(from), Math.Atan2(from.Y - centre.Y, from.X - centre.X));
        var sweep = isCircle
            ? Math.Tau
            : (Math.Atan2(to.Y - centre.Y, to.X - centre.X) - first + Math.Tau) % Math.Tau - (turn < 0 ? Math.Tau : 0);
        var steps = Math.Max(2, (int)Math.Ceiling(Math.Abs(sweep) / MostRadiansInAStep));
        return Enumerable
            .Range(1, steps - 1)
            .Select(step => first + sweep * step / steps)
            .Select(angle => new Coordinate(centre.X + radius * Math.Cos(angle), centre.Y + radius * Math.Sin(angle)))
            .Append(to);
    }

    private T[] Many<T>(Func<T> read)
    {
        var count = Whole();
        return count <= (bytes.Length - at) / 4
            ? [.. Enumerable.Range(0, (int)count).Select(_ => read())]
            : throw new InvalidDataException("a geometry is cut short.");
    }

    private Coordinate Position(int extra)
    {
        var position = new Coordinate(Number(), Number());
        at += 8 * extra;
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

    private ReadOnlySpan<byte> Take(int count) => bytes.AsSpan((at += count) - count, count);
}
