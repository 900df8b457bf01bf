using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Output.Styles;

/// <summary>A band of response times and its colour.</summary>
internal sealed record Band(double UpTo, string Label, string Colour);

/// <summary>The colours of the QGIS styles and the report. All stay apart under the common kinds of colour blindness.</summary>
internal static class Colours
{
    public const string New = "#c8401a";
    public const string Existing = "#1b2a41";
    public const string Closed = "#6b6b6b";
    public const string NoValue = "#dddddd";

    /// <summary>Paul Tol's light scheme, then the lighter of Okabe and Ito's colours.</summary>
    private static readonly string[] Palette =
    [
        "#77aadd",
        "#ee8866",
        "#eedd88",
        "#44bb99",
        "#ffaabb",
        "#99ddff",
        "#bbcc33",
        "#aaaa00",
        "#cc79a7",
        "#e69f00",
        "#bbbbbb",
    ];

    /// <summary>Blues up to the target and oranges past it, from ColorBrewer.</summary>
    public static Band[] Bands(double target)
    {
        string Minutes(double share) => Words.Number(share * target);
        return target == 0
            ? [new(0, "0 min (target)", "#4393c3"), new(1e15, "over 0 min", "#e6550d")]
            :
            [
                new(0.5 * target, $"up to {Minutes(0.5)} min", "#4393c3"),
                new(0.75 * target, $"{Minutes(0.5)} to {Minutes(0.75)} min", "#92c5de"),
                new(target, $"{Minutes(0.75)} to {Minutes(1)} min (target)", "#d1e5f0"),
                new(1.5 * target, $"{Minutes(1)} to {Minutes(1.5)} min", "#fdd0a2"),
                new(2 * target, $"{Minutes(1.5)} to {Minutes(2)} min", "#fd8d3c"),
                new(1e15, $"over {Minutes(2)} min", "#b8420a"),
            ];
    }

    /// <summary>A colour for each station, never that of one whose service area touches its own.</summary>
    public static string[] OfStations(Plan plan)
    {
        var neighbours = Neighbours(plan);
        var (chosen, uses) = (
            Enumerable.Repeat(-1, neighbours.Length).ToArray(),
            new int[neighbours.Length + Palette.Length]
        );
        foreach (
            var station in Enumerable
                .Range(0, neighbours.Length)
                .OrderByDescending(station => neighbours[station].Count)
        )
        {
            var taken = neighbours[station].Select(other => chosen[other]).ToHashSet();
            // The first seven are the most distinct, so they are used evenly before any other is.
            uses[
                chosen[station] = Enumerable
                    .Range(0, taken.Count + 7)
                    .Where(colour => !taken.Contains(colour))
                    .MinBy(colour => colour < 7 ? uses[colour] : 1e9 + colour)
            ]++;
        }
        return Array.ConvertAll(chosen, colour =>
            colour < Palette.Length ? Palette[colour] : $"#{(colour * 0x3D9A57 & 0x7F7F7F) + 0x707070:x6}"
        );
    }

    private static HashSet<int>[] Neighbours(Plan plan)
    {
        var (region, locator, contact) = (
            plan.Study.Region,
            plan.Study.Locator,
            new Contact(plan.Scenario.Snap ?? 1, Contiguity.Queen)
        );
        var (neighbours, stationOf) = (
            plan.Stations.Select(_ => new HashSet<int>()).ToArray(),
            Enumerable.Repeat(-1, region.Areas.Count).ToArray()
        );
        foreach (var (k, area) in plan.Stations.SelectMany((station, k) => station.Areas.Select(area => (k, area))))
            stationOf[area] = k;
        var pairs =
            plan.Study.Travel.Graph is { } graph && plan.Scenario.Links is null
                ? graph.Graph.Edges.Select(link => (link.Source, link.Target))
                : Enumerable
                    .Range(0, region.HasBoundaries ? stationOf.Length : 0)
                    .SelectMany(area =>
                        locator
                            .Near(region.Areas[area].Shape.EnvelopeInternal, contact.ReachMetres)
                            .Where(other =>
                                stationOf[other] > stationOf[area]
                                && stationOf[area] >= 0
                                && !neighbours[stationOf[area]].Contains(stationOf[other])
                                && contact.Links(locator.BoundaryOf(area), locator.BoundaryOf(other))
                            )
                            .Select(other => (area, other))
                    );
        foreach (
            var (one, other) in pairs
                .Select(pair => (stationOf[pair.Item1], stationOf[pair.Item2]))
                .Where(pair => pair is (>= 0, >= 0) && pair.Item1 != pair.Item2)
        )
        {
            neighbours[one].Add(other);
            neighbours[other].Add(one);
        }
        return neighbours;
    }
}
