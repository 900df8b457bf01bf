using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>
/// Fills in the pairs that routers leave out because they go without saying: a place with itself, and the way back in
/// a matrix that gives each pair once. Any other absent pair is unreachable.
/// </summary>
internal sealed class AbsentPairs
{
    /// <summary>Among this many pairs, chance would have given one of them both ways.</summary>
    private const int TellingPairs = 10;

    private readonly double[][] minutes;
    private readonly bool[] isListed;
    private readonly Region region;
    private readonly IReadOnlyList<Site> sites;

    /// <summary>The sites that stand for an area: its own point, or a site inside it that has its id.</summary>
    private readonly List<Home> homes;

    public AbsentPairs(double[][] minutes, bool[] isListed, Region region, IReadOnlyList<Site> sites)
    {
        this.minutes = minutes;
        this.isListed = isListed;
        this.region = region;
        this.sites = sites;
        homes =
        [
            .. sites
                .Index()
                .Where(site => site.Item.OwnIds.Contains(region.Areas[site.Item.Area].Id))
                .Select(site => new Home(site.Index, site.Item.Area)),
        ];
    }

    public void Fill(string fileName, Run run)
    {
        if (IsTriangle())
        {
            Mirror();
            run.Notes.Add($"{fileName} gives each pair of areas one way only, so the way back is taken to be as long.");
        }

        WarnOfBlankSites(fileName, run);

        var lacking = homes.FindAll(home => isListed[home.Site] && !Has(home, home));
        if (lacking.Count == 0)
            return;

        WarnOfStranded(lacking, fileName, run);
        foreach (var home in lacking)
            minutes[home.Area][home.Site] = 0;
        run.Notes.Add(
            $"{fileName} has no time from {Words.Count(lacking.Count, "area")} to itself, which is taken as 0."
        );
    }

    private bool Has(Home from, Home to) => double.IsFinite(minutes[to.Area][from.Site]);

    private bool IsTriangle()
    {
        var pairs = 0L;
        var pairsOfOrigins = 0L;
        for (var k = 0; k < homes.Count; k++)
        {
            for (var earlier = 0; earlier < k; earlier++)
            {
                var one = homes[earlier];
                var other = homes[k];
                if (Has(one, other) && Has(other, one))
                    return false;
                if (!Has(one, other) && !Has(other, one))
                    continue;

                pairs++;
                pairsOfOrigins += isListed[one.Site] && isListed[other.Site] ? 1 : 0;
            }
        }

        var isWhole = homes.Count > 2 && pairs == (long)homes.Count * (homes.Count - 1) / 2;
        return isWhole || pairsOfOrigins >= TellingPairs;
    }

    private void Mirror()
    {
        foreach (var from in homes)
        {
            foreach (var to in homes.Where(to => !Has(from, to) && Has(to, from)))
            {
                minutes[to.Area][from.Site] = minutes[from.Area][to.Site];
                isListed[from.Site] = true;
            }
        }
    }

    // A station whose column is blank would serve nobody, and be the first to close.
    private void WarnOfBlankSites(string fileName, Run run)
    {
        bool IsBlank(int site) => isListed[site] && !Array.Exists(minutes, row => double.IsFinite(row[site]));
        var blank = sites.Numbers().Where(IsBlank).Select(site => Words.Quote(sites[site].Id)).ToList();
        if (blank.Count == 0)
            return;

        run.Warn(
            "unreachable",
            $"{fileName} lists {Words.Count(blank.Count, "site")} with no time to any area: {Words.List(blank)}. "
                + "Check that the router's map covers them."
        );
    }

    // Such an area would have been refused as unreachable. With the 0 it would draw a station to itself in silence.
    private void WarnOfStranded(List<Home> lacking, string fileName, Run run)
    {
        var stranded = lacking
            .Where(home => !Array.Exists(minutes[home.Area], double.IsFinite))
            .Select(home => region.Areas[home.Area])
            .Where(area => area.Demand > 0)
            .ToList();
        if (stranded.Count == 0)
            return;

        run.Warn(
            "unreachable",
            $"{fileName} has no trip to {Words.Count(stranded.Count, "area")}, which only a station of its own can "
                + $"then reach: {Area.List(stranded)}. Check that the router's map covers them."
        );
    }

    private readonly record struct Home(int Site, int Area);
}
