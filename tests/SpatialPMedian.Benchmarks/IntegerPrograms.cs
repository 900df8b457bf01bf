namespace SpatialPMedian.Benchmarks;

/// <summary>
/// The usual integer programs, as lines of an LP file. y is an open site, x an assignment and z a covered point.
/// </summary>
internal static class IntegerPrograms
{
    /// <summary>The paper's equations 1 to 5.</summary>
    public static IEnumerable<string> Median(double[][] costs, int count) =>
        [
            "Minimize",
            .. costs.SelectMany((row, i) => row.Select((cost, j) => $" + {cost:0.######} x{i}_{j}")),
            "Subject To",
            .. Assignments(costs.Length, count),
            .. Binaries(costs.Length),
        ];

    public static IEnumerable<string> Center(StoredTimes times, int count) =>
        [
            "Minimize",
            " worst",
            "Subject To",
            .. Assignments(times.PointCount, count),
            .. Points(times)
                .Select(i => Sum(Points(times).Select(j => $"{times[i][j]:0.######} x{i}_{j}")) + " - worst <= 0"),
            .. Binaries(times.SiteCount),
        ];

    public static IEnumerable<string> Coverage(StoredTimes times, double[] weights, int count, double target) =>
        [
            "Maximize",
            Sum(Points(times).Select(i => $"{weights[i]} z{i}")),
            "Subject To",
            Sum(Points(times).Select(j => $"y{j}")) + $" = {count}",
            .. Points(times).Select(i => Within(times, i, target) + $" - z{i} >= 0"),
            "Bounds",
            .. Points(times).Select(i => $" z{i} <= 1"),
            .. Binaries(times.SiteCount),
        ];

    public static IEnumerable<string> Fewest(StoredTimes times, double target) =>
        [
            "Minimize",
            Sum(Points(times).Select(j => $"y{j}")),
            "Subject To",
            .. Points(times).Select(i => Within(times, i, target) + " >= 1"),
            .. Binaries(times.SiteCount),
        ];

    private static IEnumerable<int> Points(StoredTimes times) => Enumerable.Range(0, times.PointCount);

    private static string Sum(IEnumerable<string> terms) => " " + string.Join("\n + ", terms);

    private static string Within(StoredTimes times, int point, double target) =>
        Sum(Points(times).Where(j => times[point][j] <= target).Select(j => $"y{j}"));

    private static IEnumerable<string> Assignments(int size, int count)
    {
        var all = Enumerable.Range(0, size).ToList();
        return
        [
            Sum(all.Select(j => $"y{j}")) + $" = {count}",
            .. all.Select(i => Sum(all.Select(j => $"x{i}_{j}")) + " = 1"),
            .. all.SelectMany(i => all.Select(j => $" x{i}_{j} - y{j} <= 0")),
        ];
    }

    private static IEnumerable<string> Binaries(int size) =>
        ["Binaries", .. Enumerable.Range(0, size).Select(j => $" y{j}"), "End"];
}
