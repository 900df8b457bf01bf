namespace SpatialPMedian.Planning.Review;

/// <summary>
/// The longest trip with each allowed site in one station's place. The areas are taken from the worst served without
/// the station. The first that a site doesn't help settles that site's longest trip, and few sites help many in a row.
/// </summary>
internal static class WorstTrips
{
    public static double[] InPlaceOf(int station, Layout layout, NearerSites nearer)
    {
        double Without(int area) =>
            layout.Covers[area].First == station ? layout.Covers[area].SecondTime : layout.Covers[area].FirstTime;

        var worst = new double[layout.Allowed.Length];
        var unsettled = Enumerable.Range(0, worst.Length).ToHashSet();
        var worstFirst = new PriorityQueue<int, double>(layout.Inhabited.Select(area => (area, -Without(area))));
        while (unsettled.Count > 0 && worstFirst.TryDequeue(out var area, out _))
        {
            var (sites, minutes) = nearer.Than(Without(area), area);
            var helping = new HashSet<int>();
            for (var k = 0; k < sites.Length; k++)
            {
                if (!unsettled.Remove(sites[k]))
                    continue;
                helping.Add(sites[k]);
                worst[sites[k]] = Math.Max(worst[sites[k]], minutes[k]);
            }

            foreach (var site in unsettled)
                worst[site] = Math.Max(worst[site], Without(area));
            unsettled = helping;
        }
        return worst;
    }
}
