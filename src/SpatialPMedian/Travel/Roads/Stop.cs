using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Roads;

/// <summary>A point that must be joined to the roads: a site, or else an area's point.</summary>
internal sealed record Stop(Coordinate Point, string Label, Site? Site)
{
    public TripEnd End => Site is null ? TripEnd.End : TripEnd.Start;

    /// <summary>The areas in their order, and then the sites in theirs.</summary>
    public static Stop[] Of(Region region, IReadOnlyList<Site> sites) =>
        [
            .. region.Areas.Select(area => new Stop(area.Point, area.Label, null)),
            .. sites.Select(site => new Stop(site.Point, LabelOf(site, region), site)),
        ];

    private static string LabelOf(Site site, Region region) =>
        site.Kind == SiteKind.AreaPoint ? region.Areas[site.Area].Label : Words.Printable(site.Id);
}
