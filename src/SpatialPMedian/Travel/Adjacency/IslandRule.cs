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
        var fact =
            $"The areas fall into {areas.Groups.Count:N0} groups with no shared boundary. Apart from the largest: {Words.List(areas.Groups.Skip(1).Select(group => Describe(region, group)), 6)}.";
        var hint = Hint(settings, locator, gaps);
        switch (settings.Islands)
        {
            case Islands.Fail:
                throw new BadInputException(
                    $"{fact} {hint}Join them with --links FILE or --islands bridge, or give each its own station with --islands separate."
                );
            case Islands.Separate:
                run.Warn(
                    "islands",
                    $"{fact} {hint}No trip crosses between groups, so each inhabited one has its own station."
                );
                break;
            default:
                areas.Graph.AddEdgeRange(
                    gaps.Select(gap => new Link(gap.Low, gap.High, speeds.Minutes(gap.Low, gap.High), LinkKind.Bridge))
                );
                var named = gaps.OrderByDescending(gap => gap.Metres)
                    .Select(gap =>
                        $"{region.Areas[gap.Low].Label} to {region.Areas[gap.High].Label}, {Words.Distance(gap.Metres)}"
                    );
                run.Warn(
                    "islands",
                    $"{fact} {(gaps.Count > 0 ? $"They were joined as if a road crossed the narrowest gaps: {Words.List(named, 6, "; ")}. " : "")}{hint}Give real crossings with --links FILE, or use --islands separate."
                );
                break;
        }
    }

    public static string Describe(Region region, int[] group) =>
        $"{region.Areas[group[0]].Label}{(group.Length > 1 ? $" with {Words.Count(group.Length - 1, "other")}" : "")} (demand {Words.Number(group.Sum(area => region.Areas[area].Demand))})";

    // The least round snap that links as many of the narrow gaps as any does.
    private static string Hint(AdjacencySettings settings, AreaLocator locator, List<Gap> gaps)
    {
        var (snap, contiguity) = (settings.SnapMetres, settings.Contiguity);
        var narrow = gaps.Where(gap => gap.Metres > snap && gap.Metres <= SnapsToSuggest[^1]).ToList();
        int Linked(double metres) =>
            narrow.Count(gap =>
                gap.Metres <= metres
                && new Contact(metres, contiguity).Links(locator.BoundaryOf(gap.Low), locator.BoundaryOf(gap.High))
            );
        var (count, suggested) = SnapsToSuggest
            .Select(metres => (Count: Linked(metres), metres))
            .MaxBy(trial => trial.Count);
        return count > 0
                ? $"{count:N0} of the gaps may be faults in the drawing: --snap {suggested} would link {(count == 1 ? "it" : "them")}. "
            : gaps.Exists(gap => gap.Metres <= snap) ? "Some meet at a corner: --contiguity queen would link them. "
            : "";
    }
}
