namespace SpatialPMedian.Solvers.Search;

/// <summary>A kernel that <see cref="Shortlists"/> made, and the way back to the problem's units and points.</summary>
/// <param name="Kernel">The lists in ticks.</param>
/// <param name="Scale">Ticks to one unit of cost: a power of two.</param>
/// <param name="IsWhole">Every cost is a whole number of units, so every plan's value is too.</param>
/// <param name="Rows">Which list each of the kernel's points is.</param>
internal sealed record ScaledKernel(Kernel Kernel, double Scale, bool IsWhole, int[] Rows);
