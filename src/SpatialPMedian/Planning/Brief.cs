using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Planning;

/// <summary>
/// What a plan may do: how many stations it has, which of today's stay, how many may move, and where it may build.
/// Sites are numbered as in the study. A neighbour's stations are among today's, and in every count but
/// <see cref="OwnCount"/>, since to the solvers they are stations that must stay.
/// </summary>
internal sealed record Brief
{
    /// <summary>The number of stations; when that is to be found, the most there can be.</summary>
    public required int Count { get; init; }

    /// <summary>Today's stations that are not excluded.</summary>
    public required int ExistingCount { get; init; }

    /// <summary>Today's stations that are excluded. Where moves are allowed, they are the first to move.</summary>
    public int ExcludedCount { get; init; }

    /// <summary>Today's stations across the district's border, which the planner's own counts leave out.</summary>
    public int NeighbourCount { get; init; }

    /// <summary>The number of stations, as the planner counts them.</summary>
    public int OwnCount => Count - NeighbourCount;

    public int MostMoved { get; init; }

    /// <summary>The sites that the plan may use. The solvers number them from 0.</summary>
    public required int[] Sites { get; init; }

    /// <summary>Today's stations that must stay open.</summary>
    public required int[] Kept { get; init; }

    /// <summary>True where nothing is left to choose: today's stations are measured as they stand.</summary>
    public bool IsEvaluation { get; init; }

    /// <summary>The fewest of today's stations that stay open in a plan of this size.</summary>
    public int LeastKept(int count)
    {
        var todaysAmongThem = Math.Min(count, ExistingCount + ExcludedCount);
        return Math.Clamp(todaysAmongThem - MostMoved, NeighbourCount, ExistingCount);
    }

    /// <summary>The most new stations in a plan of this size, whether added or moved to.</summary>
    public int MostNew(int count) => count - LeastKept(count);

    public static Brief Of(StationRules rules, AimSettings aim, Study study)
    {
        rules = study.Own(rules);
        var sites = study.Travel.Sites;
        var excluded = rules.Exclude.Select(id => SiteList.Find(sites, id, "--exclude")).ToHashSet();
        var named = NamedToKeep(rules, sites, excluded);
        var allowed = Enumerable.Range(0, sites.Count).Where(site => !excluded.Contains(site)).ToArray();
        var existing = Array.FindAll(allowed, site => sites[site].IsExisting);

        var neighbours = Array.FindAll(existing, site => sites[site].IsNeighbour);
        var kept = named.Union(neighbours).ToArray();

        var excludedCount = excluded.Count(site => sites[site].IsExisting && !sites[site].IsNeighbour);
        var mostMoved = rules.MostMoved ?? 0;

        // An excluded station that may move still counts as one of today's.
        var standing = existing.Length - neighbours.Length + Math.Min(excludedCount, mostMoved);
        var ownSiteCount = allowed.Length - neighbours.Length;
        var wanted = aim.FindsCount ? ownSiteCount : rules.CountFor(standing, study.Region.TotalDemand);
        var ownCount = wanted ?? throw NoCount(study.HasExisting);
        if (ownCount > ownSiteCount || (ownCount == 0 && neighbours.Length == 0))
            throw TooFewSites(ownCount, ownSiteCount, rules);

        var count = ownCount + neighbours.Length;
        if (kept.Length > count)
            throw TooManyKept(kept.Length - neighbours.Length, ownCount);

        var brief = new Brief
        {
            Count = count,
            ExistingCount = existing.Length,
            ExcludedCount = excludedCount,
            MostMoved = mostMoved,
            Sites = allowed,
            NeighbourCount = neighbours.Length,
            Kept = kept,
        };
        var usable = brief.MostNew(count) > 0 ? allowed : existing;
        var keepsAll = aim.FindsCount ? rules.MostMoved is null : brief.LeastKept(count) == existing.Length;
        var hasChoice = count != existing.Length || usable.Length != count;
        return brief with
        {
            Sites = usable,
            Kept = keepsAll ? existing : kept,
            IsEvaluation = !hasChoice && !aim.FindsCount && !study.HasCapacity,
        };
    }

    /// <summary>The brief that keeps these stations and adds none.</summary>
    public static Brief AsTheyStand(int[] stations) =>
        new()
        {
            Count = stations.Length,
            ExistingCount = stations.Length,
            Sites = stations,
            Kept = stations,
        };

    /// <summary>Whether any site but today's stations plays a part. It is asked before the others are read.</summary>
    public static bool NeedsOtherSites(Job job, IReadOnlyList<Site> todays, Region region)
    {
        var existing = todays.Where(station => !station.IsNeighbour).ToList();
        var rules = job.Stations;
        if (existing.Count == 0 || job.Aim.FindsCount || rules.MostMoved > 0)
            return true;
        if (rules.Add == 0)
            return false;

        bool IsExcluded(Site station) => rules.Exclude.Any(id => IsCalled(station, id));
        bool NamesOnlyAStation(string id) =>
            existing.Any(station => IsCalled(station, id)) && region.Areas.All(area => area.Id != id.Trim());
        var mayExcludeOthers = job.Sites.Candidates is not null || !rules.Exclude.All(NamesOnlyAStation);
        if (rules.Exclude.Count > 0 && mayExcludeOthers)
            return true;

        var remaining = existing.Count(station => !IsExcluded(station));
        var count = rules.CountFor(remaining, region.TotalDemand);
        return count is null || count > remaining;
    }

    private static bool IsCalled(Site station, string id) =>
        station.OwnIds.Any(own => id.Trim() == own || id.Trim() == $"existing:{own}");

    private static int[] NamedToKeep(StationRules rules, IReadOnlyList<Site> sites, HashSet<int> excluded)
    {
        var named = rules
            .Keep.Select(id => SiteList.Find(sites, id, "--keep", site => site.IsExisting))
            .Distinct()
            .ToArray();
        var both = Array.FindAll(named, excluded.Contains);
        if (both.Length > 0)
            throw KeptAndExcluded(sites[both[0]]);
        return named;
    }

    private static BadInputException KeptAndExcluded(Site station) =>
        new($"Station {station.Id} is under both --keep and --exclude. Leave one out.");

    private static BadInputException NoCount(bool hasExisting)
    {
        if (!hasExisting)
        {
            return new(
                "Say how many stations to place: -p N, --demand-per-station N, or --objective fewest to find out."
            );
        }
        return new(
            "Say what to do with the existing stations: --add N, --move K, or -p N for the total. "
                + "To measure them as they stand, use the evaluate command."
        );
    }

    private static BadInputException TooFewSites(int count, int siteCount, StationRules rules)
    {
        var fault = $"{Words.Count(count, "station")} can't be placed on {Words.Count(siteCount, "site")}.";
        if (siteCount == 0 || count == 0)
            return new($"{fault} Exclude fewer sites.");

        if (rules.DemandPerStation is not null)
            return new($"{fault} Raise --demand-per-station, or give more sites with --candidates.");

        var mostAdded = rules.Add - (count - siteCount);
        var fewer = mostAdded >= 0 ? $"{mostAdded:N0} with --add" : $"{siteCount:N0} with -p";
        return new($"{fault} Ask for at most {fewer}, or give more sites with --candidates.");
    }

    private static BadInputException TooManyKept(int keptCount, int count) =>
        new(
            $"--keep names {Words.Count(keptCount, "station")}, but the plan is to have {count:N0}. "
                + "Keep fewer, or raise -p."
        );
}
