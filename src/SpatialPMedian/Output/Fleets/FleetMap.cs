using SpatialPMedian.Fleets;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Fleets;

/// <summary>The report's map of late calls. It opens on the featured fleet, whose vehicles the marks count.</summary>
internal static class FleetMap
{
    private const int MostViews = 4;

    /// <summary>Past this many a browser crawls, so only those with the most calls are drawn.</summary>
    private const int MostTiles = 15_000;

    private static readonly Band NoCalls = new(Band.NoLimit, "no calls", Colours.NoValue);

    public static Markup Draw(FleetResults results)
    {
        var some = FleetText.Some(results, MostViews);
        List<FleetPlan> fleets = [some[^1], .. some[..^1]];
        var sites = results.Study.Travel.Sites;
        var marked = results.UsedSites.FindAll(site => sites[site].IsExisting || fleets[0].Vehicles[site] > 0);
        var tiles = results.Tiles.OrderByDescending(tile => tile.Under(fleets[0]).Calls).Take(MostTiles).ToList();
        var frame = new MapFrame(tiles.Select(tile => tile.Shape), marked.Select(site => sites[site].Point));

        MapPatch PatchOf(Tile tile)
        {
            var path = tile.Shape is Point ? frame.Dot(tile.Shape.Coordinate, tiles.Count) : frame.Outline(tile.Shape);
            var colours = fleets.Select(fleet => Colours.Of(tile.Under(fleet).LatePercent, FleetLayers.LateBands));
            return new(path, [.. colours], tile.Name, FiguresOf(tile, some, results));
        }

        MapMark MarkOf(int site)
        {
            var kind = sites[site].IsExisting ? MarkKind.Existing : MarkKind.New;
            var lines = some.Select(fleet => $"{FleetText.Heading(fleet)}: {Crews(fleet, site)}");
            return new(sites[site].Point, kind, sites[site].Name, string.Join('|', lines))
            {
                Badge = fleets[0].Vehicles[site] > 0 ? $"{fleets[0].Vehicles[site]}" : null,
                IsMinor = fleets[0].Vehicles[site] == 0,
            };
        }

        var map = new ReportMap(frame)
        {
            Views = [.. fleets.Select((fleet, view) => ViewOf(fleet, view, fleets[0]))],
            Patches = [.. tiles.Select(PatchOf).Reverse()],
            Marks = [.. marked.OrderBy(site => fleets[0].Vehicles[site]).Select(MarkOf)],
            Description = "Map of the share of calls that are late",
        };
        return map.Draw();
    }

    private static MapView ViewOf(FleetPlan fleet, int view, FleetPlan featured) =>
        new($"fleet-{view}", FleetText.Heading(fleet), [.. FleetLayers.LateBands, NoCalls])
        {
            Note = $"The numbers place {FleetText.Name(featured)}.",
        };

    private static string FiguresOf(Tile tile, List<FleetPlan> fleets, FleetResults results)
    {
        var calls = tile.Under(fleets[0]).Calls;
        if (calls == 0)
            return "No calls";

        var count = Words.Count(calls, results.Workload.Replayed is null ? "simulated call" : "call");
        var lines = fleets.Select(fleet => $"{FleetText.Heading(fleet)}: {tile.Under(fleet).LatePercent:0}% late");
        return string.Join('|', lines.Prepend(count));
    }

    private static string Crews(FleetPlan fleet, int site) =>
        fleet.Vehicles[site] == 0 ? "none here" : $"{fleet.Vehicles[site]} here, {fleet.BusyPercentAt(site):0}% busy";
}
