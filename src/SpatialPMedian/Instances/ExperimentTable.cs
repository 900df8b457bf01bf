using SpatialPMedian.Solvers;

namespace SpatialPMedian.Instances;

/// <summary>One of the paper's tables as we measure it. The first row is the header.</summary>
internal sealed record ExperimentTable(int Number, string Title, List<string[]> Rows)
{
    /// <summary>
    /// A table with some key columns, and then a column for each method, followed by the paper's for it.
    /// </summary>
    public static ExperimentTable Headed(int number, string title, string[] keys, Algorithm[] methods, bool hasPaper)
    {
        List<string> header = [.. keys];
        foreach (var name in methods.Select(Words.Lower))
        {
            header.Add(name);
            if (hasPaper)
                header.Add($"paper_{name}");
        }
        return new(
            number,
            title,
            [
                [.. header],
            ]
        );
    }

    public void Add(string[] keys, double[] measured, double[]? paper)
    {
        List<string> row = [.. keys];
        for (var method = 0; method < measured.Length; method++)
        {
            row.Add($"{measured[method]:F2}");
            if (paper is not null)
                row.Add($"{paper[method]:F2}");
        }
        Rows.Add([.. row]);
    }
}
