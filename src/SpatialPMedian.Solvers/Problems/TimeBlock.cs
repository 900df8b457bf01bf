using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>
/// The times to a few neighbouring points, side by side in lanes, from each site that is within the limit of any of
/// them. A time within its lane's limit is rounded down a little, and never up. One past the limit may be overstated.
/// A <see cref="Terrain"/> fills it, and it can be filled again.
/// </summary>
internal sealed class TimeBlock
{
    /// <summary>The number of lanes is a multiple of this.</summary>
    public const int Width = 8;

    private readonly List<int> sites = [];
    private float[] times = [];

    /// <summary>The point in each lane. A point may have several.</summary>
    public int[] Points { get; private set; } = [];

    public float[] Limits { get; set; } = [];

    public int RowCount => sites.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float RoundDown(double value) => (float)(value * (1 - 1.0 / (1 << 23)));

    /// <summary>Takes off more than a few steps of arithmetic in single precision can have added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> RoundDown(Vector256<float> values) => values * (1 - 1f / (1 << 21));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<float>> Vectors(Span<float> lanes) =>
        MemoryMarshal.Cast<float, Vector256<float>>(lanes);

    /// <summary>Empties the block, and says what it is to hold next.</summary>
    public void Ask(int[] points, float[] limits)
    {
        Points = points;
        Limits = limits;
        sites.Clear();
    }

    public int SiteOf(int row) => sites[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(int row) => times.AsSpan(row * Points.Length, Points.Length);

    /// <summary>A new row, for the caller to write.</summary>
    public Span<float> Add(int site)
    {
        sites.Add(site);
        var needed = checked(sites.Count * Points.Length);
        if (needed > times.Length)
            Array.Resize(ref times, (int)Math.Min(Array.MaxLength, needed * 3L / 2));
        return Row(sites.Count - 1);
    }

    /// <summary>Gives each site a new number, and drops those whose number is -1.</summary>
    public void Renumber(int[] numbers)
    {
        var kept = 0;
        for (var row = 0; row < sites.Count; row++)
        {
            if (numbers[sites[row]] < 0)
                continue;
            Row(row).CopyTo(Row(kept));
            sites[kept++] = numbers[sites[row]];
        }
        CollectionsMarshal.SetCount(sites, kept);
    }
}
