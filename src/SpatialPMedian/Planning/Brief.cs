using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Planning;

/// <summary>
/// What a plan may do: how many stations it has, which of today's stay, how many may move, and where it may build.
/// Sites are numbered as in the study.
/// </summary>
internal sealed record Brief
{
    /// <summary>The number of stations; when that is to be found, the most there can be.</summary>
    public required int Count { get; init; }

    /// <summary>Today's stations that are not excluded.</summary>
    public required int ExistingCount { get; init; }

    public required int MostMoved { get; init; }

    /// <summary>The sites that the plan may use. The solvers number them from 0.</summary>
    public required int[] Sites { get; init; }

    /// <summary>Today's stations that must stay open.</summary>
    public required int[] Kept { get; init; }

    /// <summary>True where nothing is left to choose: today's stations are measured as they stand.</summary>
    public required bool IsEvaluation { get; init; }

    /// <summary>The fewest of today's stations that stay open in a plan of this size.</summary>
    public int LeastKept(int count) => LeastKept(count, ExistingCount, MostMoved);

    /// <summary>The most new stations in a plan of this size, whether added or moved to.</summary>
    public int MostNew(int count) => count - LeastKept(count);

    public static Brief Of(StationRules rules, AimSettings aim, Study study)
    {
        var sites = study.Travel.Sites;
        var excluded = rules.Exclude.Select(id => SiteList.Find(sites, id, "--exclude")).ToHashSet();
        var named = NamedToKeep(rules, sites, excluded);
        var allowed = Enumerable.Range(0, sites.Count).Where(site => !excluded.Contains(site)).ToArray();
        var existing = Array.FindAll(allowed, site => sites[site].IsExisting);

        var wanted = aim.FindsCount ? allowed.Length : rules.CountFor(existing.Length, study.Region.TotalDemand);
        var count = wanted ?? throw NoCount(study.HasExisting);
        CheckCount(count, allowed.Length, named.Length);

        var mostMoved = rules.MostMoved ?? 0;
        var leastKept = LeastKept(count, existing.Length, mostMoved);
        var mayBuild = leastKept < count;
        var keepsAll = aim.FindsCount ? rules.MostMoved is null : leastKept == existing.Length;
        var usable = mayBuild ? allowed : existing;
        var hasChoice = count != existing.Length || usable.Length != count;
        return new()
        {
            Count = count,
            ExistingCount = existing.Length,
            MostMoved = mostMoved,
            Sites = usable,
            Kept = keepsAll ? existing : named,
            IsEvaluation = !hasChoice && !aim.FindsCount && !study.HasCapacity,
        };
    }

    /// <summary>
    /// Whether a plan could use any site but today's stations. It is asked before those sites are read.
    /// </summary>
    public static bool MayNeedNewSites(StationRules rules, AimSettings aim, int existingCount, double totalDemand)
    {
        if (existingCount == 0 || aim.FindsCount || rules.MostMoved > 0)
            return true;

        // An excluded station may need a replacement, and an excluded site must be known.
        if (rules.Exclude.Count > 0 && rules.Add != 0)
            return true;

        var count = rules.CountFor(existingCount, totalDemand);
        return count is null || count > existingCount;
    }

    private static int LeastKept(int count, int existingCount, int mostMoved) =>
        Math.Max(0, Math.Min(count, existingCount) - mostMoved);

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

    private static void CheckCount(int count, int siteCount, int keptCount)
    {
        if (count > siteCount || count == 0)
            throw TooFewSites(count, siteCount);
        if (keptCount > count)
            throw TooManyKept(keptCount, count);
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

    private static BadInputException TooFewSites(int count, int siteCount)
    {
        var mend =
            siteCount == 0 || count == 0
                ? "Exclude fewer sites"
                : $"Ask for at most {siteCount:N0} with -p, or give more sites with --candidates";
        return new($"{Words.Count(count, "station")} can't be placed on {Words.Count(siteCount, "site")}. {mend}.");
    }

    private static BadInputException TooManyKept(int keptCount, int count) =>
        new(
            $"--keep names {Words.Count(keptCount, "station")}, but the plan is to have {count:N0}. "
                + "Keep fewer, or raise -p."
        );
}
