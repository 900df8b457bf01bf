namespace SpatialPMedian;

/// <summary>An input file and how to read it. A plain path converts to one.</summary>
/// <param name="Path">The file. Its format is told by its content.</param>
public sealed record InputFile(string Path)
{
    /// <summary>The field that identifies each row.</summary>
    public string? Id { get; init; }

    /// <summary>The field that names each row.</summary>
    public string? Name { get; init; }

    /// <summary>The layer or sheet, where the file has several.</summary>
    public string? Layer { get; init; }

    /// <summary>The coordinate system, as <c>EPSG:27700</c>, in place of what the file declares.</summary>
    public string? Crs { get; init; }

    /// <summary>The text encoding, in place of what the file declares.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table's coordinate columns, as <c>X,Y</c>, or the one column that holds its positions.</summary>
    public string? Xy { get; init; }

    /// <summary>The decimal mark of numbers stored as text, where the file leaves it open.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// Filters as <c>FIELD=VALUE</c>. A row is kept if it has one of the values for each field named.
    /// </summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The file at a path, read with the defaults.</summary>
    public static implicit operator InputFile(string path) => new(path);
}
