using SpatialPMedian.Input;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Instances;

/// <summary>
/// Bare numbers: a row for each point and a column for each site, with "inf" where there is no route.
/// </summary>
internal static class CostMatrix
{
    public static Instance Read(NumberLines lines)
    {
        var rows = new List<double[]>();
        while (lines.Next() is { } line)
        {
            var words = WordsOf(line);
            if (Array.TrueForAll(words, word => word.Length == 0))
                continue;

            var hasTrailingDelimiter = words[^1] == "";
            var row = Array.ConvertAll(hasTrailingDelimiter ? words[..^1] : words, word =>
                CostOf(word.Trim('"'), lines)
            );
            rows.Add(row);
            if (row.Length != rows[0].Length)
            {
                throw lines.Fault(
                    $"it has {Words.Count(row.Length, "number")}, but the first row has {rows[0].Length:N0}"
                );
            }
            if ((long)rows.Count * row.Length > Limits.Cells)
                throw lines.Fault($"the matrix is past the limit of {Limits.Cells:N0} cells");
        }

        if (rows.Count == 0)
            throw lines.Fault("the file has no numbers");
        return Instance.Unweighted(new StoredTimes([.. rows]));
    }

    private static string[] WordsOf(string line)
    {
        // With semicolons or tabs between the numbers, a comma is a decimal mark.
        if (line.AsSpan().ContainsAny(';', '\t'))
            return line.Replace(',', '.').Split([';', '\t'], StringSplitOptions.TrimEntries);
        if (line.Contains(','))
            return line.Split(',', StringSplitOptions.TrimEntries);
        return line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static double CostOf(string word, NumberLines lines)
    {
        if (word.ToLowerInvariant() is "inf" or "infinity")
            return double.PositiveInfinity;
        return lines.Amount(lines.Number(word), "a cost");
    }
}
