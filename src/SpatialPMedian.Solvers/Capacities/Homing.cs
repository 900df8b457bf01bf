namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// The last step under any aim: no row is left to pass a nearer station that has room for it. A tariff never falls with
/// time, so this never makes a plan worse, and it settles the trips that the aim is blind to.
/// </summary>
internal static class Homing
{
    /// <summary>The station of each row.</summary>
    public static int[] Of(LoadedCosts table, Allocation plan)
    {
        var assigned = (int[])plan.Assigned.Clone();
        var isOpen = Arrays.Marking(plan.Stations, table.SiteCount);

        // Every move is up a row's list, so this ends. One row's move may make room for another's.
        var hasMoved = true;
        while (hasMoved)
        {
            hasMoved = false;
            var loads = new double[table.SiteCount];
            for (var row = 0; row < assigned.Length; row++)
                loads[assigned[row]] += table.Loads[row];

            for (var row = 0; row < assigned.Length; row++)
            {
                var own = assigned[row];
                var load = table.Loads[row];
                bool Suits(int site) => site == own || (isOpen[site] && loads[site] + load <= table.Rooms[site]);

                var nearest = Array.Find(table.Sites[row], Suits);
                if (nearest == own)
                    continue;

                loads[own] -= load;
                loads[nearest] += load;
                assigned[row] = nearest;
                hasMoved = true;
            }
        }
        return assigned;
    }
}
