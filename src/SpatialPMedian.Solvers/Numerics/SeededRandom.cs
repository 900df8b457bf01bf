namespace SpatialPMedian.Solvers.Numerics;

/// <summary>
/// SplitMix64. System.Random doesn't promise the same sequence in every .NET version, and runs must repeat.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed;

    public long NextSeed()
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return (long)(z ^ (z >> 31));
    }

    /// <summary>Seeds for searches that run side by side.</summary>
    public long[] NextSeeds(int count) => [.. Enumerable.Range(0, count).Select(_ => NextSeed())];

    public int Below(int limit) => (int)(((ulong)NextSeed() >> 32) * (ulong)limit >> 32);

    /// <summary>As <see cref="Below"/>, but the lower a number is, the likelier.</summary>
    public int LowBelow(int limit) => Below(1 + Below(limit));

    public double Fraction() => ((ulong)NextSeed() >> 11) / (double)(1UL << 53);
}
