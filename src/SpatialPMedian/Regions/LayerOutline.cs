using SpatialPMedian.Input;

namespace SpatialPMedian.Regions;

/// <summary>What one walk over a layer shows of where its shapes lie, in its own coordinates.</summary>
internal sealed class LayerOutline
{
    private readonly bool[] isPoint;
    private readonly List<double> polygonExtents = [];

    public LayerOutline(Layer layer)
    {
        Starts = new(layer.Features.Count);
        isPoint = new bool[layer.Features.Count];
        foreach (var (row, feature) in layer.Features.Index())
        {
            if (feature.Geometry is not { } shape)
                continue;

            Starts[row] = shape.Coordinate;
            isPoint[row] = shape is Point && Starts.Has(row);
            Box.ExpandToInclude(shape.EnvelopeInternal);
            ShapeCount++;
            if (shape.Dimension == Dimension.Curve)
                LineCount++;
            if (shape.Dimension == Dimension.Surface)
                polygonExtents.Add(shape.EnvelopeInternal.MaxExtent);
        }
    }

    /// <summary>The first coordinate of each row's shape.</summary>
    public PointList Starts { get; }

    public Envelope Box { get; } = new();

    public int ShapeCount { get; }

    public int LineCount { get; }

    /// <summary>A point among the shapes, whatever strays there are.</summary>
    public Coordinate Middle =>
        new(Median(Starts.Known.Select(start => start.X)), Median(Starts.Known.Select(start => start.Y)));

    /// <summary>True where the shapes would be absurdly small if their unit were a metre or a foot.</summary>
    public bool IsTiny => polygonExtents.Count > 0 ? Median(polygonExtents) < 1 : Box.MaxExtent is > 0 and < 5;

    public bool IsPoint(int row) => isPoint[row];

    /// <summary>Some of the starts, from all through the layer.</summary>
    public List<Coordinate> Sample(int most)
    {
        var step = Math.Max(1, (ShapeCount + most - 1) / most);
        return [.. Starts.Known.Where((_, place) => place % step == 0)];
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }
}
