using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Commands;

/// <summary>The numbers of stations that a sweep tries.</summary>
internal static class SweepCounts
{
    private const int MostCounts = 1000;

    /// <summary>Stands in for --stations. Its text goes in <see cref="Request.Counts"/>, not in the scenario.</summary>
    public static Option Option { get; } =
        Option.Text(
            "stations",
            "FROM..TO",
            "The numbers of stations to try; or a list such as 5,10,20",
            _ => null,
            (scenario, _) => scenario
        ) with
        {
            Group = "Stations",
            Label = "Numbers of stations",
            IsCommon = true,
        };

    /// <summary>Reads 1..12, or a list such as 5,10,15..20. The counts come back in rising order.</summary>
    public static List<int> Parse(string? text)
    {
        if (text is null)
            throw new BadInputException("Say which numbers of stations to try, for example -p 1..12.");

        var counts = Ranges.Parse(text, MostCounts) ?? throw NotARange(text);
        return counts.Count <= MostCounts ? counts : throw TooMany();
    }

    private static BadInputException NotARange(string text) =>
        new(
            "-p needs a rising range from 1 or more, such as 1..12, or a list such as 5,10,20, "
                + $"not {Words.Quote(text)}."
        );

    private static BadInputException TooMany() =>
        new(
            $"A sweep tries at most {MostCounts:N0} numbers of stations. "
                + "Give -p a shorter range, or a list such as 100,200,400."
        );
}
