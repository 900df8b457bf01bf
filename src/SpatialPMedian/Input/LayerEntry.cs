namespace SpatialPMedian.Input;

/// <summary>A layer that a file holds, not read until it is wanted.</summary>
internal sealed record LayerEntry(string Name, Func<Layer> Read);
