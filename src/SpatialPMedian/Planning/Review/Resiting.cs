using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Planning.Review;

/// <summary>Another site for a new station, and the region's figures with it there.</summary>
/// <param name="Site">The other site.</param>
/// <param name="Figures">With every other station where the plan has it.</param>
/// <param name="WorsePercent">
/// On the aim. Null where the plan's value is 0, of which no percentage can be taken.
/// </param>
internal sealed record Alternative(Site Site, Figures Figures, double? WorsePercent);

/// <summary>Where else one new station could go, within the limits in force. </summary>
/// <param name="Station">The new station.</param>
/// <param name="Best">The ten best sites, the best first.</param>
/// <param name="NearlyAsGood">Every site that is under 5% worse, in the order of the sites.</param>
internal sealed record Alternatives(
    Station Station,
    IReadOnlyList<Alternative> Best,
    IReadOnlyList<NearSite> NearlyAsGood
);

/// <summary>A site that is nearly as good on the aim. A city has these by the hundred thousand.</summary>
internal readonly record struct NearSite(Site Site, double WorsePercent);

/// <summary>
/// Tries every allowed site in the place of each new station, exactly, without going through every area each time.
/// With d1 and d2 an area's minutes from its station and its backup, and t its minutes from site j, the toll with j in
/// the place of station s is
///
///     without(s) + opening(j) + takeover(s, j)
///
/// where opening(j) sums toll(t) - toll(d1) over the areas with t under d1, and takeover(s, j) sums
/// toll(max(t, d1)) - toll(d2) over the areas of s with t under d2. So each area needs only its nearest few sites.
/// </summary>
internal sealed class Resiting
{
    private const int BestCount = 10;
    private const double NearlyPercent = 5;

    /// <summary>The most trips that are looked at, which takes some seconds.</summary>
    private const double MostTrips = 60e6;

    /// <summary>Areas are summed in this many parts, whatever the number of threads, so that the sums repeat.</summary>
    private const int Parts = 8;

    private readonly Layout layout;
    private readonly Tolls tolls;
    private readonly NearerSites nearer;
    private readonly ILookup<int, int> areasOf;
    private readonly Toll[] opening;
    private readonly double planValue;

    /// <summary>The allowed sites that hold no station.</summary>
    private readonly int[] unused;

    private Resiting(Layout layout, Workers workers)
    {
        this.layout = layout;
        tolls = layout.Tolls;
        nearer = new(layout);
        areasOf = layout.Inhabited.ToLookup(area => layout.Covers[area].First);
        unused =
        [
            .. Enumerable
                .Range(0, layout.Allowed.Length)
                .Where(site => !layout.Stations.ContainsKey(layout.Allowed[site])),
        ];
        opening = OpeningTolls(workers);
        planValue = tolls.Value(layout.Toll(), layout.Inhabited.Max(area => layout.Covers[area].FirstTime));
    }

    public static Alternatives[] Of(Layout layout, Dictionary<int, Toll> without, List<string> remarks, Workers workers)
    {
        var stations = layout.NewStations;
        if (stations.Length == 0)
            return [];

        var trips =
            NearerSites.LikelyTotal(layout)
            + (double)stations.Length * Math.Max(layout.Allowed.Length, layout.Inhabited.Length);
        if (trips > MostTrips)
        {
            remarks.Add(
                $"Other sites for the new stations are left out: {layout.Allowed.Length:N0} sites are too many to try "
                    + $"for {layout.Inhabited.Length:N0} areas. Give fewer with --candidates."
            );
            return [];
        }

        var resiting = new Resiting(layout, workers);
        return workers.Map(stations.Length, k => resiting.Rank(stations[k], without[stations[k]]));
    }

    private Toll[] OpeningTolls(Workers workers)
    {
        var parts = layout.Inhabited.Chunk(layout.Inhabited.Length / Parts + 1).ToArray();
        var sums = workers.Map(parts.Length, part => OpeningTolls(parts[part]));
        return sums.Aggregate((total, sum) => [.. total.Zip(sum, (one, other) => one + other)]);
    }

    private Toll[] OpeningTolls(int[] areas)
    {
        var sums = new Toll[layout.Allowed.Length];
        foreach (var area in areas)
        {
            var minutesNow = layout.Covers[area].FirstTime;
            var tollNow = tolls.Of(area, minutesNow);
            var (sites, minutes) = nearer.Than(minutesNow, area);
            for (var k = 0; k < sites.Length; k++)
                sums[sites[k]] += tolls.Of(area, minutes[k]) - tollNow;
        }
        return sums;
    }

    /// <summary>The region's toll with each allowed site in the station's place.</summary>
    private Toll[] TollsInPlaceOf(int station, Toll without)
    {
        var sums = Array.ConvertAll(opening, toll => without + toll);
        foreach (var area in areasOf[station])
        {
            var cover = layout.Covers[area];
            var fromBackup = tolls.Of(area, cover.SecondTime);
            var (sites, minutes) = nearer.Than(cover.SecondTime, area);
            for (var k = 0; k < sites.Length; k++)
                sums[sites[k]] += tolls.Of(area, Math.Max(minutes[k], cover.FirstTime)) - fromBackup;
        }
        return sums;
    }

    private Alternatives Rank(int station, Toll without)
    {
        var sums = TollsInPlaceOf(station, without);
        var worst =
            layout.Aim.Objective == Objective.Center
                ? WorstTrips.InPlaceOf(station, layout, nearer)
                : new double[sums.Length];

        Site SiteAt(int site) => layout.Study.Travel.Sites[layout.Allowed[site]];
        double? WorsePercent(int site) => tolls.WorsePercent(tolls.Value(sums[site], worst[site]), planValue);

        var best = new BestFew(BestCount);
        var nearlyAsGood = new List<NearSite>();
        foreach (var site in unused)
        {
            if (!tolls.IsAllowed(sums[site]))
                continue;
            best.Offer(site, tolls.Standing(sums[site], worst[site]));
            if (WorsePercent(site) is { } percent and < NearlyPercent)
                nearlyAsGood.Add(new(SiteAt(site), percent));
        }

        var ranked = best.Sites.Select(site => new Alternative(
            SiteAt(site),
            tolls.Figures(sums[site]),
            WorsePercent(site)
        ));
        return new(layout.Stations[station], [.. ranked], nearlyAsGood);
    }

    /// <summary>
    /// Keeps the best of the sites offered to it, in order. Of equals, the first offered is the better.
    /// </summary>
    private sealed class BestFew(int count)
    {
        private readonly List<(int Site, Standing Standing)> kept = [];

        public IEnumerable<int> Sites => kept.Select(entry => entry.Site);

        public void Offer(int site, Standing standing)
        {
            var place = kept.Count;
            while (place > 0 && standing.CompareTo(kept[place - 1].Standing) < 0)
                place--;
            if (place == count)
                return;

            kept.Insert(place, (site, standing));
            if (kept.Count > count)
                kept.RemoveAt(count);
        }
    }
}
