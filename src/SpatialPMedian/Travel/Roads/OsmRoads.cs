using OsmSharp;
using OsmSharp.Streams;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Roads;

/// <summary>Roads from an OpenStreetMap extract, in two passes so that only the nodes of drivable ways are kept.</summary>
internal static class OsmRoads
{
    public static bool IsExtract(string path)
    {
        var head = new byte[64];
        try
        {
            using var stream = File.OpenRead(path);
            return head.AsSpan(0, stream.Read(head)).IndexOf("OSMHeader"u8) >= 0;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The reader of layers will say what is wrong.
            return false;
        }
    }

    public static RoadMap Read(RoadSettings settings, Source source, Region region, Run run)
    {
        var classKmh = Profile(settings.Profile, run);
        var files = DiskFiles.Of(source, run);
        var bytes = files.Read(files.Names[0]);
        return LayerReader.Guarded(source, () =>
        {
            PbfBlocks.Check(bytes);
            var ways = Objects(bytes, run)
                .OfType<Way>()
                .Where(way => way.Nodes is { Length: > 1 } && way.Tags is not null)
                .Select(way =>
                    (
                        way.Nodes,
                        Speeds: OsmTags.Speeds(TagsOf(way), classKmh),
                        Minutes: OsmTags.Minutes(TagsOf(way)("duration"))
                    )
                )
                .Where(way => way.Speeds is not null)
                .ToList();
            var wanted = ways.SelectMany(way => way.Nodes).ToHashSet();
            var (map, numbers, barriers) = (new RoadMap(), new Dictionary<long, int>(), new HashSet<int>());
            foreach (var node in Objects(bytes, run).OfType<Node>())
            {
                if (node is not { Id: { } id, Longitude: { } lon, Latitude: >= -90 and <= 90 } || !wanted.Remove(id))
                    continue;
                numbers[id] = map.AddNode(new(Longitudes.Near(lon, region.Meridian), node.Latitude.Value));
                if (node.Tags is { Count: > 0 } && OsmTags.Blocks(TagsOf(node)))
                    barriers.Add(numbers[id]);
            }
            ways.ForEach(way =>
                AddWay(
                    map,
                    Array.ConvertAll(way.Nodes, id => numbers.GetValueOrDefault(id, -1)),
                    way.Speeds!.Value,
                    way.Minutes,
                    barriers
                )
            );
            return map.Pieces.Count > 0
                ? map
                : throw new BadInputException(
                    $"{source.Name} has no drivable roads. Use an extract that keeps the highway tags and their nodes."
                );
        });
    }

    // A node that was clipped off (-1) breaks the way there. No road is drawn across the gap.
    private static void AddWay(
        RoadMap map,
        int[] path,
        (double Forward, double Backward, bool IsFerry) speeds,
        double? minutes,
        HashSet<int> barriers
    )
    {
        var steps = path.Zip(path.Skip(1)).Where(step => step is { First: >= 0, Second: >= 0 }).ToList();
        if (speeds.IsFerry && minutes > 0 && steps.Count == path.Length - 1)
        {
            var kmh =
                0.06 * steps.Sum(step => Earth.Metres(map.Nodes[step.First], map.Nodes[step.Second])) / minutes.Value;
            speeds = (speeds.Forward > 0 ? kmh : 0, speeds.Backward > 0 ? kmh : 0, true);
        }
        // Each piece gets its own copy of a barrier, so it can be driven up to but not through.
        int End(int node) => barriers.Contains(node) ? map.AddNode(map.Nodes[node]) : node;
        steps.ForEach(step =>
            map.Add(End(step.First), End(step.Second), speeds.Forward, speeds.Backward, speeds.IsFerry)
        );
    }

    private static Func<string, string?> TagsOf(OsmGeo thing) =>
        key => thing.Tags.TryGetValue(key, out var value) ? value.Trim() : null;

    private static IEnumerable<OsmGeo> Objects(byte[] bytes, Run run)
    {
        using var objects = new PBFOsmStreamSource(new MemoryStream(bytes));
        foreach (var thing in objects)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            yield return thing;
        }
    }

    private static Dictionary<string, double> Profile(InputFile? file, Run run)
    {
        var speeds = OsmTags.DefaultKmh.ToDictionary();
        if (file is null)
            return speeds;
        var table = LayerReader.Read(new(file, "roads-profile") { Expected = ["highway", "kmh"] }, Wanted.Table, run);
        var (roadClass, kmh) = (
            table.Field("highway", "--roads-profile"),
            new NumberColumn(table, isCount: false, table.Field("kmh", "--roads-profile"))
        );
        foreach (var row in table.Features)
        {
            var name = row.Text(roadClass).ToLowerInvariant();
            if (
                !speeds.ContainsKey(name)
                && name is not ("pedestrian" or "cycleway" or "path" or "footway" or "bridleway")
            )
            {
                throw new BadInputException(
                    $"{table.Place(row)}: {Words.Quote(name)} is not a road class. Use one of: {string.Join(", ", OsmTags.DefaultKmh.Keys)}."
                );
            }

            speeds[name] = kmh.ReadAmount(row, name) is (0 or (>= 1 and <= 300)) and var speed
                ? speed
                : throw new BadInputException(
                    $"{table.Place(row)} needs a speed from 1 to 300 km/h, or 0 to close the class."
                );
        }
        return speeds;
    }
}
