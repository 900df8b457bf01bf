using System.Globalization;
using SpatialPMedian.Input.Formats;

namespace SpatialPMedian.Input.Positions;

/// <summary>
/// Shapes in well-known text, with curves made into lines. NetTopologySuite's reader knows no curves, which GDAL and
/// databases write for many official boundaries.
/// </summary>
internal sealed class WktShapes(string text)
{
    public const string Types =
        "POINT|LINESTRING|POLYGON|MULTIPOINT|MULTILINESTRING|MULTIPOLYGON|GEOMETRYCOLLECTION|"
        + "CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE";

    private int at;

    private char Next
    {
        get
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
                at++;
            return at < text.Length ? text[at] : '\0';
        }
    }

    /// <exception cref="FormatException">The text is not one whole shape.</exception>
    public static Geometry Read(string text)
    {
        var reader = new WktShapes(text);
        var shape = reader.Shape(untagged: "", depth: 0);
        return reader.Next == '\0' ? shape : throw new FormatException();
    }

    /// <param name="untagged">The type that a part has if it doesn't give one.</param>
    /// <param name="depth">How many shapes it lies within.</param>
    private Geometry Shape(string untagged, int depth)
    {
        if (depth > Limits.Nesting)
            throw new FormatException();

        // Z and M follow the type, with or without a space. The numbers themselves show them too.
        var words = Letters();
        var factory = Shapes.Factory;
        if (words.EndsWith("EMPTY", StringComparison.Ordinal))
            return factory.CreateGeometryCollection();

        return (words.Length > 0 ? words.TrimEnd('Z', 'M') : untagged) switch
        {
            "POINT" => Point(),
            "LINESTRING" => factory.CreateLineString(Positions()),
            "CIRCULARSTRING" => factory.CreateLineString(CircularArcs.AsLine(Positions())),
            "COMPOUNDCURVE" => factory.CreateLineString(CircularArcs.Joined(Parts("LINESTRING"))),
            "POLYGON" or "CURVEPOLYGON" => Shapes.Polygon(Parts("LINESTRING").Select(ring => ring.Coordinates)),
            "MULTIPOINT" => Collection("POINT"),
            "MULTILINESTRING" or "MULTICURVE" => Collection("LINESTRING"),
            "MULTIPOLYGON" or "MULTISURFACE" => Collection("POLYGON"),
            "GEOMETRYCOLLECTION" => Collection(""),
            _ => throw new FormatException(),
        };

        Geometry[] Parts(string type) => Listed(() => Shape(type, depth + 1));

        Geometry Collection(string type) => factory.BuildGeometry(Array.FindAll(Parts(type), part => !part.IsEmpty));
    }

    // A multipoint's points may have no brackets, and people put a comma between a lone point's numbers.
    private Point Point()
    {
        if (!Take('('))
            return Shapes.Factory.CreatePoint(Position());

        var x = Number();
        Take(',');
        var point = Shapes.Factory.CreatePoint(PositionFrom(x));
        return Take(')') ? point : throw new FormatException();
    }

    private Coordinate[] Positions() => Listed(Position);

    private Coordinate Position() => PositionFrom(Number());

    private Coordinate PositionFrom(double x)
    {
        var position = new Coordinate(x, Number());

        // Height and measure, which SQL Server may give as NULL.
        for (var extra = 0; extra < 2 && Next is not (',' or ')'); extra++)
            Token();
        return position;
    }

    private T[] Listed<T>(Func<T> read)
    {
        if (!Take('('))
            throw new FormatException();

        var items = new List<T> { read() };
        while (Take(','))
            items.Add(read());
        return Take(')') ? [.. items] : throw new FormatException();
    }

    private double Number()
    {
        var number = double.Parse(Token(), NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(number) ? number : throw new FormatException();
    }

    private ReadOnlySpan<char> Token()
    {
        if (Next == '\0')
            throw new FormatException();

        var start = at;
        while (at < text.Length && text[at] is not (',' or '(' or ')') && !char.IsWhiteSpace(text[at]))
            at++;
        return text.AsSpan(start..at);
    }

    /// <summary>The words up to the next bracket or number, in capitals and run together.</summary>
    private string Letters()
    {
        var letters = new List<char>();
        while (char.IsAsciiLetter(Next))
            letters.Add(char.ToUpperInvariant(text[at++]));
        return string.Concat(letters);
    }

    private bool Take(char mark)
    {
        if (Next != mark)
            return false;
        at++;
        return true;
    }
}
