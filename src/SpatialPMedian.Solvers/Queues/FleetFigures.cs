namespace SpatialPMedian.Solvers.Queues;

/// <summary>A simulated figure, and its 95% half-width. Either is NaN where there are too few calls for it.</summary>
internal readonly record struct Measured(double Value, double Margin);

/// <summary>What a simulation found. Shares are from 0 to 1, and of all calls.</summary>
internal sealed record FleetFigures
{
    /// <summary>Of the calls that were answered, waiting included.</summary>
    public required Measured MeanMinutes { get; init; }

    /// <summary>Of the calls that were answered.</summary>
    public required double MeanWaitMinutes { get; init; }

    public required Measured OnTimeShare { get; init; }

    public required double AnsweredShare { get; init; }

    public required double AllBusyShare { get; init; }

    /// <summary>Calls that a farther station answered, or none.</summary>
    public required double NotNearestShare { get; init; }

    /// <summary>Calls that no station with a vehicle has a route to.</summary>
    public required double UnreachedShare { get; init; }

    /// <summary>For each site, the share of the time that a vehicle there is busy.</summary>
    public required double[] BusyShares { get; init; }

    /// <summary>For each site, the share of the calls that it answered.</summary>
    public required double[] CallShares { get; init; }

    /// <summary>For each point, what became of its calls.</summary>
    public required CallSums[] Points { get; init; }

    /// <summary>
    /// Of the calls that were answered, waiting included. NaN after a trial, which has no need of it.
    /// </summary>
    public double P90Minutes { get; init; } = double.NaN;
}

/// <summary>Sums over some calls.</summary>
/// <param name="Calls">How many there were.</param>
/// <param name="Answered">How many of them were answered.</param>
/// <param name="Minutes">The responses of those, added up.</param>
/// <param name="OnTime">How many are expected to meet the target.</param>
internal readonly record struct CallSums(int Calls, int Answered, double Minutes, double OnTime)
{
    public static CallSums operator +(CallSums one, CallSums other) =>
        new(
            one.Calls + other.Calls,
            one.Answered + other.Answered,
            one.Minutes + other.Minutes,
            one.OnTime + other.OnTime
        );
}
