using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>--islands: what becomes of groups of areas with no link between them.</summary>
internal static class IslandRule
{
    private static readonly double[] SnapsToSuggest = [2, 3, 5, 10, 15, 20, 30, 50, 100];

    public static void Apply(
        AdjacencySettings settings,
        Region region,
        AreaLocator locator,
        AreaGraph areas,
        List<Gap> gaps,
        Speeds speeds,
        Run run
    )
    {
        var fact = Fact(region, areas);
        var hint = Hint(settings, locator, gaps);
        switch (settings.Islands)
        {
            case Islands.Fail:
                throw new BadInputException(
                    $"{fact} {hint}Join them with --links FILE or --islands bridge, "
                        + "or give each its own station with --islands separate."
                );
            case Islands.Separate:
                run.Warn(
                    "islands",
                    $"{fact} {hint}No trip crosses between groups, so each inhabited one has its own station."
                );
                break;
            default:
                foreach (var gap in gaps)
                    areas.Graph.AddEdge(new(gap.Low, gap.High, speeds.Minutes(gap.Low, gap.High), LinkKind.Bridge));
                run.Warn(
                    "islands",
                    $"{fact} {Bridged(region, gaps)}{hint}"
                        + "Give real crossings with --links FILE, or use --islands separate."
                );
                break;
        }
    }

    public static string Describe(Region region, int[] group)
    {
        var others = group.Length > 1 ? $" with {Words.Count(group.Length - 1, "other")}" : "";
        var demand = group.Sum(area => region.Areas[area].Demand);
        return $"{region.Areas[group[0]].Label}{others} (demand {Words.Number(demand)})";
    }

    private static string Fact(Region region, AreaGraph areas)
    {
        var smaller = areas.Groups.Skip(1).Select(group => Describe(region, group));
        return $"The areas fall into {areas.Groups.Count:N0} groups with no shared boundary. "
            + $"Apart from the largest: {Words.List(smaller, 6)}.";
    }

    private static string Bridged(Region region, List<Gap> gaps)
    {
        if (gaps.Count == 0)
            return "";

        string Name(Gap gap) =>
            $"{region.Areas[gap.Low].Label} to {region.Areas[gap.High].Label}, {Words.Distance(gap.Metres)}";
        var widestFirst = gaps.OrderByDescending(gap => gap.Metres).Select(Name);
        return $"They were joined as if a road crossed the narrowest gaps: {Words.List(widestFirst, 6, "; ")}. ";
    }

    // Suggests the least round snap that links as many of the narrow gaps as any does.
    private static string Hint(AdjacencySettings settings, AreaLocator locator, List<Gap> gaps)
    {
        bool Links(Gap gap, double snap) =>
            gap.Metres <= snap
            && new Contact(snap, settings.Contiguity).Links(locator.BoundaryOf(gap.Low), locator.BoundaryOf(gap.High));

        var open = gaps.Where(gap => gap.Metres > settings.SnapMetres).ToList();
        var best = SnapsToSuggest
            .Select(snap => (Snap: snap, Count: open.Count(gap => Links(gap, snap))))
            .MaxBy(trial => trial.Count);
        if (best.Count > 0)
        {
            var them = best.Count == 1 ? "it" : "them";
            return $"{best.Count:N0} of the gaps may be faults in the drawing: --snap {best.Snap} would link {them}. ";
        }

        return open.Count < gaps.Count ? "Some meet at a corner: --contiguity queen would link them. " : "";
    }
}
