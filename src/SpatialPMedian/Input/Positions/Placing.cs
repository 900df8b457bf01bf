namespace SpatialPMedian.Input.Positions;

/// <summary>The places that a table's columns gave its rows, and what they say of their coordinate system.</summary>
internal sealed record Placing(PointList Points)
{
    /// <summary>By row, the shapes that are no single point.</summary>
    public Dictionary<int, Geometry> Others { get; } = [];

    public string? Crs { get; init; }

    public bool IsWgs84ByDefault { get; init; }

    /// <summary>The --xy that reads the positions the other way round.</summary>
    public string? SwappedXy { get; init; }

    public Remark? Remark { get; init; }

    public Geometry? ShapeOf(int row) =>
        Points[row] is { } point ? Shapes.Factory.CreatePoint(point) : Others.GetValueOrDefault(row);
}
