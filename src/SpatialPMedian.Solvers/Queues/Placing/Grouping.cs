namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>Merges points that have the same nearest sites, so that the search's work has a limit.</summary>
internal static class Grouping
{
    // Up to this many points, each stands alone.
    private const int FewPoints = 1000;
    private const int MostGroups = 2500;
    private const int MostSitesCompared = 5;

    /// <summary>The points of each group. Points that ask for no vehicle are in none.</summary>
    public static int[][] Of(TimeTable table, double[] rates, Workers workers)
    {
        int[] points = [.. Enumerable.Range(0, table.PointCount).Where(point => rates[point] > 0)];
        if (points.Length <= FewPoints)
            return Array.ConvertAll(points, point => new[] { point });

        var landmarks = table.Unremembered().OnSites(Evenly(table.SiteCount, MostGroups));
        var compared = Math.Min(MostSitesCompared, landmarks.SiteCount);
        var nearest = workers.Map(points.Length, index => landmarks.Nearest(points[index], compared).Sites);

        var groups = BySites(points, nearest, compared);
        while (groups.Length > MostGroups && compared > 1)
            groups = BySites(points, nearest, --compared);
        return groups;
    }

    /// <summary>At most <paramref name="most"/> of the numbers below a count, evenly spaced.</summary>
    public static int[] Evenly(int count, int most)
    {
        var taken = Math.Min(count, most);
        return [.. Enumerable.Range(0, taken).Select(index => (int)((long)index * count / taken))];
    }

    private static int[][] BySites(int[] points, int[][] nearest, int compared)
    {
        // A point that no landmark reaches has nothing in common with another such.
        string KeyOf(int index) =>
            nearest[index].Length == 0 ? $"alone {index}" : string.Join(' ', nearest[index].Take(compared));

        return
        [
            .. Enumerable
                .Range(0, points.Length)
                .GroupBy(KeyOf, index => points[index])
                .Select(group => group.ToArray()),
        ];
    }
}
