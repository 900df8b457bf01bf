using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>Some open stations, and which of them serves each area. Sites are numbered as in the study.</summary>
internal sealed class Serving
{
    private readonly Study study;

    /// <param name="study">The areas, sites and times.</param>
    /// <param name="open">The stations, with a neighbouring district's among them.</param>
    /// <param name="assigned">Each area's station under capacities. Null sends each to its nearest.</param>
    /// <param name="run">For its threads.</param>
    public Serving(Study study, int[] open, int[]? assigned, Run run)
    {
        this.study = study;
        Open = open;

        var problem = new Problem(study.Travel.Times, [], open.Length);
        Covers = problem.CoverBy(new Solution(open, 0) { Assignment = assigned }, run.Workers);
        if (assigned is null)
            PreferOwnStation(Covers, Sites);

        Trips = Trip.ToAll(study, Covers);
        var ownCount = open.Count(site => !Sites[site].IsNeighbour);
        Times = ResponseTimes.Of(Trips, study.Targets, ownCount);
    }

    public int[] Open { get; }

    /// <summary>Each area's station and backup.</summary>
    public Cover[] Covers { get; }

    public List<Trip> Trips { get; }

    /// <summary>Its count of stations leaves out the neighbours'.</summary>
    public ResponseTimes Times { get; }

    private IReadOnlyList<Site> Sites => study.Travel.Sites;

    /// <summary>Every open station with its figures, by its site.</summary>
    public Dictionary<int, Station> Stations()
    {
        var served = Enumerable.Range(0, Covers.Length).ToLookup(area => Covers[area].First);
        return Open.ToDictionary(site => site, site => StationAt(Sites[site], [.. served[site]]));
    }

    /// <summary>The district's own stations, and those of its neighbours that answer a call or back one up.</summary>
    public IEnumerable<int> Shown()
    {
        var called = Covers.SelectMany(cover => new[] { cover.First, cover.Second }).ToHashSet();
        return Open.Where(site => !Sites[site].IsNeighbour || called.Contains(site));
    }

    // Where two stations are equally quick, the one inside the area serves it.
    private static void PreferOwnStation(Cover[] covers, IReadOnlyList<Site> sites)
    {
        for (var area = 0; area < covers.Length; area++)
        {
            var cover = covers[area];
            var isTie = cover.Second >= 0 && cover.FirstTime == cover.SecondTime;
            if (isTie && sites[cover.Second].Area == area && sites[cover.First].Area != area)
                covers[area] = cover with { First = cover.Second, Second = cover.First };
        }
    }

    private Station StationAt(Site site, int[] areas)
    {
        double DemandOf(int area) => study.Demands[area];
        var demand = areas.Sum(DemandOf);

        // Under capacities, an area past a matrix's cut-off has a station but no time.
        var timed = Array.FindAll(areas, area => DemandOf(area) > 0 && double.IsFinite(Covers[area].FirstTime));
        if (timed.Length == 0)
            return new(site, areas) { Demand = demand };

        return new(site, areas)
        {
            Demand = demand,
            MeanMinutes = timed.Sum(area => DemandOf(area) * Covers[area].FirstTime) / timed.Sum(DemandOf),
            MaxMinutes = timed.Max(area => Covers[area].FirstTime),
        };
    }
}
