using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel.Roads.Lines;
using SpatialPMedian.Travel.Roads.Osm;

namespace SpatialPMedian.Travel.Roads;

/// <summary>--roads: an OpenStreetMap extract or a line layer, as a map.</summary>
internal static class RoadFile
{
    public static RoadMap Read(RoadSettings settings, double speedKmh, Region region, Run run)
    {
        var source = new Source(settings.File, "roads") { Expected = [settings.SpeedField, settings.OnewayField] };
        if (Extracts.Open(source, run) is not { } extract)
        {
            if (settings.Profile is not null)
                throw Idle("roads-profile", "an OpenStreetMap extract", source);
            return LineRoads.Read(settings, speedKmh, source, region, run);
        }

        if (settings.OptionNeedingLines is { } option)
            throw Idle(option, "a line layer", source);
        return OsmRoads.Read(extract, RoadProfile.Read(settings.Profile, run), source, region);
    }

    private static BadInputException Idle(string option, string kind, Source source) =>
        new($"--{option} is for {kind}, which {source.Name} is not. Leave it out.");
}
