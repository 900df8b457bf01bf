using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Roads;

/// <summary>A straight way between an island's roads and the mainland's, where the map has none.</summary>
internal sealed record Crossing(Junction Island, Junction Mainland)
{
    public double Metres => Mainland.Metres;
}

/// <summary>
/// Roads that are cut off from the main network are mostly scraps, such as a car park, and are passed over. They are
/// an island where some area or site is clearly on them rather than on the main network. An island with an existing
/// station serves itself. Any other is reached by a straight crossing of the narrowest gap, like a group of areas
/// under adjacency.
/// </summary>
internal sealed class RoadIslands(RoadFinder finder, Stop[] stops, Run run)
{
    private const double LongPartMetres = 1000;
    private const double ClearlyNearerMetres = 150;
    private const int NarrowingRounds = 4;

    /// <summary>Where each stop meets the roads, or null if the map has no road that it could join.</summary>
    public Junction[]? Join()
    {
        var nearest = run.Workers.Map(stops.Length, k => finder.Nearest(stops[k].Point, stops[k].End, _ => true));
        if (nearest.Contains(null))
            return null;

        var showsIsland = run.Workers.Map(stops.Length, k => ShowsIsland(stops[k], nearest[k]!.Value));
        var used = nearest.Where((_, k) => showsIsland[k]).Select(junction => junction!.Value.Part).ToHashSet();
        used.Add(finder.Parts.Main);

        return run.Workers.Map(stops.Length, k =>
        {
            var first = nearest[k]!.Value;
            if (used.Contains(first.Part))
                return first;
            return finder.Nearest(stops[k].Point, stops[k].End, used.Contains) ?? first;
        });
    }

    /// <summary>Makes the crossings that are needed, and tells of every island.</summary>
    public List<Crossing> Cross(Junction[] junctions, string fileName, string advice)
    {
        var stopsByPart = Enumerable.Range(0, stops.Length).ToLookup(k => junctions[k].Part);
        var mainland = stopsByPart.Contains(finder.Parts.Main)
            ? finder.Parts.Main
            : stopsByPart.MaxBy(part => part.Count())!.Key;
        bool HasStation(int part) => stopsByPart[part].Any(k => stops[k].Site?.Kind == SiteKind.Existing);
        bool HasArea(int part) => stopsByPart[part].Any(k => stops[k].Site is null);

        var crossings = new List<Crossing>();
        var apart = new List<string>();
        var far = new List<string>();
        var near = new List<string>();
        foreach (var island in stopsByPart.Where(part => part.Key != mainland))
        {
            var servesItself = HasStation(island.Key) && HasArea(island.Key) && HasStation(mainland);
            var crossing = servesItself ? null : Narrowest(junctions[island.First()], mainland);
            if (crossing is null)
            {
                apart.Add(Describe(island));
                continue;
            }

            crossings.Add(crossing);
            var isFar = island.Any(k => !IsNear(stops[k], mainland, RoadNetwork.FarMetres));
            (isFar ? far : near).Add($"{Describe(island)} across {Words.Distance(crossing.Metres)}");
        }

        if (apart.Count > 0)
            run.Warn("islands", $"{CutOff(fileName, apart)} No trip crosses to or from there. {advice}");
        if (far.Count > 0)
            run.Warn("far-from-road", $"{Crossed(fileName, far)} {advice}");
        if (near.Count > 0)
            run.Notes.Add(Crossed(fileName, near));
        return crossings;
    }

    private bool ShowsIsland(Stop stop, Junction nearest)
    {
        if (nearest.Part == finder.Parts.Main)
            return false;

        var isLong = finder.Parts.Metres(nearest.Part) >= LongPartMetres;
        var tooFar = isLong ? nearest.Metres + ClearlyNearerMetres : RoadNetwork.FarMetres;
        return !IsNear(stop, finder.Parts.Main, Math.Max(tooFar, 2 * nearest.Metres));
    }

    private bool IsNear(Stop stop, int part, double metres) =>
        finder.Nearest(stop.Point, stop.End, other => other == part, metres) is not null;

    // Going back and forth to the nearest place on the other side closes in on the narrowest gap of that shore.
    private Crossing? Narrowest(Junction start, int mainland)
    {
        Crossing? crossing = null;
        var from = start.Place;
        for (var round = 0; round < NarrowingRounds; round++)
        {
            if (finder.Nearest(from, TripEnd.Both, part => part == start.Part) is not { } here)
                return null;
            if (finder.Nearest(here.Place, TripEnd.Both, part => part == mainland) is not { } there)
                return null;
            crossing = new(here, there);
            from = there.Place;
        }
        return crossing;
    }

    private string Describe(IEnumerable<int> island)
    {
        var labels = island.Select(k => stops[k].Label).Distinct().ToList();
        return labels.Count == 1 ? labels[0] : $"{labels[0]} with {Words.Count(labels.Count - 1, "other")}";
    }

    private static string CutOff(string fileName, List<string> islands) =>
        $"No road or ferry in {fileName} links the main network to the roads of: {Words.List(islands, 6, "; ")}.";

    private static string Crossed(string fileName, List<string> islands) =>
        $"{CutOff(fileName, islands)} Each gap is crossed in a straight line at --speed.";
}
