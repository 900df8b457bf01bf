using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>A table with every time put through one rising curve, so that neighbouring points stay alike.</summary>
internal sealed class CurvedTimes : MappedTimes
{
    private readonly TimeTable table;
    private readonly Func<double, double> curve;
    private readonly Func<double, double> inverse;

    public CurvedTimes(TimeTable table, Func<double, double> curve, Func<double, double> inverse)
        : base(table, (_, time) => curve(time))
    {
        this.table = table;
        this.curve = curve;
        this.inverse = inverse;
    }

    public override Terrain? Terrain =>
        table.Terrain is { } terrain ? terrain with { Fill = block => Fill(block, terrain) } : null;

    public override NearestSites Sooner(int point, double time, int guess)
    {
        // A little more is asked for, since the inverse is not exact in its last digits.
        var (sites, times) = table.Sooner(point, inverse(time) * 1.000001 + 1e-9, guess);
        return new NearestSites(sites, Array.ConvertAll(times, curve.Invoke)).Before(time);
    }

    public override TimeTable OnSites(int[] sites) => new CurvedTimes(table.OnSites(sites), curve, inverse);

    public override TimeTable Unremembered() => new CurvedTimes(table.Unremembered(), curve, inverse);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(TimeBlock block, Terrain plain)
    {
        var limits = block.Limits;
        block.Limits = Array.ConvertAll(limits, limit => MathF.BitIncrement((float)inverse(limit)));
        plain.Fill(block);
        block.Limits = limits;

        for (var row = 0; row < block.RowCount; row++)
        {
            foreach (ref var time in block.Row(row))
                time = float.IsFinite(time) ? TimeBlock.RoundDown(curve(time)) : time;
        }
    }
}
