using SpatialPMedian.Doubts;
using SpatialPMedian.Incidents;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Calibrating;

/// <summary>The modelled minutes to each call from its nearest station.</summary>
/// <param name="Source">How trips were modelled.</param>
/// <param name="Minutes">
/// For each call of the records: NaN where it is in no area, and infinite where there is no route.
/// </param>
internal sealed record ModelledCalls(TravelSource Source, double[] Minutes)
{
    /// <summary>The unit that a matrix was read in.</summary>
    public MatrixUnit? MatrixUnit { get; init; }
}

/// <summary>Today's stations and any areas, with which calls are timed as a plan would time them.</summary>
internal sealed class Territory
{
    /// <summary>
    /// No call is this far from every station. Such positions are dropped before any road is looked for.
    /// </summary>
    private const double FarthestMetres = 200_000;

    /// <summary>Without areas, so many of the calls show where the region is, to check the stations against.</summary>
    private const int SampleCalls = 1000;

    /// <summary>Demand plays no part, so the areas need none.</summary>
    private static readonly DemandSettings NoDemand = new() { IsEqual = true };

    private readonly CalibrationJob job;
    private readonly Records records;
    private readonly Region region;
    private readonly AreaLocator locator;

    private Territory(CalibrationJob job, Records records, Region? areas, Run run)
    {
        this.job = job;
        this.records = records;
        Areas = areas;
        region = areas ?? SampleOf(records, job.Incidents.File);
        locator = new(region);
        if (areas is not null)
            Checks.OfAreas(areas, locator, NoDemand, run);

        Stations = SiteList.Read(job.Sites, region, locator, _ => false, run);
        AreaOfCall = areas is null ? null : CallAreas.Of(records.Calls, areas, locator, run);
    }

    /// <summary>Null where none were given.</summary>
    public Region? Areas { get; }

    public int[]? AreaOfCall { get; }

    public IReadOnlyList<Site> Stations { get; }

    /// <summary>Every longitude of the areas and stations is within 180 degrees of this.</summary>
    public double Meridian => region.Meridian;

    public static Territory Read(CalibrationJob job, Records records, Run run)
    {
        var areas = job.Areas is null ? null : ReadAreas(job.Areas, run);
        return run.Do(Step.Read, "Placing the stations and calls", () => new Territory(job, records, areas, run));
    }

    public ModelledCalls Time(TravelSettings travel, Run run)
    {
        if (AreaOfCall is not null)
        {
            var model = TravelModel.For(travel, region, locator, Stations, run);
            Checks.OfTravel(region, locator, travel, model, run);
            return ToAreas(model, AreaOfCall, run);
        }

        var stations = new NearestPoints(Stations.Select(station => station.Point));
        var metres = run.Workers.Map(records.Calls.Length, call => stations.To(records.Calls[call].Point).Metres);
        if (travel.Routes is RoadSettings)
            return OnRoads(travel, metres, run);

        var minutesPerMetre = Speeds.MinutesPerMetre(travel.SpeedKmh);
        return new(TravelSource.Direct, Array.ConvertAll(metres, distance => distance * minutesPerMetre));
    }

    private static Region ReadAreas(AreaSettings areas, Run run) =>
        run.Do(Step.Read, $"Reading {Path.GetFileName(areas.File.Path)}", () =>
            RegionReader.Read(areas, NoDemand, RegionReader.ReadRows(areas, run), run)
        );

    private static Region SampleOf(Records records, InputFile file)
    {
        var every = 1 + records.Calls.Length / SampleCalls;
        return CallRegion.Of([.. records.Calls.Where((_, call) => call % every == 0)], file).Region;
    }

    private static ModelledCalls ToAreas(TravelModel travel, int[] areaOfCall, Run run)
    {
        var covers = travel.Times.CoverBy([.. Enumerable.Range(0, travel.Sites.Count)], run.Workers);
        return new(
            travel.Source,
            Array.ConvertAll(areaOfCall, area => area == CallAreas.Outside ? double.NaN : covers[area].FirstTime)
        )
        {
            MatrixUnit = travel.Matrix?.Unit,
        };
    }

    private ModelledCalls OnRoads(TravelSettings travel, double[] metresFromStation, Run run)
    {
        var minutes = Array.ConvertAll(metresFromStation, _ => double.PositiveInfinity);
        var near = Enumerable
            .Range(0, minutes.Length)
            .Where(call => records.Calls[call].IsTimed && metresFromStation[call] <= FarthestMetres)
            .ToArray();
        if (near.Length == 0)
            return new(TravelSource.Roads, minutes);

        var (places, areaOfCall) = CallRegion.Of(
            Array.ConvertAll(near, call => records.Calls[call]),
            job.Incidents.File
        );
        var placeLocator = new AreaLocator(places);
        var stations = Stations.Select(site => site with { Area = placeLocator.Nearest(site.Point).Area }).ToList();
        var timed = ToAreas(TravelModel.For(travel, places, placeLocator, stations, run), areaOfCall, run);
        foreach (var (index, call) in near.Index())
            minutes[call] = timed.Minutes[index];
        return timed with { Minutes = minutes };
    }
}
