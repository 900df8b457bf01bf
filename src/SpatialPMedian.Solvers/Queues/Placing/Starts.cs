namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>Fleets that take no search.</summary>
internal static class Starts
{
    /// <summary>Vehicles in proportion to the calls that each site is nearest to.</summary>
    /// <param name="districts">The region.</param>
    /// <param name="count">How many vehicles.</param>
    /// <param name="offset">From 0 up to 1: which way the proportions are rounded.</param>
    public static int[] ByCalls(Districts districts, int count, double offset = 0.5)
    {
        var rates = new double[districts.Sites.Length];
        for (var district = 0; district < districts.Count; district++)
            rates[districts.NearestSite[district]] += districts.Rates[district];
        return InProportion(rates, count, offset);
    }

    /// <summary>A fleet of the same shape as another, and the same one if the counts agree.</summary>
    public static int[] Resized(int[] fleet, int count) =>
        InProportion(Array.ConvertAll(fleet, vehicles => (double)vehicles), count, offset: 0.5);

    /// <summary>
    /// The fleet with its outermost vehicles brought to the most central site, until it clears a queue with some room
    /// to spare or they are all there.
    /// </summary>
    public static int[] DrawnIn(Districts districts, int[] fleet)
    {
        const double Room = 1.05;
        double ClearedAt(int site) => districts.Sites[site].Reach.ClearedPerMinute;

        int[] drawn = [.. fleet];
        var centre = Enumerable.Range(0, fleet.Length).MaxBy(ClearedAt);
        var cleared = Fleet.StaffedSites(fleet).Sum(site => fleet[site] * ClearedAt(site));
        foreach (var site in Fleet.StaffedSites(fleet).Where(site => site != centre).OrderBy(ClearedAt))
        {
            while (drawn[site] > 0 && cleared < Room * districts.TotalRate)
            {
                drawn[site]--;
                drawn[centre]++;
                cleared += ClearedAt(centre) - ClearedAt(site);
            }
        }
        return drawn;
    }

    private static int[] InProportion(double[] weights, int count, double offset)
    {
        var draw = new WeightedDraw(weights);
        var fleet = new int[weights.Length];
        for (var vehicle = 0; vehicle < count; vehicle++)
            fleet[draw.At((vehicle + offset) / count)]++;
        return fleet;
    }
}
