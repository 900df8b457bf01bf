using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian;

/// <summary>Where some vehicles are, and how well they do. The figures are null where they can't keep up.</summary>
public sealed class FleetPlan
{
    internal FleetPlan(IReadOnlyList<Site> sites, int[] vehicles, FleetFigures? figures, bool isToday)
    {
        Vehicles = vehicles;
        Figures = figures;
        IsToday = isToday;

        var listed = Enumerable.Range(0, sites.Count).Where(site => sites[site].IsExisting || vehicles[site] > 0);
        Stations = [.. listed.Select(site => new FleetStation(sites[site], site, this))];
    }

    /// <summary>How many vehicles there are.</summary>
    public int VehicleCount => Vehicles.Sum();

    /// <summary>Every existing station, even with no vehicle, and then each candidate site that has one.</summary>
    public IReadOnlyList<FleetStation> Stations { get; }

    /// <summary>False where waiting calls pile up without end.</summary>
    public bool KeepsUp => Figures is not null;

    /// <summary>The mean response of the calls that are answered, waiting included.</summary>
    public double? MeanMinutes => Known(Figures?.MeanMinutes.Value);

    /// <summary>The 95% half-width of <see cref="MeanMinutes"/>.</summary>
    public double? MeanMinutesMargin => Known(Figures?.MeanMinutes.Margin);

    /// <summary>The time within which 90% of the answered calls are reached.</summary>
    public double? P90Minutes => Known(Figures?.P90Minutes);

    /// <summary>The share of all calls that is reached within the target, from 0 to 100.</summary>
    public double? WithinTargetPercent => Percent(Figures?.OnTimeShare.Value);

    /// <summary>The 95% half-width of <see cref="WithinTargetPercent"/>, in points.</summary>
    public double? WithinTargetPercentMargin => Percent(Figures?.OnTimeShare.Margin);

    /// <summary>The share of all calls that finds no vehicle free.</summary>
    public double? AllBusyPercent => Percent(Figures?.AllBusyShare);

    /// <summary>The share of all calls that is not answered by the nearest station that has a vehicle.</summary>
    public double? NotNearestPercent => Percent(Figures?.NotNearestShare);

    /// <summary>The vehicles at each of the study's sites.</summary>
    internal int[] Vehicles { get; }

    internal FleetFigures? Figures { get; }

    internal bool IsToday { get; }

    internal double? MeanWaitMinutes => Known(Figures?.MeanWaitMinutes);

    internal double? BusyPercentAt(int site) => Percent(Figures?.BusyShares[site]);

    internal double? CallsPercentAt(int site) => Percent(Figures?.CallShares[site]);

    private static double? Percent(double? share) => 100 * Known(share);

    private static double? Known(double? value) => double.IsFinite(value ?? double.NaN) ? value : null;
}

/// <summary>One station of a fleet.</summary>
public sealed class FleetStation
{
    internal FleetStation(Site site, int siteNumber, FleetPlan fleet)
    {
        Id = site.Id;
        Name = site.Name;
        Vehicles = fleet.Vehicles[siteNumber];
        BusyPercent = fleet.BusyPercentAt(siteNumber);
        CallsPercent = fleet.CallsPercentAt(siteNumber);
    }

    /// <summary>The id of the existing station or candidate site.</summary>
    public string Id { get; }

    /// <summary>Its name, or else its id.</summary>
    public string Name { get; }

    /// <summary>How many vehicles it has.</summary>
    public int Vehicles { get; }

    /// <summary>The share of the time that one of its vehicles is busy, from 0 to 100.</summary>
    public double? BusyPercent { get; }

    /// <summary>The share of all calls that it answers.</summary>
    public double? CallsPercent { get; }
}
