using SpatialPMedian.Settings;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Output.Styles;

/// <summary>
/// A colour for each station, never that of one whose service area touches its own. The stations with the most
/// neighbours choose first, while they still have a choice.
/// </summary>
internal sealed class StationColours
{
    private const int None = -1;

    /// <summary>The palette's first colours are the most distinct, so they are used evenly before any other.</summary>
    private const int DistinctCount = 7;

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

    private readonly int[] stationOfArea;
    private readonly HashSet<int>[] neighbours;

    private StationColours(Plan plan)
    {
        neighbours = [.. plan.Stations.Select(_ => new HashSet<int>())];
        stationOfArea = [.. plan.Assignments.Select(_ => None)];
        foreach (var (index, station) in plan.Stations.Index())
        {
            foreach (var area in station.Areas)
                stationOfArea[area] = index;
        }
    }

    /// <summary>In the order of the plan's stations.</summary>
    public static string[] Of(Plan plan)
    {
        var colours = new StationColours(plan);

        // A links file may have cut the link between areas that touch.
        if (
            plan.Study.Travel.Graph is { } graph
            && plan.Study.TravelSettings.Routes is AdjacencySettings { Links: null }
        )
        {
            colours.FindNeighboursIn(graph);
        }
        else if (plan.Study.Region.HasBoundaries)
        {
            colours.FindNeighboursOnTheGround(plan);
        }

        return Array.ConvertAll(colours.Choose(), Spell);
    }

    private void FindNeighboursIn(AreaGraph graph)
    {
        foreach (var link in graph.Graph.Edges)
            Join(stationOfArea[link.Source], stationOfArea[link.Target]);
    }

    private void FindNeighboursOnTheGround(Plan plan)
    {
        var locator = plan.Study.Locator;
        var contact = new Contact(plan.Study.TravelSettings.SnapMetres, Contiguity.Queen);
        foreach (var (index, area) in plan.Study.Region.Areas.Index())
        {
            var station = stationOfArea[index];
            if (station == None)
                continue;

            foreach (var near in locator.Near(area.Shape.EnvelopeInternal, contact.ReachMetres))
            {
                var other = stationOfArea[near];
                var isNewPair = other > station && !neighbours[station].Contains(other);
                if (isNewPair && contact.Links(locator.BoundaryOf(index), locator.BoundaryOf(near)))
                    Join(station, other);
            }
        }
    }

    private void Join(int station, int other)
    {
        if (station == None || other == None || station == other)
            return;
        neighbours[station].Add(other);
        neighbours[other].Add(station);
    }

    private int[] Choose()
    {
        var chosen = Array.ConvertAll(neighbours, _ => None);
        var uses = new int[neighbours.Length + Palette.Length];
        double Reluctance(int colour) => colour < DistinctCount ? uses[colour] : 1e9 + colour;

        var stations = Enumerable.Range(0, neighbours.Length).OrderByDescending(station => neighbours[station].Count);
        foreach (var station in stations)
        {
            var taken = neighbours[station].Select(other => chosen[other]).ToHashSet();
            var free = Enumerable.Range(0, taken.Count + DistinctCount).Where(colour => !taken.Contains(colour));
            chosen[station] = free.MinBy(Reluctance);
            uses[chosen[station]]++;
        }
        return chosen;
    }

    // Past the palette's end, a colour's number is scrambled into a light one.
    private static string Spell(int colour)
    {
        if (colour < Palette.Length)
            return Palette[colour];

        var rgb = (colour * 0x3D9A57 & 0x7F7F7F) + 0x707070;
        return $"#{rgb:x6}";
    }
}
