using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// Roads from an OpenStreetMap extract, in two passes so that only the nodes of drivable ways are kept.
/// </summary>
internal sealed class OsmRoads(Region region)
{
    private const int Absent = -1;

    private readonly RoadMap map = new();
    private readonly List<Road> roads = [];
    private readonly HashSet<int> barriers = [];

    /// <summary>For each node id that a road uses, its number on the map.</summary>
    private readonly Dictionary<long, int> numbers = [];

    public static RoadMap Read(IExtract extract, RoadProfile profile, Source source, Region region)
    {
        var map = LayerReader.Guarded(source, () => new OsmRoads(region).Read(extract, profile));
        if (map.Pieces.Count > 0)
            return map;
        throw new BadInputException(
            $"{source.Name} has no drivable roads. Use an extract that keeps the highway tags and their nodes."
        );
    }

    private RoadMap Read(IExtract extract, RoadProfile profile)
    {
        foreach (var way in extract.Ways())
        {
            if (way.Nodes.Length > 1 && WayRules.Of(way.Tags, profile) is { } driving)
                Keep(way, driving);
        }

        foreach (var node in extract.Nodes(numbers.ContainsKey))
            Place(node);

        roads.ForEach(Draw);
        return map;
    }

    private void Keep(OsmWay way, Driving driving)
    {
        var tags = way.Tags;
        var minutes = driving.Kind == RoadKind.Ferry ? WayRules.Minutes(tags["duration"]) : null;
        var rank = RoadClasses.RankOf(tags["highway"]);
        roads.Add(new(way.Nodes, driving, minutes, rank, rank is null ? null : tags["ref"] ?? tags["name"]));

        foreach (var id in way.Nodes)
            numbers.TryAdd(id, Absent);
        foreach (var node in way.OwnPlaces)
            Place(node);
    }

    // A node may come twice, and Overpass then leaves the tags off one copy.
    private void Place(OsmNode node)
    {
        if (numbers[node.Id] == Absent && node.IsPlaced)
            numbers[node.Id] = map.AddNode(new(Longitudes.Near(node.Longitude, region.Meridian), node.Latitude));
        if (Barriers.Blocks(node.Tags))
            barriers.Add(numbers[node.Id]);
    }

    private void Draw(Road road)
    {
        var path = Array.ConvertAll(road.Nodes, id => numbers[id]);
        var isWhole = !path.Contains(Absent);
        var driving = isWhole && road.Minutes > 0 ? Timed(road.Driving, path, road.Minutes.Value) : road.Driving;

        foreach (var stretch in Stretches(path))
        {
            for (var k = 1; k < stretch.Length; k++)
                map.Add(End(stretch[k - 1]), End(stretch[k]), driving);
            if (road.Rank is { } rank)
                map.AddMainRoad(stretch, rank, road.Name);
        }
    }

    // A node that was clipped off breaks the way there. No road is drawn across the gap.
    private static IEnumerable<int[]> Stretches(int[] path)
    {
        var start = 0;
        for (var end = 0; end <= path.Length; end++)
        {
            if (end < path.Length && path[end] != Absent)
                continue;
            if (end - start > 1)
                yield return path[start..end];
            start = end + 1;
        }
    }

    // Each piece gets its own copy of a barrier, so it can be driven up to but not through.
    private int End(int node) => barriers.Contains(node) ? map.AddNode(map.Nodes[node]) : node;

    private Driving Timed(Driving driving, int[] path, double minutes)
    {
        var metres = path.Zip(path.Skip(1), (from, to) => Earth.Metres(map.Nodes[from], map.Nodes[to])).Sum();
        var kmh = 0.06 * metres / minutes;
        return driving with
        {
            ForwardKmh = driving.ForwardKmh > 0 ? kmh : 0,
            BackwardKmh = driving.BackwardKmh > 0 ? kmh : 0,
        };
    }

    /// <summary>What is kept of a drivable way. Minutes is a ferry's stated duration, and Rank a main road's.</summary>
    private sealed record Road(long[] Nodes, Driving Driving, double? Minutes, int? Rank, string? Name);
}
