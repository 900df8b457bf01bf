using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Roads;

/// <summary>Roads from a line layer. Lines join where they share a vertex or one ends on another, and not where they merely cross.</summary>
internal static class LineRoads
{
    private const double TouchMetres = 0.5;

    public static RoadMap Read(RoadSettings settings, double speedKmh, Source source, Region region, Run run)
    {
        var layer = LayerReader.Read(source, Wanted.Lines, run);
        var shapes = Georeferencing.InDegrees(layer, run);
        var speedField = settings.SpeedField is { } speed ? layer.Field(speed, "--roads-speed-field") : (int?)null;
        var onewayField = settings.OnewayField is { } oneway ? layer.Field(oneway, "--roads-oneway-field") : (int?)null;
        // Beside Esri's FT and TF, N is closed both ways; elsewhere it is the opposite of Y. T and F alone could be true and false.
        var marks = onewayField is { } marked
            ? layer.Features.Select(row => row.Text(marked).ToUpperInvariant()).ToHashSet()
            : [];
        if (marks.Contains("F") && marks.IsSubsetOf(["T", "F"]))
        {
            throw new BadInputException(
                $"{settings.OnewayField} in {source.Name} holds only T and F, which may be true and false, or to and from. Write yes, -1 or no instead."
            );
        }

        var speeds = speedField is { } column ? new NumberColumn(layer, isCount: false, column) : null;
        if (onewayField is null && layer.FindAny("oneway") is { } unused)
        {
            run.Warn(
                "unused-field",
                $"{source.Name} has a field {Words.Quote(layer.Fields[unused])}, but every road was taken as two-way. To use it, give --roads-oneway-field {Words.Argument(layer.Fields[unused])}."
            );
        }

        var (map, nodes, ends, blank) = (new RoadMap(), new Dictionary<(long, long), int>(), new HashSet<int>(), 0);
        int NodeAt(Coordinate point)
        {
            var place = new Coordinate(Longitudes.Near(point.X, region.Meridian), point.Y);
            var key = ((long)Math.Round(place.X * 1e7), (long)Math.Round(place.Y * 1e7));
            return nodes.TryGetValue(key, out var node) ? node : nodes[key] = map.AddNode(place);
        }

        foreach (var (row, shape) in layer.Features.Zip(shapes).Where(pair => pair.Second is not null))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var stated = speeds is null ? null : Speed(layer, row, speedField!.Value, speeds);
            blank += speeds is not null && stated is null ? 1 : 0;
            var kmh = stated ?? speedKmh;
            var (isForward, isBackward) = onewayField is { } field
                ? Directions(layer, row, field, isEsri: marks.Contains("FT") || marks.Contains("TF"))
                : (true, true);
            foreach (var line in Shapes.Parts<LineString>(shape).Where(_ => isForward || isBackward))
            {
                var path = Array.ConvertAll(line.Coordinates, NodeAt);
                ends.UnionWith([path[0], path[^1]]);
                for (var k = 1; k < path.Length; k++)
                    map.Add(path[k - 1], path[k], isForward ? kmh : 0, isBackward ? kmh : 0);
            }
        }
        if (map.Pieces.Count == 0)
        {
            throw new BadInputException(
                $"{source.Name} (--roads) has no lines to travel on. Give a layer of road centre lines, or an .osm.pbf extract."
            );
        }

        if (blank > 0)
        {
            run.Warn(
                "speed-assumed",
                $"{Words.Count(blank, "line")} in {source.Name} {(blank == 1 ? "has" : "have")} no {settings.SpeedField}, or 0, and go at {Words.Number(speedKmh)} km/h (--speed)."
            );
        }

        JoinEnds(map, [.. ends], run);
        return map;
    }

    private static void JoinEnds(RoadMap map, int[] ends, Run run)
    {
        var index = new PieceIndex(map);
        map.Apply(
            run.Workers.Map(ends.Length, k =>
                    index
                        .Within(map.Nodes[ends[k]], TouchMetres)
                        .Where(near => map.Pieces[near.Piece].From != ends[k] && map.Pieces[near.Piece].To != ends[k])
                        .Select(near => new Cut(near.Piece, near.Along, ends[k]))
                        .ToArray()
                )
                .SelectMany(cuts => cuts)
        );
    }

    // Layers made from OpenStreetMap keep its way of writing speeds, and use 0 for none.
    private static double? Speed(Layer layer, Feature row, int field, NumberColumn speeds) =>
        (
            row[field] is string text && text.Any(char.IsLetter) && OsmTags.Kmh(text.Trim()) is { } tagged
                ? tagged
                : speeds.ReadAmount(row, "the road")
        ) switch
        {
            null or 0 => null,
            > 1000 or < 0.1 => throw new BadInputException(
                $"{layer.Place(row)}: {layer.Fields[field]} is {row.Text(field)}, which is not a speed in km/h. Choose another field with --roads-speed-field."
            ),
            var kmh => kmh,
        };

    // Geofabrik's layers use F, T and B, and Esri's FT and TF.
    private static (bool IsForward, bool IsBackward) Directions(Layer layer, Feature row, int field, bool isEsri) =>
        row.Text(field).ToLowerInvariant() switch
        {
            "" or "no" or "false" or "0" or "b" or "both" or "alternating" => (true, true),
            "yes" or "y" or "true" or "1" or "f" or "ft" or "forward" => (true, false),
            "-1" or "t" or "tf" or "reverse" or "backward" => (false, true),
            "closed" or "reversible" => (false, false),
            "n" => (!isEsri, !isEsri),
            var other => throw new BadInputException(
                $"{layer.Place(row)}: {layer.Fields[field]} is {Words.Quote(other)}, which is no direction that we know (--roads-oneway-field). Use yes, -1, no or closed."
            ),
        };
}
