namespace SpatialPMedian.Input.Formats;

/// <summary>Collects features that each name their own fields, and holds them to the limits as they come.</summary>
internal sealed class LayerBuilder(Source source, string format, CancellationToken cancellation)
{
    private readonly OrderedDictionary<string, int> fields = [];
    private readonly List<Feature> features = [];
    private long vertices;
    private long cells;

    public int Count => features.Count;

    public void Add(Geometry? geometry, IEnumerable<KeyValuePair<string, object?>> properties)
    {
        cancellation.ThrowIfCancellationRequested();
        var values = new object?[fields.Count];
        foreach (var (name, value) in properties)
        {
            if (fields.TryAdd(name, fields.Count))
            {
                Limits.Check(fields.Count, Limits.Fields, "fields", source.Name);
                Array.Resize(ref values, Math.Max(values.Length, fields.Count + fields.Count / 2));
            }
            values[fields[name]] = value;
        }
        features.Add(new(features.Count + 1, geometry is { IsEmpty: false } ? geometry : null, values));
        Limits.Check(features.Count, Limits.Features, "features", source.Name);
        Limits.Check(vertices += geometry?.NumPoints ?? 0, Limits.Vertices, "vertices", source.Name);
        Limits.Check(cells += fields.Count, Limits.Cells, "cells", source.Name);
    }

    public Layer Build() => new(source, format, [.. fields.Keys], features);
}
