namespace SpatialPMedian.Planning.Review;

/// <summary>What it would cost to close one station: its areas go to their backups, and no others change.</summary>
internal static class Closing
{
    /// <summary>For each station, the region's toll without it.</summary>
    public static Dictionary<int, Toll> TollsWithout(Layout layout)
    {
        var asPlanned = layout.Toll();
        var without = layout.Stations.Keys.ToDictionary(station => station, _ => asPlanned);
        foreach (var area in layout.Inhabited.Where(area => layout.Covers[area].First >= 0))
        {
            var cover = layout.Covers[area];
            without[cover.First] += layout.Tolls.Of(area, cover.SecondTime) - layout.Tolls.Of(area, cover.FirstTime);
        }
        return without;
    }
}
