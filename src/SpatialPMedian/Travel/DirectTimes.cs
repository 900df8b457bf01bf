using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Travel;

/// <summary>Travel as the crow flies, for areas that are points and so have no boundaries to link by.</summary>
internal sealed class DirectTimes(Region region, IReadOnlyList<Site> sites, Speeds speeds, TripRule rule)
    : TimeTable(region.Areas.Count, sites.Count)
{
    private readonly Earth.Place[] places = [.. sites.Select(site => new Earth.Place(site.Point))];
    private readonly int[] homes = [.. sites.Select(site => site.Area)];

    public override ReadOnlySpan<double> Row(int point, Span<double> scratch)
    {
        var place = new Earth.Place(region.Areas[point].Point);
        for (var site = 0; site < scratch.Length; site++)
            scratch[site] = Minutes(point, place, site);
        return scratch;
    }

    public override void Column(int site, int[] points, Span<double> times)
    {
        for (var k = 0; k < points.Length; k++)
            times[k] = Minutes(points[k], new Earth.Place(region.Areas[points[k]].Point), site);
    }

    public override Cover[] CoverBy(int[] stations, Workers workers) =>
        workers.Map(PointCount, point => CoverOf(point, stations));

    private Cover CoverOf(int point, int[] stations)
    {
        var place = new Earth.Place(region.Areas[point].Point);
        var cover = Cover.None;
        foreach (var site in stations)
            cover = cover.With(site, Minutes(point, place, site));
        return cover;
    }

    private double Minutes(int point, in Earth.Place place, int site)
    {
        var metres = Earth.Metres(places[site], place);
        return rule.Minutes(point, site, speeds.Minutes(metres, homes[site], point));
    }
}
