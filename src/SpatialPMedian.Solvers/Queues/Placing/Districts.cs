namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>A site as the search sees it.</summary>
/// <param name="Minutes">The mean trip to each district; infinite where it has no route to some of it.</param>
/// <param name="Costs">The mean cost of a call in each district, if a vehicle leaves at once.</param>
/// <param name="Reach">What a vehicle here does while calls are waiting.</param>
/// <param name="MeanMinutes">Its mean trip to all the calls that it can reach.</param>
/// <param name="OnTimeShare">The share of those that it reaches on time if it leaves at once.</param>
/// <param name="SpareMinutes">How long those could have waited, on average.</param>
internal sealed record SiteView(
    float[] Minutes,
    float[] Costs,
    Reach Reach,
    double MeanMinutes,
    double OnTimeShare,
    double SpareMinutes
)
{
    /// <summary>The district that it is nearest to.</summary>
    public int HomeDistrict { get; } = Array.IndexOf(Minutes, Minutes.Min());
}

/// <summary>
/// The region as the search sees it, whatever the number of vehicles. A district is a group of points, with the mean
/// of their times and of their costs.
/// </summary>
internal sealed class Districts
{
    /// <summary>Past this many sites, the search takes an even sample of them, and today's.</summary>
    public const int MostSites = 6000;

    private readonly Simulation simulation;
    private readonly int[][] groups;

    public Districts(Simulation simulation, bool isCoverage, int[] sitesToKeep)
    {
        this.simulation = simulation;
        var calls = simulation.Calls;
        var table = simulation.Columns.Table;
        var rates = calls.RequestsPerMinute;
        groups = Grouping.Of(table, rates, simulation.Workers);

        Shares = SumsOf(point => calls.Shares[point]);
        Rates = SumsOf(point => rates[point]);
        var loads = SumsOf(point => rates[point] * calls.JobMinutes[point]);
        JobMinutes = [.. loads.Zip(Rates, (load, rate) => load / rate)];
        TotalRate = Rates.Sum();
        JobLoad = loads.Sum();

        TableSites = [.. Grouping.Evenly(table.SiteCount, MostSites).Union(sitesToKeep).Order()];
        Aim = new(isCoverage, LongMinutes());
        Sites = simulation.Workers.Map(TableSites.Length, site => ViewOf(TableSites[site]));
        NearestSite = FindNearestSites();
    }

    public int Count => groups.Length;

    public FleetAim Aim { get; }

    public bool CallsWait => simulation.CallsWait;

    public double TargetMinutes => simulation.Timing.TargetMinutes;

    /// <summary>Each district's share of the calls.</summary>
    public double[] Shares { get; }

    /// <summary>The vehicles that each district asks for in a minute.</summary>
    public double[] Rates { get; }

    public double[] JobMinutes { get; }

    public double TotalRate { get; }

    public double JobLoad { get; }

    public SiteView[] Sites { get; }

    /// <summary>The number that each of <see cref="Sites"/> has in the table.</summary>
    public int[] TableSites { get; }

    /// <summary>For each district; any site, for one that none reaches.</summary>
    public int[] NearestSite { get; }

    public int[] FromTable(int[] fleet) => Array.ConvertAll(TableSites, site => fleet[site]);

    public int[] ToTable(int[] fleet)
    {
        var whole = new int[simulation.Columns.Table.SiteCount];
        for (var site = 0; site < fleet.Length; site++)
            whole[TableSites[site]] = fleet[site];
        return whole;
    }

    private double[] SumsOf(Func<int, double> ofPoint) => Array.ConvertAll(groups, points => points.Sum(ofPoint));

    private double LongMinutes()
    {
        const int SitesSampled = 8;
        var times = Grouping
            .Evenly(simulation.Columns.Table.SiteCount, SitesSampled)
            .SelectMany(simulation.Columns.WorkOut)
            .Where(double.IsFinite);
        var longest = times.Append(0).Max();
        return longest > 0 ? longest : 1;
    }

    private SiteView ViewOf(int site)
    {
        var timing = simulation.Timing;
        var rates = simulation.Calls.RequestsPerMinute;
        var column = simulation.Columns.WorkOut(site);
        var minutes = new float[Count];
        var costs = Aim.IsCoverage ? new float[Count] : minutes;
        var whole = new TripSums();
        for (var district = 0; district < Count; district++)
        {
            var sums = new TripSums();
            foreach (var point in groups[district])
                sums += TripOf(column[point], rates[point], timing);

            var isReached = double.IsFinite(sums.Minutes);
            var mean = sums.Minutes / sums.Rate;
            costs[district] = (float)(isReached ? Aim.Cost(mean, sums.OnTime / sums.Rate) : Aim.Unreached);
            minutes[district] = (float)mean;
            if (isReached)
                whole += sums;
        }

        return new(
            minutes,
            costs,
            Reach.Of(column, simulation.Calls, timing),
            MeanMinutes: whole.Rate > 0 ? whole.Minutes / whole.Rate : 0,
            OnTimeShare: whole.Rate > 0 ? whole.OnTime / whole.Rate : 0,
            SpareMinutes: whole.OnTime > 0 ? whole.Spare / whole.OnTime : 0
        );
    }

    private TripSums TripOf(double tableMinutes, double rate, Timing timing)
    {
        var minutes = timing.TripMinutes(tableMinutes);
        if (!Aim.IsCoverage || !double.IsFinite(minutes))
            return new(rate, rate * minutes, 0, 0);

        var onTime = rate * timing.ChanceOnTime(tableMinutes, waitMinutes: 0);
        return new(rate, rate * minutes, onTime, onTime * Math.Max(0, timing.TargetMinutes - minutes));
    }

    private int[] FindNearestSites()
    {
        var nearest = new int[Count];
        var least = (float[])Sites[0].Minutes.Clone();
        for (var site = 1; site < Sites.Length; site++)
        {
            var minutes = Sites[site].Minutes;
            for (var district = 0; district < Count; district++)
            {
                if (minutes[district] < least[district])
                {
                    least[district] = minutes[district];
                    nearest[district] = site;
                }
            }
        }
        return nearest;
    }

    // Sums over trips, each weighted by its point's rate.
    private readonly record struct TripSums(double Rate, double Minutes, double OnTime, double Spare)
    {
        public static TripSums operator +(TripSums one, TripSums other) =>
            new(one.Rate + other.Rate, one.Minutes + other.Minutes, one.OnTime + other.OnTime, one.Spare + other.Spare);
    }
}
