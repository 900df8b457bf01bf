using SpatialPMedian.Regions;
using SpatialPMedian.Response;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Planning;

/// <summary>A job's travel settings, which come from its calibration where it has one.</summary>
internal sealed record TravelBasis(TravelSettings Settings, Calibration? Calibration)
{
    public static TravelBasis Read(Job job, Run run)
    {
        if (job.Calibration is null)
            return new(job.Travel, null);

        var calibration = CalibrationFile.Read(job.Calibration, run);
        return new(Opening.Travel(calibration.Travel.ApplyTo(job.Scenario)), calibration);
    }

    public TravelSettings SettingsFor(Region region, Run run)
    {
        if (Calibration is null)
            return Settings;
        if (!region.HasBoundaries && Calibration.Travel.Source == TravelSource.Adjacency)
            throw NeedsPolygons(region);

        NoteOtherAreas(Calibration.Records.AreaCount, region, run);

        // Without this floor, a station at an area's point would look instant.
        return region.HasBoundaries ? Settings with { CountsWithinArea = true } : Settings;
    }

    private static void NoteOtherAreas(int? fittedCount, Region region, Run run)
    {
        if (fittedCount is null || fittedCount == region.Areas.Count || !region.HasBoundaries)
            return;

        run.Notes.Add(
            $"The calibration was fitted on {Words.Count(fittedCount.Value, "area")}, and this run has "
                + $"{region.Areas.Count:N0}. If these are much larger or smaller, calibrate on them."
        );
    }

    private static BadInputException NeedsPolygons(Region region) =>
        new(
            $"The calibration was fitted to trips between neighbouring areas, but {region.Layer.Source.Name} holds "
                + "points. Calibrate again with --travel direct, or with no areas."
        );
}
