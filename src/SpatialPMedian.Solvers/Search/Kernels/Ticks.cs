namespace SpatialPMedian.Solvers.Search;

/// <summary>Chooses the size of a tick. <see cref="Kernel"/> says what ticks are for.</summary>
internal static class Ticks
{
    /// <summary>The power of two that brings a positive total to between 2^bits and twice that.</summary>
    public static double PerUnit(double total, int bits) => Math.ScaleB(1, Math.Min(1000, bits - Math.ILogB(total)));
}
