using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Instances;

internal enum InstanceFormat
{
    Orlib,
    OrlibCap,
    Tsplib,
    Points,
    Matrix,
}

/// <summary>A benchmark problem: numbers with no geography. Its sites are numbered from 1.</summary>
/// <param name="Times">A row for each demand point.</param>
/// <param name="Weights">The demand of each.</param>
internal sealed record Instance(TimeTable Times, double[] Weights)
{
    /// <summary>The number of stations, where the file states one.</summary>
    public int? StationCount { get; init; }

    public Capacity? Capacity { get; init; }

    public static Instance Unweighted(TimeTable times) => new(times, [.. Enumerable.Repeat(1.0, times.PointCount)]);

    public Problem With(int stationCount)
    {
        if (stationCount < 1 || stationCount > Times.SiteCount)
        {
            throw new BadInputException(
                $"-p must be from 1 to {Times.SiteCount:N0}, the number of sites, not {stationCount}."
            );
        }
        return new(Times, Weights, stationCount) { Capacity = Capacity };
    }
}
