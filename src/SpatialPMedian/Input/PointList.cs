namespace SpatialPMedian.Input;

/// <summary>A position, or none, for each row of a layer, in 16 bytes a row.</summary>
internal sealed class PointList
{
    private readonly double[] xs;
    private readonly double[] ys;

    /// <summary>At first no row has a position.</summary>
    public PointList(int count)
    {
        xs = new double[count];
        ys = new double[count];
        Array.Fill(xs, double.NaN);
    }

    public int Count => xs.Length;

    /// <summary>The positions of the rows that have one.</summary>
    public IEnumerable<Coordinate> Known => Enumerable.Range(0, Count).Select(row => this[row]).OfType<Coordinate>();

    public Coordinate? this[int row]
    {
        get => Has(row) ? new(xs[row], ys[row]) : null;
        set
        {
            xs[row] = value?.X ?? double.NaN;
            ys[row] = value?.Y ?? double.NaN;
        }
    }

    public bool Has(int row) => !double.IsNaN(xs[row]);
}
