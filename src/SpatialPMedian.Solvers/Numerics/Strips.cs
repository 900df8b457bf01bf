namespace SpatialPMedian.Solvers.Numerics;

/// <summary>Places in order along one axis, to find those in a strip across it.</summary>
internal sealed class Strips
{
    private readonly int[] places;
    private readonly double[] sorted;

    public Strips(double[] coordinates)
    {
        places = [.. Enumerable.Range(0, coordinates.Length).OrderBy(place => coordinates[place])];
        sorted = coordinates.At(places);
    }

    /// <summary>The places no further than a distance from a coordinate.</summary>
    public ReadOnlySpan<int> Around(double coordinate, double distance) =>
        places.AsSpan(CountUpTo(Math.BitDecrement(coordinate - distance))..CountUpTo(coordinate + distance));

    private int CountUpTo(double limit)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (sorted[middle] <= limit)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
