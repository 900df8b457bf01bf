using SpatialPMedian.Incidents;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Fleets;

/// <summary>
/// How long each recorded vehicle stays busy after its trip: from arrival to clear, or from being sent to clear if it
/// never arrived. A vehicle with no such time takes one at random with the stated mean, or else the mean of its kind.
/// </summary>
internal sealed class JobLengths
{
    /// <summary>A fire can hold a crew all night. A longer job is a call that nobody closed.</summary>
    private const double LongestBelievedMinutes = 24 * 60;

    private readonly Records records;
    private readonly double? statedMinutes;
    private readonly SeededRandom random;
    private readonly double meanIfArrived;
    private readonly double meanIfNot;

    public JobLengths(Records records, double? statedMinutes, int seed)
    {
        this.records = records;
        this.statedMinutes = statedMinutes;
        random = new(seed);

        meanIfArrived = MeanOf(records.Vehicles.Where(Arrived)) ?? statedMinutes ?? throw NoJobs();
        meanIfNot = MeanOf(records.Vehicles.Where(vehicle => !Arrived(vehicle))) ?? meanIfArrived;
    }

    /// <summary>How many of the vehicles asked about had no time of their own.</summary>
    public int AssumedCount { get; private set; }

    public static bool Arrived(Dispatch vehicle) => !double.IsNaN(vehicle.MinutesToArrive);

    public double Of(Dispatch vehicle)
    {
        if (Recorded(vehicle) is { } minutes)
            return minutes;

        AssumedCount++;
        if (statedMinutes is { } mean)
            return -mean * Math.Log(1 - random.Fraction());
        return Arrived(vehicle) ? meanIfArrived : meanIfNot;
    }

    /// <summary>Tells of the vehicles that had no time, unless the user has said what they take.</summary>
    public void Report(int vehicleCount, Run run)
    {
        const double Few = 0.02;
        if (AssumedCount == 0 || statedMinutes is not null)
            return;

        var message =
            $"{AssumedCount:N0} of the {vehicleCount:N0} vehicles in {records.FileName} have no time of clearing, "
            + "or one before arrival or over a day later. Each is taken to be busy for as long as others like it, on "
            + "average. --job-minutes M gives them another mean.";
        if (AssumedCount > Few * vehicleCount)
            run.Warn("job-minutes-assumed", message);
        else
            run.Notes.Add(message);
    }

    private static double? Recorded(Dispatch vehicle)
    {
        var minutes = vehicle.MinutesToClear - (Arrived(vehicle) ? vehicle.MinutesToArrive : 0);
        return minutes is >= 0 and <= LongestBelievedMinutes ? minutes : null;
    }

    private static double? MeanOf(IEnumerable<Dispatch> vehicles) => vehicles.Average(Recorded);

    private BadInputException NoJobs() =>
        new(
            $"No vehicle in {records.FileName} is clear within a day after it arrives. Check that --incidents-cleared "
                + "names the stamp at which it was free again, or give a mean with --job-minutes M."
        );
}
