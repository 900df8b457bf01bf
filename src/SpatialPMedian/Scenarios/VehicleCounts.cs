using SpatialPMedian.Solvers.Queues.Placing;

namespace SpatialPMedian.Scenarios;

/// <summary>The value of --vehicles.</summary>
internal static class VehicleCounts
{
    private const int MostCounts = 100;

    public static List<int> Parse(string? text)
    {
        if (text is null)
            return [];

        var counts = Ranges.Parse(text, MostCounts) ?? throw NotARange(text);
        if (counts.Count > MostCounts)
            throw TooManyCounts();
        return counts[^1] <= Placer.MostVehicles ? counts : throw TooManyVehicles(counts[^1]);
    }

    private static BadInputException NotARange(string text) =>
        new(
            "--vehicles needs a number from 1, a rising range such as 8..16, or a list such as 10,15,20, "
                + $"not {Words.Quote(text)}."
        );

    private static BadInputException TooManyCounts() =>
        new($"--vehicles takes at most {MostCounts} numbers. Give a shorter range, or a list such as 100,120,140.");

    private static BadInputException TooManyVehicles(int count) =>
        new($"--vehicles must be at most {Placer.MostVehicles:N0}, not {count:N0}. Plan a part of the region.");
}
