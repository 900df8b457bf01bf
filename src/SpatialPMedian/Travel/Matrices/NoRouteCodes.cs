using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>What routers write where they found no route: a word, -1, or a number that is absurdly large.</summary>
internal static partial class NoRouteCodes
{
    private const double NoRoute = double.PositiveInfinity;
    private const double BeyondAnyTrip = 1e15;
    private const int MostCodes = 4;

    private static readonly string[] BareWords =
    [
        "inf",
        "infinity",
        "unreachable",
        "noroute",
        "nopath",
        "notfound",
        "routenotfound",
        "zeroresults",
    ];

    /// <summary>A cell's value, or infinity where it is blank or plainly a code.</summary>
    public static double Read(NumberColumn numbers, Feature row, int field)
    {
        var number = numbers.TryRead(row, field);
        if (number is > 0 and < BeyondAnyTrip)
            return number.Value;
        if (number is -1 or >= BeyondAnyTrip)
            return NoRoute;

        var text = row.Text(field);
        var isWord = text == "∞" || BareWords.Contains(Words.Bare(text));
        if (isWord || (double.TryParse(text, out var huge) && double.IsInfinity(huge)))
            return NoRoute;
        return numbers.ReadAmount(row, "the trip", field) ?? NoRoute;
    }

    /// <summary>Removes the largest values while they look like codes and stand far above all the rest.</summary>
    public static void RemoveLarge(double[][] costs, string fileName, Run run)
    {
        var codes = new List<double>();
        var largest = LargestUnder(NoRoute, costs);
        while (codes.Count < MostCodes && (IsTopOfAField(largest) || largest >= 1e5))
        {
            var next = LargestUnder(largest, costs);
            var leastRatio = IsTopOfAField(largest) ? 2 : 20;
            if (largest <= leastRatio * next || (next == 0 && !IsTopOfAField(largest)))
                break;
            codes.Add(largest);
            largest = next;
        }
        if (codes.Count == 0)
            return;

        foreach (var row in costs)
            codes.ForEach(code => row.AsSpan().Replace(code, NoRoute));
        run.Notes.Add($"In {fileName}, {string.Join(" and ", codes)} is taken to mean no route.");
    }

    public static double LargestUnder(double limit, double[][] costs)
    {
        var largest = 0.0;
        foreach (var row in costs)
        {
            foreach (var cost in row)
                largest = cost < limit && cost > largest ? cost : largest;
        }
        return largest;
    }

    private static bool IsTopOfAField(double value) =>
        value is short.MaxValue or ushort.MaxValue or int.MaxValue or uint.MaxValue || Nines().IsMatch($"{value}");

    [GeneratedRegex(@"^9{3,}(\.9+)?$")]
    private static partial Regex Nines();
}
