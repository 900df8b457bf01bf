namespace SpatialPMedian.Output.Reports;

/// <summary>All that the report says of one change.</summary>
internal sealed record ChangeCard
{
    public required int Number { get; init; }

    public required string Instruction { get; init; }

    public required string Directions { get; init; }

    public required bool IsClosure { get; init; }

    public required string Area { get; init; }

    public required string Coordinates { get; init; }

    public required string Link { get; init; }

    public string? Serves { get; init; }

    public static List<ChangeCard> AllOf(Plan plan)
    {
        var whereabouts = new Whereabouts(plan);
        return StationChange.Of(plan).ConvertAll(change => Of(change, whereabouts));
    }

    private static ChangeCard Of(StationChange change, Whereabouts whereabouts)
    {
        var site = change.Opens?.Site ?? change.Closes!;
        var area = whereabouts.AreaOf(site);
        return new()
        {
            Number = change.Number,
            Instruction = Whereabouts.Instruction(change),
            Directions = whereabouts.Directions(change),
            IsClosure = change.Opens is null,
            Area = area.Name == area.Id ? area.Id : $"{area.Name} ({area.Id})",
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
}
