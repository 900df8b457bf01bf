using SpatialPMedian.Planning.Review;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output.Layers;

/// <summary>The layers of a plan's zones and alternatives. The names are a contract, as in the other layers.</summary>
internal sealed class ReviewLayers(Plan plan, PlanShapes shapes)
{
    /// <summary>With many new stations nearly every site would do for each, and the layer would be vast.</summary>
    private const int MostGroundFeatures = 20_000;

    /// <summary>Whether the ground for a station is made of areas, and not of the points of a list of sites.</summary>
    public static bool HasGroundOfAreas(Plan plan) =>
        plan.Study.Region.HasBoundaries && plan.Job.Sites.Candidates is null;

    public MapLayer Zones()
    {
        List<Column<Zone>> columns =
        [
            new("zone", zone => zone.Name),
            new("demand", zone => zone.Demand, digits: null),
            .. Figures("", ZoneFigures.After),
        ];
        if (plan.Before is not null)
            columns.AddRange(Figures("_before", ZoneFigures.Before));

        var type = plan.Study.Region.HasBoundaries ? "MultiPolygon" : "MultiPoint";
        return MapLayer.Of("zones", type, plan.Review.Zones, zone => shapes.Zone(zone).Published, [.. columns]);
    }

    public MapLayer Alternatives()
    {
        var rows = new List<Ranked>();
        foreach (var (station, best, _) in plan.Review.Alternatives)
            rows.AddRange(best.Select((other, index) => new Ranked(station, other, index + 1)));

        return MapLayer.Of(
            "alternatives",
            "Point",
            rows,
            row => Publishing.Point(row.Other.Site.Point),
            new("station_id", row => row.Station.Id),
            new("site_id", row => row.Other.Site.Id),
            new("name", row => row.Other.Site.Name),
            new("rank", row => row.Rank),
            new("mean_minutes", row => row.Other.Figures.MeanMinutes),
            new("within_target_percent", row => row.Other.Figures.WithinTargetPercent),
            new("worse_percent", row => row.Other.WorsePercent)
        );
    }

    /// <summary>
    /// Where each new station could go for under 5% worse. The best come last, and so are drawn on top.
    /// </summary>
    public MapLayer Ground()
    {
        var isAreas = HasGroundOfAreas(plan);
        Geometry ShapeOf(Site site) =>
            isAreas ? shapes.PublishedArea(plan.Study.Region.Areas[site.Area]) : Publishing.Point(site.Point);

        return MapLayer.Of(
            "alternative_ground",
            isAreas ? "MultiPolygon" : "Point",
            Plots().OrderByDescending(plot => plot.WorsePercent).ToList(),
            plot => ShapeOf(plot.Site),
            new("station_id", plot => plot.Station.Id),
            new("site_id", plot => plot.Site.Id),
            new("name", plot => plot.Site.Name),
            new("worse_percent", plot => plot.WorsePercent)
        );
    }

    private static Column<Zone>[] Figures(string suffix, Func<Zone, ZoneFigures> figuresOf) =>
        [
            new($"mean_minutes{suffix}", zone => figuresOf(zone).MeanMinutes),
            new($"p90_minutes{suffix}", zone => figuresOf(zone).P90Minutes),
            new($"within_target_percent{suffix}", zone => figuresOf(zone).WithinTargetPercent),
        ];

    // Past the limit, each site is there once, for the station that it would replace at the least loss.
    private IEnumerable<Plot> Plots()
    {
        var all = plan.Review.Alternatives;
        if (all.Sum(others => (long)others.NearlyAsGood.Count) <= MostGroundFeatures)
            return all.SelectMany(Plot.AllOf);

        var best = new Dictionary<Site, Plot>(ReferenceEqualityComparer.Instance);
        foreach (var plot in all.SelectMany(Plot.AllOf))
        {
            if (!best.TryGetValue(plot.Site, out var rival) || plot.WorsePercent < rival.WorsePercent)
                best[plot.Site] = plot;
        }
        return best.Values;
    }

    private sealed record Ranked(Station Station, Alternative Other, int Rank);
}

/// <summary>A site where a new station could go at little loss.</summary>
internal readonly record struct Plot(Station Station, Site Site, double WorsePercent)
{
    /// <summary>The station's own site is among them, or the best ground would have a hole in its middle.</summary>
    public static IEnumerable<Plot> AllOf(Alternatives others)
    {
        yield return new(others.Station, others.Station.Site, 0);

        // A station that closes can be an alternative, but it says nothing of the ground round it.
        foreach (var other in others.NearlyAsGood.Where(other => !other.Site.IsExisting))
            yield return new(others.Station, other.Site, other.WorsePercent);
    }
}
