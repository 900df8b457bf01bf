using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>A row, and a site that might serve it.</summary>
internal readonly record struct Pair(int Row, int Site);

/// <summary>What a branch has settled: sites, the station of some rows (else -1), and pairs ruled out.</summary>
internal sealed record Decisions(SiteState[] Sites, int[] Assigned, Pair[] Barred)
{
    /// <summary>Only that the required sites are open.</summary>
    public static Decisions AtRoot(LoadedCosts table)
    {
        var sites = new SiteState[table.SiteCount];
        foreach (var site in table.Problem.Required)
            sites[site] = SiteState.Open;
        return new(sites, Arrays.Filled(table.RowCount, -1), []);
    }

    public Decisions WithSite(int site, SiteState state) => this with { Sites = Sites.With(site, state) };

    public Decisions Assigning(Pair pair) => this with { Assigned = Assigned.With(pair.Row, pair.Site) };

    public Decisions Barring(Pair pair) => this with { Barred = [.. Barred, pair] };

    /// <summary>Whether some plan keeps to the sites' states, and its capacities add up to all the loads.</summary>
    public bool HasRoomForAll(LoadedCosts table) =>
        Roomiest(table) is { } sites && sites.Sum(site => table.Rooms[site]) >= table.Loads.Sum();

    /// <summary>The plan with the most capacity that keeps to the sites' states and the quota, if any does.</summary>
    public int[]? Roomiest(LoadedCosts table)
    {
        var problem = table.Problem;
        var order = Enumerable
            .Range(0, Sites.Length)
            .Where(site => Sites[site] != SiteState.Closed)
            .OrderBy(site => Sites[site] != SiteState.Open)
            .ThenByDescending(site => table.Rooms[site]);
        var stations = (problem.Quota?.Admit(order) ?? order).Take(problem.StationCount).ToArray();

        var hasAllOpened =
            stations.Count(site => Sites[site] == SiteState.Open) == Sites.AsSpan().Count(SiteState.Open);
        return stations.Length == problem.StationCount && hasAllOpened ? stations : null;
    }
}
