using SpatialPMedian.Regions;

namespace SpatialPMedian;

/// <summary>An area and the station that serves it.</summary>
public sealed class Assignment
{
    internal Assignment(Area area) => Area = area;

    /// <summary>The area's id, exactly as stored.</summary>
    public string AreaId => Area.Id;

    /// <summary>The area's demand.</summary>
    public double Demand => Area.Demand;

    /// <summary>Its station; null only for an area with no demand that no station can reach.</summary>
    public Station? Station { get; internal init; }

    /// <summary>The response time from its station.</summary>
    public double? Minutes { get; internal init; }

    /// <summary>
    /// The chance that a call here is reached within the target. Without a calibration it is 0 or 100.
    /// </summary>
    public double WithinTargetPercent { get; internal init; }

    /// <summary>The nearest other station, if one can reach it.</summary>
    public Station? Backup { get; internal init; }

    /// <summary>The response time from the backup.</summary>
    public double? BackupMinutes { get; internal init; }

    /// <summary>The response time from the nearest existing station, where there is one that can reach it.</summary>
    public double? MinutesBefore { get; internal init; }

    internal Area Area { get; }

    /// <summary>The area's own target, or else the one for all.</summary>
    internal double TargetMinutes { get; init; }

    /// <summary>Below 0 where the plan is quicker than today, and above where it is slower.</summary>
    internal int Change
    {
        get
        {
            var minutes = (Minutes ?? double.MaxValue) - (MinutesBefore ?? double.MaxValue);
            return Math.Abs(minutes) > 1e-9 ? Math.Sign(minutes) : 0;
        }
    }
}
