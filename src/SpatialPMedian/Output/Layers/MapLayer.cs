using SpatialPMedian.Input;

namespace SpatialPMedian.Output.Layers;

internal enum FieldType
{
    Text,
    Integer,
    Real,
}

/// <summary>A layer to write, in any format. Its geometry is ready to publish, and each field has one type.</summary>
/// <param name="Name">The file's or table's name.</param>
/// <param name="GeometryType">The one type of all its geometry, as GeoJSON names it.</param>
/// <param name="Fields">In order.</param>
/// <param name="Rows">Values are text, an int, a double or null.</param>
internal sealed record MapLayer(
    string Name,
    string GeometryType,
    IReadOnlyList<(string Name, FieldType Type)> Fields,
    IEnumerable<(Geometry Shape, object?[] Values)> Rows
)
{
    /// <summary>A feature for each item. <see cref="Publishing"/> makes its shape ready.</summary>
    public static MapLayer Of<T>(
        string name,
        string geometryType,
        IEnumerable<T> items,
        Func<T, Geometry> shape,
        params Column<T>[] columns
    )
    {
        object?[] Values(T item) => Array.ConvertAll(columns, column => column.Value(item));

        var fields = Array.ConvertAll(columns, column => (column.Name, column.Type));
        return new(name, geometryType, fields, items.Select(item => (shape(item), Values(item))));
    }

    /// <summary>A straight line for each item.</summary>
    public static MapLayer OfLines<T>(
        string name,
        IEnumerable<T> items,
        Func<T, Coordinate> from,
        Func<T, Coordinate> to,
        params Column<T>[] columns
    )
    {
        LineString[] Parts(T item) => Publishing.Line(from(item), to(item));

        // RFC 7946 cuts a line at the 180th meridian. A layer has one geometry type, so one cut line makes all multi.
        var all = items.ToList();
        if (all.Exists(item => Parts(item).Length > 1))
            return Of(name, "MultiLineString", all, item => Shapes.Factory.CreateMultiLineString(Parts(item)), columns);
        return Of(name, "LineString", all, item => Parts(item)[0], columns);
    }
}

/// <summary>A field of a layer, and how to get it from an item.</summary>
internal sealed record Column<T>(string Name, FieldType Type, Func<T, object?> Value)
{
    public Column(string name, Func<T, string?> text)
        : this(name, FieldType.Text, text) { }

    public Column(string name, Func<T, int> count)
        : this(name, FieldType.Integer, item => count(item)) { }

    /// <summary>A real number, rounded to so many decimal places, or with every digit where that is null.</summary>
    public Column(string name, Func<T, double?> number, int? digits = 7)
        : this(name, FieldType.Real, item => Rounded(number(item), digits)) { }

    private static double? Rounded(double? number, int? digits) =>
        number is null || digits is null ? number : Math.Round(number.Value, digits.Value);
}
