using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>One of the two sets of labels in a matrix.</summary>
/// <param name="Labels">In the file's order.</param>
/// <param name="Description">Where they stand, for a message.</param>
/// <param name="IsRowNumbers">True for a column in which a router writes row numbers rather than ids.</param>
internal sealed record Side(IReadOnlyList<string> Labels, string Description, bool IsRowNumbers = false);

/// <summary>A value in the file, and the numbers of its labels on the first and second sides.</summary>
internal readonly record struct Cell(Feature Row, int Field, int First, int Second);

/// <summary>A matrix as it is laid out, before its labels mean anything. The first side is usually the sites.</summary>
internal abstract class MatrixTable(Layer layer)
{
    public Layer Layer => layer;

    public abstract Side First { get; }

    public abstract Side Second { get; }

    /// <summary>The fields that hold values, given which labels of the first side are used.</summary>
    public abstract int[] CostFields(Func<int, bool> isFirstUsed);

    public abstract IEnumerable<Cell> Cells(CancellationToken cancellation);
}
