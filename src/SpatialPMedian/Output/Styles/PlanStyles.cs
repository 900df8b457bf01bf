namespace SpatialPMedian.Output.Styles;

/// <summary>The QGIS style of each of a plan's layers.</summary>
internal static class PlanStyles
{
    /// <summary>With more areas than this, outlines of the usual width would hide the colours.</summary>
    private const int MostOutlinedAreas = 2000;

    public static Style Stations(int count)
    {
        var style = Style.ByCategory(
            "status",
            new("new", "New station", Symbol.Marker("diamond", Colours.New, 5)),
            new("existing", "Existing station", Symbol.Marker("circle", Colours.Existing, 3.6))
        );
        return style.Labelled("name", count);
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

        return Style.ByBand("minutes", Colours.Bands(plan.TargetMinutes), plan.Study.Region.HasBoundaries ? Fill : Dot);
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
