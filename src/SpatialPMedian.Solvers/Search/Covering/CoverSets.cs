using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Search.Covering;

/// <summary>
/// What is left of a covering problem: the points still to be reached, and the sites that could reach them.
/// </summary>
/// <param name="Rows">For each point, the sites that reach it.</param>
/// <param name="Columns">For each site, the points that it reaches.</param>
/// <param name="Points">The kernel's number for each point.</param>
/// <param name="Sites">The kernel's number for each site.</param>
/// <param name="Opened">The kernel's sites that are open already.</param>
internal sealed record CoverSets(int[][] Rows, int[][] Columns, int[] Points, int[] Sites, int[] Opened)
{
    /// <summary>The most points x sites for which tables of bits are made to compare them: 16 MB.</summary>
    private const long MostBits = 1 << 27;

    public long EntryCount { get; } = Rows.Sum(row => (long)row.Length);

    public static CoverSets Of(Kernel kernel) =>
        new(
            [.. Enumerable.Range(0, kernel.PointCount).Select(point => kernel.Rows.Indexes(point).ToArray())],
            [.. Enumerable.Range(0, kernel.SiteCount).Select(site => kernel.Columns.Indexes(site).ToArray())],
            Arrays.Counting(kernel.PointCount),
            Arrays.Counting(kernel.SiteCount),
            []
        );

    /// <summary>
    /// The problem with some sites opened and closed, and all that follows from it. Null if a point is left with no
    /// site.
    /// </summary>
    public CoverSets? With(SiteState[] states)
    {
        var sets = Without(states, new bool[Rows.Length]);
        var before = long.MaxValue;
        while (sets is not null && sets.EntryCount < 0.9 * before)
        {
            before = sets.EntryCount;
            sets = sets.Simplified();
        }
        return sets;
    }

    // A point with one site opens it. A site is not needed if another reaches all that it does, nor a point if reaching
    // another always reaches it.
    private CoverSets? Simplified()
    {
        var states = new SiteState[Columns.Length];
        var isDropped = new bool[Rows.Length];
        if ((long)Rows.Length * Columns.Length <= MostBits)
        {
            FindSupersets(Columns, Rows, (site, _) => states[site] = SiteState.Closed);
            FindSupersets(Rows, Columns, (_, point) => isDropped[point] = true);
        }

        foreach (var row in Rows)
        {
            if (row.Length == 1)
                states[row[0]] = SiteState.Open;
        }
        return Without(states, isDropped);
    }

    // Tells of each list and each other that holds all its items. Of equal lists, the earlier is the subset.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindSupersets(int[][] lists, int[][] holders, Action<int, int> found)
    {
        var words = (lists.Length + 63) / 64;
        var bits = BitsOf(holders, words);
        var common = new ulong[words];
        for (var list = 0; list < lists.Length; list++)
        {
            var items = lists[list];
            if (items.Length == 0)
                continue;

            Array.Fill(common, ulong.MaxValue);
            foreach (var item in items)
            {
                var own = bits.AsSpan(item * words, words);
                for (var word = 0; word < own.Length; word++)
                    common[word] &= own[word];
            }

            foreach (var other in holders[items[0]])
            {
                var holdsAll = (common[other >> 6] & (1UL << other)) != 0;
                if (holdsAll && (lists[other].Length > items.Length || other > list))
                    found(list, other);
            }
        }
    }

    // For each item, so many words with a bit set for each list that holds it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] BitsOf(int[][] holders, int words)
    {
        var bits = new ulong[holders.Length * words];
        for (var item = 0; item < holders.Length; item++)
        {
            foreach (var list in holders[item])
                bits[item * words + (list >> 6)] |= 1UL << list;
        }
        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CoverSets? Without(SiteState[] states, bool[] isDropped)
    {
        List<int> opened = [.. Opened];
        for (var site = 0; site < states.Length; site++)
        {
            if (states[site] != SiteState.Open)
                continue;
            opened.Add(Sites[site]);
            foreach (var point in Columns[site])
                isDropped[point] = true;
        }

        var points = new List<int>();
        var pointNumbers = new int[Rows.Length];
        for (var point = 0; point < Rows.Length; point++)
        {
            pointNumbers[point] = isDropped[point] ? -1 : points.Count;
            if (!isDropped[point])
                points.Add(point);
        }

        // A free site goes too once it reaches none of the points that are left.
        var sites = new List<int>();
        var columns = new List<int[]>();
        var siteNumbers = new int[Columns.Length];
        var scratch = new int[Math.Max(Rows.Length, Columns.Length) + 1];
        for (var site = 0; site < Columns.Length; site++)
        {
            var column = states[site] == SiteState.Free ? Renumbered(Columns[site], pointNumbers, scratch) : [];
            siteNumbers[site] = column.Length == 0 ? -1 : sites.Count;
            if (column.Length == 0)
                continue;
            sites.Add(Sites[site]);
            columns.Add(column);
        }

        var rows = points.ConvertAll(point => Renumbered(Rows[point], siteNumbers, scratch));
        if (rows.Exists(row => row.Length == 0))
            return null;
        return new([.. rows], [.. columns], Points.At([.. points]), [.. sites], [.. opened]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Renumbered(int[] items, int[] numbers, int[] scratch)
    {
        var count = 0;
        foreach (var item in items)
        {
            scratch[count] = numbers[item];
            count += numbers[item] >= 0 ? 1 : 0;
        }
        return scratch[..count];
    }
}
