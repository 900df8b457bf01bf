namespace SpatialPMedian.Output.Styles;

/// <summary>The QGIS style of each of a plan's layers.</summary>
internal static class PlanStyles
{
    /// <summary>With more areas than this, outlines of the usual width would hide the colours.</summary>
    private const int MostOutlinedAreas = 2000;

    public static Style Stations(int count, bool hasNeighbours)
    {
        List<Category> categories =
        [
            new("new", "New station", Symbol.Marker("diamond", Colours.New, 5)),
            new("existing", "Existing station", Symbol.Marker("circle", Colours.Existing, 3.6)),
        ];
        if (hasNeighbours)
            categories.Add(new("neighbour", "A neighbour's station", Symbol.Marker("square", Colours.Closed, 3)));

        return Style.ByCategory("status", categories).Labelled("name", count);
    }

    public static Style ClosedStations(int count)
    {
        var style = Style.ByCategory(
            "status",
            new("closed", "Closed", Symbol.Marker("cross_fill", Colours.Closed, 4, angle: 45)),
            new("moved", "Moved away", Symbol.Marker("triangle", Colours.Closed, 3.6, angle: 180))
        );
        return style.Labelled("name", count, "#555555");
    }

    public static Style ServiceAreas(Plan plan, string[] stationColours)
    {
        var categories = new List<Category>();
        foreach (var (station, colour) in plan.Stations.Zip(stationColours))
        {
            if (station.Areas.Count > 0)
                categories.Add(new(station.Id, station.Name, Symbol.Fill(colour, Colours.White, 0.5, opacity: 0.85)));
        }
        return Style.ByCategory("station_id", categories);
    }

    public static Style Assignments(Plan plan)
    {
        var outlineWidth = plan.Assignments.Count > MostOutlinedAreas ? 0.02 : 0.1;
        Symbol Fill(Band band) => Symbol.Fill(band.Colour, Colours.White, outlineWidth);
        Symbol Dot(Band band) => Symbol.Marker("circle", band.Colour, 2.4);

        Func<Band, Symbol> symbol = plan.Study.Region.HasBoundaries ? Fill : Dot;
        if (plan.Job.Aim.TargetField is null)
            return Style.ByBand("minutes", Colours.Bands(plan.TargetMinutes), symbol);
        return Style.ByBand("minutes / max(target_minutes, 1e-9)", Colours.OfOwnTarget, symbol);
    }

    /// <summary>Outlines only, since any fill would falsify the colours of the layers below.</summary>
    public static Style Zones(Plan plan)
    {
        var hasBoundaries = plan.Study.Region.HasBoundaries;
        var symbol = hasBoundaries
            ? Symbol.Fill(Colours.Clear, Colours.Zone, 0.5)
            : Symbol.Marker("square", Colours.Zone, 1);
        return Style.Single(symbol).Labelled("zone", plan.Review.Zones.Count, Colours.Zone, isInside: hasBoundaries);
    }

    public static Style Alternatives(Plan plan)
    {
        Band[] ranks = [new(1, "Next best site", Colours.Alternative), new(10, "Ranks 2 to 10", "#3c7d55")];
        var style = Style.ByBand("rank", ranks, band => Symbol.Marker("square", band.Colour, band.UpTo == 1 ? 3 : 2));
        return style.Labelled("rank", plan.Review.Alternatives.Sum(others => others.Best.Count), Colours.Alternative);
    }

    // A plan that is not proved best may have an alternative that is better, and so below 0.
    public static Style Ground(bool isAreas)
    {
        Symbol Fill(Band band) => Symbol.Fill(band.Colour, band.Colour, 0.05);
        Symbol Dot(Band band) => Symbol.Marker("circle", band.Colour, 4.5);

        return Style.ByBand("worse_percent", Colours.Slack, isAreas ? Fill : Dot, least: -Band.NoLimit);
    }

    public static Style Links() =>
        Style.ByCategory(
            "kind",
            new("boundary", "Shared boundary", Symbol.Line("#8a8a8a", 0.15)),
            new("manual", "Given in the links file", Symbol.Line("#0072b2", 0.8)),
            new("bridge", "Assumed crossing: check it", Symbol.Line("#d55e00", 1.2))
        );

    public static Style Allocations() => Style.Single(Symbol.Line("#444444", 0.12));
}
