using System.Buffers;

namespace SpatialPMedian.Solvers.Problems;

/// <summary>Some of a table's sites, given in rising order and numbered anew from 0.</summary>
internal sealed class SiteSubset : TimeTable
{
    private readonly TimeTable whole;
    private readonly int[] sites;
    private readonly int[] numbers;

    public SiteSubset(TimeTable whole, int[] sites)
        : base(whole.PointCount, sites.Length)
    {
        this.whole = whole;
        this.sites = sites;
        numbers = Arrays.PlacesIn(sites, whole.SiteCount);
    }

    public override Terrain? Terrain =>
        whole.Terrain is { } terrain ? terrain with { Fill = terrain.Fill + (block => block.Renumber(numbers)) } : null;

    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        var rented = ArrayPool<double>.Shared.Rent(whole.SiteCount);
        var row = whole.Row(point, rented.AsSpan(0, whole.SiteCount));
        for (var number = 0; number < sites.Length; number++)
            scratch[number] = row[sites[number]];
        ArrayPool<double>.Shared.Return(rented);
        return scratch;
    }

    public override NearestSites Nearest(int point, int count)
    {
        // Ask the whole table for enough to hold that many of ours, and for more until it does.
        for (var asked = 1.05 * count * whole.SiteCount / SiteCount; ; asked *= 1.6)
        {
            var near = whole.Nearest(point, (int)Math.Min(whole.SiteCount, asked));
            var ranks = Enumerable
                .Range(0, near.Count)
                .Where(rank => numbers[near.Sites[rank]] >= 0)
                .Take(count)
                .ToArray();
            var hasNoMore = near.Count < (int)asked;
            if (ranks.Length == count || hasNoMore)
                return new(numbers.At(near.Sites.At(ranks)), near.Times.At(ranks));
        }
    }

    public override void Column(int site, int[] points, Span<double> times) => whole.Column(sites[site], points, times);

    public override TimeTable Unremembered() => whole.Unremembered().OnSites(sites);

    public override Cover[] CoverBy(int[] stations, Workers workers) =>
        Array.ConvertAll(whole.CoverBy(sites.At(stations), workers), Renumbered);

    private Cover Renumbered(Cover cover) =>
        cover with
        {
            First = NumberOf(cover.First),
            Second = NumberOf(cover.Second),
        };

    private int NumberOf(int site) => site < 0 ? -1 : numbers[site];
}
