namespace SpatialPMedian.Input.Formats;

/// <summary>Collects features that each name their own fields, and holds them to the limits as they come.</summary>
internal sealed class LayerBuilder
{
    private readonly Source source;
    private readonly string format;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, int> fields = [];
    private readonly List<string> names = [];
    private readonly RowStore features;
    private long vertexCount;
    private long cellCount;

    public LayerBuilder(Source source, string format, CancellationToken cancellation)
    {
        this.source = source;
        this.format = format;
        this.cancellation = cancellation;
        features = new(source, names);
    }

    public int Count => features.Count;

    public void Add(Geometry? geometry, IEnumerable<KeyValuePair<string, object?>> properties)
    {
        cancellation.ThrowIfCancellationRequested();
        var shape = geometry is { IsEmpty: false } ? geometry : null;
        features.Add(new(features.Count + 1, shape, ValuesOf(properties)));

        vertexCount += geometry?.NumPoints ?? 0;
        cellCount += fields.Count;
        Limits.Check(features.Count, Limits.Features, "features", source.Name);
        Limits.Check(vertexCount, Limits.Vertices, "vertices", source.Name);
        Limits.Check(cellCount, Limits.Cells, "cells", source.Name);
    }

    public Layer Build() => new(source, format, names, features.Rows);

    private object?[] ValuesOf(IEnumerable<KeyValuePair<string, object?>> properties)
    {
        var values = new object?[fields.Count];
        foreach (var (name, value) in properties)
        {
            var isNewField = fields.TryAdd(name, fields.Count);
            if (isNewField)
            {
                names.Add(name);
                Limits.Check(fields.Count, Limits.Fields, "fields", source.Name);
                Array.Resize(ref values, Math.Max(values.Length, fields.Count + fields.Count / 2));
            }
            values[fields[name]] = value;
        }
        return values;
    }
}
