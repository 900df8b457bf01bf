using System.Globalization;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Instances;

/// <summary>Walks the lines of a benchmark file. Every complaint names its line.</summary>
internal sealed class NumberLines(Source source, TextFile text) : IDisposable
{
    private readonly TextReader reader = text.Open();
    private int line;

    /// <summary>The next line with anything on it, or null at the end.</summary>
    public string? Next()
    {
        while (reader.ReadLine() is { } next)
        {
            line++;
            // Files from DOS end in a Ctrl-Z.
            var trimmed = next.Trim().Trim('\x1A');
            if (trimmed.Length > 0)
                return trimmed;
        }
        return null;
    }

    /// <summary>The next line's numbers, which are to be as many as the names in <paramref name="layout"/>.</summary>
    public double[] Numbers(string layout)
    {
        var text = Next() ?? throw Fault($"the file ends where a line of \"{layout}\" should follow");
        var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length != layout.Split(' ').Length)
            throw Fault($"it should hold \"{layout}\", but has {Words.Count(words.Length, "value")}");
        return Array.ConvertAll(words, Number);
    }

    public double Number(string word)
    {
        var isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (isNumber && Math.Abs(number) <= 1e100)
            return number;
        throw Fault($"{Words.Quote(word)} is not a number up to 1e100");
    }

    public double Amount(double number, string name)
    {
        if (number < 0)
            throw Fault($"{name} is {number}, and can't be negative");
        // Adding zero turns -0 into 0.
        return number + 0.0;
    }

    public int Whole(double number, string name, int least, int most)
    {
        if (double.IsInteger(number) && number >= least && number <= most)
            return (int)number;
        throw Fault($"{name} is {number}, and must be a whole number from {least:N0} to {most:N0}");
    }

    public void End(string promise)
    {
        if (Next() is not (null or "EOF"))
            throw Fault($"there is more than the {promise} that the file announces");
    }

    public BadInputException Fault(string cause) =>
        new($"{source.Name}, line {Math.Max(1, line)}: {cause}. Correct the file, or check --input-format.");

    public void Dispose() => reader.Dispose();
}
