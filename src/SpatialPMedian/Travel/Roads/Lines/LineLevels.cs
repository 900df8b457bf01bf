using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>
/// Many layers split their lines wherever they cross, at a flyover too, and tell the levels apart in fields. Two fields
/// give the level of each end, and only ends at one level meet. One field gives the whole line's: a bridge must then
/// meet the ground at its ends, so levels are kept apart only where each of two runs straight on through the crossing.
/// </summary>
internal sealed class LineLevels
{
    /// <summary>Two lines that leave a place at over 135 degrees to each other are one road going through.</summary>
    private const double StraightCosine = -0.7;

    private static readonly string[][] KnownFields =
    [
        ["fzlev", "tzlev"],
        ["fzlevel", "tzlevel"],
        ["fromzlev", "tozlev"],
        ["fromzlevel", "tozlevel"],
        ["refzlevel", "nrefzlevel"],
        ["felev", "telev"],
        ["fromelev", "toelev"],
        ["fromelevation", "toelevation"],
        ["flevel", "tlevel"],
        ["fromlevel", "tolevel"],
        ["startlevel", "endlevel"],
        ["startgradeseparation", "endgradeseparation"],
        ["nodelevelf", "nodelevelt"],
        ["frmlvlco", "tolvlco"],
        ["layer"],
        ["level"],
        ["zlevel"],
        ["zlev"],
    ];

    private readonly Layer layer;
    private readonly int[] fields;
    private readonly bool isAssumed;
    private readonly HashSet<Spot> flyovers = [];

    public LineLevels(Layer layer, string? fieldNames, IReadOnlyList<RoadLine> lines)
    {
        this.layer = layer;
        isAssumed = fieldNames is null;
        fields = fieldNames is null ? Recognised(layer) : Named(layer, fieldNames);
        if (fields.Length == 1)
            flyovers = Flyovers(lines);
    }

    /// <summary>The level of one of a line's points, or null where it meets lines at any level.</summary>
    public string? At(RoadLine line, int point)
    {
        if (fields.Length == 2)
            return Level(line.Row, fields[2 * point < line.Points.Length ? 0 : 1]);
        return flyovers.Count > 0 && flyovers.Contains(Spot.Of(line.Points[point])) ? Level(line.Row, fields[0]) : null;
    }

    public void Tell(int placesKeptApart, Run run)
    {
        if (!isAssumed || placesKeptApart == 0)
            return;

        var names = string.Join(',', fields.Select(field => layer.Fields[field]));
        run.Warn(
            "levels-assumed",
            $"Lines in {layer.Source.Name} meet at {Words.Count(placesKeptApart, "place")} where they differ in "
                + $"{names}, so one is taken to pass over the other. Confirm that with --roads-level-fields "
                + $"{Shells.Argument(names)}, or join them with --roads-level-fields none."
        );
    }

    private static int[] Named(Layer layer, string fieldNames)
    {
        var names = fieldNames.Split(',');
        if (names.Length > 2)
        {
            throw new BadInputException(
                $"--roads-level-fields needs FROM,TO or one field or none, not {Words.Quote(fieldNames)}."
            );
        }

        return fieldNames == "none" ? [] : Array.ConvertAll(names, name => layer.Field(name, "--roads-level-fields"));
    }

    private static int[] Recognised(Layer layer)
    {
        foreach (var names in KnownFields)
        {
            int[] found = [.. names.Select(name => layer.FindAny(name)).OfType<int>()];
            if (found.Length == names.Length && (found.Length == 2 || HoldsLevels(layer, found[0])))
                return found;
        }
        return [];
    }

    // A field called "layer" is as often the name of the file that a line was merged from.
    private static bool HoldsLevels(Layer layer, int field) =>
        layer.Features.All(row => int.TryParse(Level(row, field), out var level) && level is >= -9 and <= 9);

    private static string Level(Feature row, int field)
    {
        var text = row.Text(field);
        if (text == "")
            return "0";
        return double.TryParse(text, out var number) ? $"{number + 0.0}" : text;
    }

    private HashSet<Spot> Flyovers(IReadOnlyList<RoadLine> lines)
    {
        var raised = lines.Where(line => Level(line.Row, fields[0]) != "0");
        var armsAt = raised
            .SelectMany(line => line.Points)
            .Select(Spot.Of)
            .Distinct()
            .ToDictionary(spot => spot, _ => new List<Arm>());
        foreach (var line in lines)
        {
            foreach (var (k, point) in line.Points.Index())
            {
                if (armsAt.TryGetValue(Spot.Of(point), out var arms))
                    arms.AddRange(ArmsOf(line, k));
            }
        }

        return [.. armsAt.Where(place => IsFlyover(place.Value)).Select(place => place.Key)];
    }

    private IEnumerable<Arm> ArmsOf(RoadLine line, int point)
    {
        var from = line.Points[point];
        var scale = Earth.MetresPerDegree(from.Y);
        var neighbours = new[] { point - 1, point + 1 }.Select(k => line.Points.ElementAtOrDefault(k));
        foreach (var to in neighbours.OfType<Coordinate>())
        {
            var bearing = Math.Atan2((to.Y - from.Y) * scale.North, (to.X - from.X) * scale.East);
            yield return new(Level(line.Row, fields[0]), bearing);
        }
    }

    private static bool IsFlyover(List<Arm> arms)
    {
        var levels = arms.GroupBy(arm => arm.Level, arm => arm.Radians).ToList();
        return levels.Count > 1 && levels.TrueForAll(RunsThrough);
    }

    private static bool RunsThrough(IEnumerable<double> bearings) =>
        bearings.Any(one => bearings.Any(other => Math.Cos(one - other) < StraightCosine));

    /// <summary>A line's level and bearing as it leaves a place.</summary>
    private readonly record struct Arm(string Level, double Radians);
}
