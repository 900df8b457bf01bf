namespace SpatialPMedian.Travel;

/// <summary>A road that helps a reader to find their way about a map.</summary>
/// <param name="Points">Its line in WGS 84 degrees, with the region's longitudes.</param>
/// <param name="Rank">0 for motorways and trunk roads, 1 for primary and 2 for secondary roads.</param>
/// <param name="Name">Its number or name.</param>
internal sealed record MainRoad(Coordinate[] Points, int Rank, string? Name)
{
    private const int MostPoints = 200_000;

    /// <summary>
    /// Those that cross a box. Whole ranks are left out, the lowest first, until few enough points remain.
    /// </summary>
    public static IReadOnlyList<MainRoad> In(Envelope box, IEnumerable<MainRoad> roads)
    {
        var ranks = roads.Where(road => box.Intersects(new Envelope(road.Points))).GroupBy(road => road.Rank);
        var kept = new List<MainRoad>();
        var points = 0;
        foreach (var rank in ranks.OrderBy(rank => rank.Key))
        {
            points += rank.Sum(road => road.Points.Length);
            if (points > MostPoints)
                break;
            kept.AddRange(rank);
        }
        return kept;
    }
}
