namespace SpatialPMedian.Output.Layers;

internal enum FieldType
{
    Text,
    Integer,
    Real,
}

/// <summary>A layer to write, in any format. Its geometry is ready to publish, and each field keeps one type.</summary>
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
    public static MapLayer Of<T>(
        string name,
        string geometryType,
        IEnumerable<T> items,
        Func<T, Geometry> shape,
        params Column<T>[] columns
    ) =>
        new(
            name,
            geometryType,
            Array.ConvertAll(columns, column => (column.Name, column.Type)),
            items.Select(item => (shape(item), Array.ConvertAll(columns, column => column.Value(item))))
        );
}

internal sealed record Column<T>(string Name, FieldType Type, Func<T, object?> Value)
{
    public Column(string name, Func<T, string?> text)
        : this(name, FieldType.Text, text) { }

    public Column(string name, Func<T, int> count)
        : this(name, FieldType.Integer, item => count(item)) { }

    public Column(string name, Func<T, double?> number, int digits = 7)
        : this(name, FieldType.Real, item => number(item) is { } value
                ? digits < 0
                    ? value
                    : Math.Round(value, digits)
                : null) { }
}
