using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>Roads from a line layer.</summary>
internal static class LineRoads
{
    public static RoadMap Read(RoadSettings settings, double speedKmh, Source source, Region region, Run run)
    {
        var layer = LayerReader.Read(source, Wanted.Lines, run);
        var classes = new LineClasses(layer);
        var lines = Drivable(layer, classes, settings, speedKmh, region, run);

        var levels = new LineLevels(layer, settings.LevelFields, lines);
        var joiner = new LineJoiner(levels);
        foreach (var line in lines)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            joiner.Add(line);
        }

        var map = joiner.Map;
        if (map.Pieces.Count == 0)
            throw NoRoads(source, classes);
        if (classes.LeftOut is { } leftOut)
        {
            run.Warn(
                "not-roads",
                $"Lines in {source.Name} that are no roads are left out: {leftOut}. {classes.HowToChoose}"
            );
        }
        levels.Tell(joiner.CountFlyovers(), run);

        joiner.JoinEnds(settings.SnapMetres, run);
        map.MainRoads.AddRange(MainRoads(lines, classes, hasSpeeds: settings.SpeedField is not null));
        return map;
    }

    private static List<RoadLine> Drivable(
        Layer layer,
        LineClasses classes,
        RoadSettings settings,
        double otherKmh,
        Region region,
        Run run
    )
    {
        var shapes = Georeferencing.InDegrees(layer, run, region);
        var speeds = settings.SpeedField is null ? null : new LineSpeeds(layer, settings);
        var directions = new LineDirections(layer, settings.OnewayField, run);
        Coordinate InRegion(Coordinate point) => new(Longitudes.Near(point.X, region.Meridian), point.Y);

        var lines = new List<RoadLine>();
        foreach (var (row, shape) in layer.Features.Zip(shapes))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (shape is null || !classes.Admits(row))
                continue;

            var kmh = speeds?.Kmh(row) ?? otherKmh;
            var open = directions.Of(row);
            if (open == Directions.Neither)
                continue;

            var forwardKmh = open.HasFlag(Directions.Forward) ? kmh : 0;
            var backwardKmh = open.HasFlag(Directions.Backward) ? kmh : 0;
            var driving = new Driving(forwardKmh, backwardKmh, classes.KindOf(row));
            foreach (var part in Shapes.Parts<LineString>(shape).Where(part => !part.IsEmpty))
                lines.Add(new(row, Array.ConvertAll(part.Coordinates, InRegion), driving));
        }

        speeds?.Tell(otherKmh, region.Areas[0].Point, run);
        return lines;
    }

    private static IEnumerable<MainRoad> MainRoads(List<RoadLine> lines, LineClasses classes, bool hasSpeeds)
    {
        var isBySpeed = hasSpeeds && !classes.HasClasses;
        foreach (var line in lines)
        {
            if ((classes.RankOf(line.Row) ?? (isBySpeed ? RankBySpeed(line.Driving) : null)) is { } rank)
                yield return new(line.Points, rank, classes.NameOf(line.Row));
        }
    }

    private static int? RankBySpeed(Driving driving) =>
        Math.Max(driving.ForwardKmh, driving.BackwardKmh) switch
        {
            >= 85 => 0,
            >= 70 => 1,
            >= 55 => 2,
            _ => null,
        };

    private static BadInputException NoRoads(Source source, LineClasses classes)
    {
        var fact = $"{source.Name} (--roads) has no lines to travel on";
        if (classes.LeftOut is { } leftOut)
            return new($"{fact}, only {leftOut}. {classes.HowToChoose}");
        return new($"{fact}. Give a layer of road centre lines, or an .osm.pbf extract.");
    }
}
