using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;
using SpatialPMedian.Planning.Review;

namespace SpatialPMedian.Output.Reports;

/// <summary>All that the report says of one change: where it is, and where else would do.</summary>
internal sealed record ChangeCard
{
    /// <summary>With more changes than this, the cards are folded and have no maps.</summary>
    public const int MostOpen = 12;

    private const int MostCards = 300;

    public required int Number { get; init; }

    public required string Instruction { get; init; }

    public required string Directions { get; init; }

    public required bool IsClosure { get; init; }

    public required string Area { get; init; }

    public required string? Zone { get; init; }

    public required string Coordinates { get; init; }

    public required string Link { get; init; }

    public string? Serves { get; init; }

    /// <summary>How many other sites are nearly as good.</summary>
    public string? Slack { get; init; }

    public Markup? Alternatives { get; init; }

    public Markup? Map { get; init; }

    public static List<ChangeCard> AllOf(Plan plan, List<StationChange> changes, PlanBackdrop backdrop)
    {
        var whereabouts = new Whereabouts(plan);
        var othersOf = plan.Review.Alternatives.ToDictionary(others => others.Station);

        var cards = new List<ChangeCard>();
        foreach (var change in changes.Take(MostCards))
        {
            var card = Of(change, whereabouts);
            var others = change.Opens is null ? null : othersOf.GetValueOrDefault(change.Opens);
            if (others is not null)
                card = card with { Slack = SlackOf(others, plan), Alternatives = TableOf(others, plan, whereabouts) };
            if (change.Opens is not null && changes.Count <= MostOpen)
                card = card with { Map = new SiteMap(plan, change, others).Draw(backdrop) };
            cards.Add(card);
        }
        return cards;
    }

    private static ChangeCard Of(StationChange change, Whereabouts whereabouts)
    {
        var site = change.Opens?.Site ?? change.Closes!;
        return new()
        {
            Number = change.Number,
            Instruction = whereabouts.Instruction(change),
            Directions = whereabouts.Directions(change),
            IsClosure = change.Opens is null,
            Area = whereabouts.AreaLabel(site),
            Zone = whereabouts.ZoneOf(site),
            Coordinates = Whereabouts.Coordinates(site),
            Link = Whereabouts.OpenStreetMapLink(site),
            Serves = change.Opens is null ? null : Service(change.Opens),
        };
    }

    private static string Service(Station station)
    {
        var demand = $"A demand of {Words.Number(station.Demand)} in {Words.Count(station.Areas.Count, "area")}";
        return station.MeanMinutes is null ? demand : $"{demand}, in {station.MeanMinutes:N2} minutes on average";
    }

    private static string SlackOf(Alternatives others, Plan plan)
    {
        if (others.Best.Count == 0)
            return "No other allowed site keeps to the limits.";
        if (others.Best[0].WorsePercent is null)
            return "The plan's value is 0, so other sites can't be set against it in percent.";
        if (others.NearlyAsGood.Count == 0)
            return "Every other site is at least 5% worse.";

        int Within(Band band) => others.NearlyAsGood.Count(other => other.WorsePercent <= band.UpTo);
        var counts = Array.ConvertAll(Colours.Slack, Within);
        var tally = $"Other sites under 1% worse: {counts[0]:N0}. Under 2%: {counts[1]:N0}. Under 5%: {counts[2]:N0}.";
        if (counts[0] <= plan.Study.Travel.Sites.Count / 2)
            return tally;
        return $"{tally} That is most of them, as one station moves the region's figure so little: go by the list.";
    }

    private static Markup? TableOf(Alternatives others, Plan plan, Whereabouts whereabouts)
    {
        if (others.Best.Count == 0)
            return null;

        var table = PlanTables.Alternatives(plan, others, whereabouts);
        return Page.Table(table.Rows, table.TextColumns, row => Whereabouts.OpenStreetMapLink(others.Best[row].Site));
    }
}
