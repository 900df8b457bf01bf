using System.Buffers;
using System.Runtime.CompilerServices;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Travel;

/// <summary>Travel as the crow flies, for areas that are points and so have no boundaries to link by.</summary>
internal sealed class DirectTimes : TimeTable
{
    private readonly Region region;
    private readonly IReadOnlyList<Site> allSites;
    private readonly Speeds speeds;
    private readonly TripRule rule;
    private readonly Earth.Place[] places;
    private readonly int[] homes;
    private readonly double leastTurnout;
    private readonly Lazy<Strips> strips;
    private readonly Lazy<Terrain> terrain;

    public DirectTimes(Region region, IReadOnlyList<Site> sites, Speeds speeds, TripRule rule)
        : base(region.Areas.Count, sites.Count)
    {
        this.region = region;
        this.speeds = speeds;
        this.rule = rule;
        allSites = sites;
        places = [.. sites.Select(site => new Earth.Place(site.Point))];
        homes = [.. sites.Select(site => site.Area)];
        leastTurnout = rule.Turnouts.DefaultIfEmpty().Min();
        strips = new(() => new(Array.ConvertAll(places, place => place.Z)));
        terrain = new(() => new(FlatMap.Of(region), Fill));
    }

    public override Terrain Terrain => terrain.Value;

    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        var place = PlaceOf(point);
        for (var site = 0; site < scratch.Length; site++)
            scratch[site] = Minutes(point, place, site);
        return scratch;
    }

    public override void Column(int site, int[] points, Span<double> times)
    {
        for (var k = 0; k < points.Length; k++)
            times[k] = Minutes(points[k], PlaceOf(points[k]), site);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override NearestSites Sooner(int point, double time, int guess)
    {
        var place = PlaceOf(point);
        var row = ArrayPool<double>.Shared.Rent(SiteCount);
        Array.Fill(row, double.PositiveInfinity, 0, SiteCount);
        var reach = ReachOf(time, point);
        foreach (var site in strips.Value.Around(place.Z, reach))
        {
            if (Earth.ChordMetres(places[site], place) <= reach)
                row[site] = Minutes(point, place, site);
        }

        var sooner = NearestSites.Of(row.AsSpan(0, SiteCount), SiteCount).Before(time);
        ArrayPool<double>.Shared.Return(row);
        return sooner;
    }

    public override TimeTable OnSites(int[] sites) =>
        new DirectTimes(region, Array.ConvertAll(sites, site => allSites[site]), speeds, rule.OnSites(sites));

    public override Cover[] CoverBy(int[] stations, Workers workers) =>
        workers.Map(PointCount, point => CoverOf(point, stations));

    private Earth.Place PlaceOf(int point) => new(region.Areas[point].Point);

    // The chord is never longer than the way over the ground, and far quicker to find.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cover CoverOf(int point, int[] stations)
    {
        var place = PlaceOf(point);
        var cover = Cover.None;
        foreach (var site in stations)
        {
            if (MinutesByChord(point, place, site) * 0.999999 <= cover.SecondTime)
                cover = cover.With(site, Minutes(point, place, site));
        }
        return cover;
    }

    private double Minutes(int point, in Earth.Place place, int site) =>
        MinutesOver(Earth.Metres(places[site], place), point, site);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MinutesByChord(int point, in Earth.Place place, int site) =>
        MinutesOver(Earth.ChordMetres(places[site], place), point, site);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MinutesOver(double metres, int point, int site) =>
        rule.Minutes(point, site, speeds.Minutes(metres, homes[site], point));

    // The furthest that a site can be and still reach the point within a time, with a metre to spare.
    private double ReachOf(double time, int point) => speeds.MostMetres(Math.Max(0, time - leastTurnout), point) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(TimeBlock block)
    {
        var points = block.Points;
        var lanes = Array.ConvertAll(points, PlaceOf);

        // By the triangle inequality, every site within any lane's limit is this near to the first lane's point.
        double FromFirst(float limit, int lane) =>
            ReachOf(limit, points[lane]) + Earth.ChordMetres(lanes[lane], lanes[0]);
        var reach = block.Limits.Select(FromFirst).Max();
        foreach (var site in strips.Value.Around(lanes[0].Z, reach))
        {
            if (Earth.ChordMetres(places[site], lanes[0]) > reach)
                continue;

            var times = block.Add(site);
            for (var lane = 0; lane < times.Length; lane++)
                times[lane] = TimeBlock.RoundDown(MinutesByChord(points[lane], lanes[lane], site));
        }
    }
}
