namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// Some of a plan's stations, the rows that they serve and the sites among them: a problem of its own. The districts of
/// one plan share nothing, so they can be searched side by side and each kept only if it gains.
/// </summary>
/// <param name="Stations">Its stations.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Assigned">The station of each of those rows; -1 for one that has none yet.</param>
/// <param name="Sites">The sites that it may use.</param>
/// <param name="MostNew">Its share of the quota on new sites.</param>
internal sealed record District(int[] Stations, int[] Rows, int[] Assigned, int[] Sites, int MostNew)
{
    /// <summary>The whole problem, with or without an assignment.</summary>
    public static District Whole(LoadedCosts table, int[] stations, int[]? assigned = null) =>
        new(
            stations,
            Arrays.Counting(table.RowCount),
            assigned ?? Arrays.Filled(table.RowCount, -1),
            Arrays.Counting(table.SiteCount),
            table.Problem.Quota?.MostNew ?? 0
        );

    /// <summary>Splits a plan at random into about so many compact districts.</summary>
    public static District[] Split(LoadedCosts table, Allocation plan, int count, SeededRandom random)
    {
        var slotOf = Arrays.PlacesIn(plan.Stations, table.SiteCount);
        var districtOfSlot = Grow(Neighbours(table, plan, slotOf), count, random);
        int OfRow(int row) => districtOfSlot[slotOf[plan.Assigned[row]]];
        int OfSite(int site)
        {
            if (slotOf[site] >= 0)
                return districtOfSlot[slotOf[site]];
            return table.NearRows[site].Length > 0 ? OfRow(table.NearRows[site][0]) : 0;
        }

        var stations = plan.Stations.ToLookup(OfSite);
        var rows = Enumerable.Range(0, table.RowCount).ToLookup(OfRow);
        var sites = Enumerable.Range(0, table.SiteCount).ToLookup(OfSite);
        var quota = table.Problem.Quota;
        District Numbered(int district)
        {
            // What the plan leaves of the quota goes to the first district.
            var spare = quota is null || district > 0 ? 0 : quota.MostNew - quota.CountIn(plan.Stations);
            var mostNew = spare + (quota?.CountIn(stations[district]) ?? 0);
            int[] own = [.. rows[district]];
            return new([.. stations[district]], own, plan.Assigned.At(own), [.. sites[district]], mostNew);
        }

        return [.. Enumerable.Range(0, stations.Count).Select(Numbered)];
    }

    /// <summary>The plan that districts make together, if it keeps to every limit.</summary>
    public static Allocation? Join(LoadedCosts table, IEnumerable<District> districts)
    {
        var stations = new List<int>();
        var assigned = new int[table.RowCount];
        foreach (var district in districts)
        {
            stations.AddRange(district.Stations);
            for (var k = 0; k < district.Rows.Length; k++)
                assigned[district.Rows[k]] = district.Assigned[k];
        }
        return table.Checked([.. stations], assigned);
    }

    // Two stations are neighbours where one is the nearest other station of a row that the other serves.
    private static List<int>[] Neighbours(LoadedCosts table, Allocation plan, int[] slotOf)
    {
        var neighbours = Array.ConvertAll(plan.Stations, _ => new List<int>());
        for (var row = 0; row < table.RowCount; row++)
        {
            var own = plan.Assigned[row];
            var rank = Array.FindIndex(table.Sites[row], site => site != own && slotOf[site] >= 0);
            if (rank < 0)
                continue;

            var other = table.Sites[row][rank];
            neighbours[slotOf[own]].Add(slotOf[other]);
            neighbours[slotOf[other]].Add(slotOf[own]);
        }
        return neighbours;
    }

    // Breadth first from random slots, all at once. A slot that none of them reaches starts another district.
    private static int[] Grow(List<int>[] neighbours, int count, SeededRandom random)
    {
        var districts = Arrays.Filled(neighbours.Length, -1);
        var queue = new Queue<int>();
        var started = 0;
        foreach (var seed in Ranking.Descending(Array.ConvertAll(neighbours, _ => random.Fraction())))
        {
            if (districts[seed] >= 0)
                continue;
            districts[seed] = started++;
            queue.Enqueue(seed);

            while (started >= count && queue.TryDequeue(out var slot))
            {
                foreach (var next in neighbours[slot].Where(next => districts[next] < 0))
                {
                    districts[next] = districts[slot];
                    queue.Enqueue(next);
                }
            }
        }
        return districts;
    }
}
