using System.Globalization;
using System.Text;
using SpatialPMedian.Input;

namespace SpatialPMedian.Instances;

/// <summary>Walks the lines of a benchmark file. Every complaint names its line.</summary>
internal sealed class NumberLines(Source source, ArraySegment<byte> text) : IDisposable
{
    private readonly StreamReader reader = new(new MemoryStream(text.Array!, text.Offset, text.Count), Encoding.UTF8);
    private int line;

    /// <summary>The next line with anything on it, or null at the end.</summary>
    public string? Next()
    {
        while (reader.ReadLine() is { } next)
        {
            line++;
            if (next.Trim().Trim('\x1A') is { Length: > 0 } trimmed)
                return trimmed;
        }
        return null;
    }

    /// <summary>The next line's numbers, which are to be as many as the names in <paramref name="layout"/>.</summary>
    public double[] Numbers(string layout)
    {
        var words = Next()?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            ?? throw Fault($"the file ends where a line of \"{layout}\" should follow");
        return words.Length == layout.Split(' ').Length
            ? Array.ConvertAll(words, Number)
            : throw Fault($"it should hold \"{layout}\", but has {Words.Count(words.Length, "value")}");
    }

    public double Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) <= 1e100
            ? number
            : throw Fault($"{Words.Quote(word)} is not a number up to 1e100");

    public double Amount(double number, string name) =>
        number >= 0 ? number + 0.0 : throw Fault($"{name} is {number}, and can't be negative");

    public int Whole(double number, string name, int least, int most) =>
        double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Fault($"{name} is {number}, and must be a whole number from {least:N0} to {most:N0}");

    public void End(string promise)
    {
        if (Next() is not (null or "EOF"))
            throw Fault($"there is more than the {promise} that the file announces");
    }

    public BadInputException Fault(string cause) =>
        new($"{source.Name}, line {Math.Max(1, line)}: {cause}. Correct the file, or check --input-format.");

    public void Dispose() => reader.Dispose();
}
