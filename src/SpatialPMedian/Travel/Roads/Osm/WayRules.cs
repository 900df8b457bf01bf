using System.Text.RegularExpressions;
using System.Xml;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>What a way's tags mean to an emergency vehicle. docs/travel.md lists each reading.</summary>
internal static partial class WayRules
{
    /// <summary>No access tag makes a road of these.</summary>
    private static readonly string[] NeverDriven =
    [
        "construction",
        "proposed",
        "planned",
        "abandoned",
        "disused",
        "razed",
        "no",
        "steps",
        "elevator",
        "corridor",
        "platform",
        "via_ferrata",
        "bus_guideway",
    ];

    /// <summary>How a way is driven, or null if it can't be.</summary>
    public static Driving? Of(Tags tags, RoadProfile profile)
    {
        var roadClass = ClassOf(tags, profile);
        if (roadClass is null || IsClosed(tags, roadClass))
            return null;

        var oneway = Oneway(tags, roadClass);
        var forward = oneway is "-1" or "reverse" ? 0 : Kmh(tags, "forward", roadClass, profile);
        var backward = oneway is "yes" or "true" or "1" ? 0 : Kmh(tags, "backward", roadClass, profile);
        if (oneway == "reversible" || (forward == 0 && backward == 0))
            return null;
        return new(forward, backward, KindOf(tags, roadClass));
    }

    /// <summary>A duration in minutes, from mm, hh:mm, hh:mm:ss or ISO 8601.</summary>
    public static double? Minutes(string? duration)
    {
        if (duration is null)
            return null;
        if (Period().IsMatch(duration))
            return XmlConvert.ToTimeSpan(duration).TotalMinutes;
        if (!Clock().IsMatch(duration))
            return null;

        var parts = Array.ConvertAll(duration.Split(':'), double.Parse);
        return parts.Length == 1 ? parts[0] : 60 * parts[0] + parts[1] + parts.ElementAtOrDefault(2) / 60;
    }

    private static string? ClassOf(Tags tags, RoadProfile profile)
    {
        if (tags["route"] is "ferry" or "shuttle_train")
            return CarriesCars(tags) ? RoadProfile.Ferry : null;

        var highway = tags["highway"];
        if (highway is null || NeverDriven.Contains(highway) || tags["area"] == "yes")
            return null;
        if (RoadProfile.IsRoadClass(highway) || profile.IsGiven(highway))
            return highway;
        return AdmitsVehicles(tags, highway) ? RoadProfile.Emergency : null;
    }

    private static bool CarriesCars(Tags tags)
    {
        if (Access.Of(tags) is Entry.Open or Entry.Emergency)
            return true;

        var isForRoadTraffic = RoadProfile.IsRoadClass(tags["ferry"]) || tags["route"] == "shuttle_train";
        return Access.OfVehicles(tags) == Entry.Unstated && (isForRoadTraffic || Access.AdmitsLargeVehicles(tags));
    }

    // On a footway, access=yes is said of walkers. A pedestrian street has a road's width.
    private static bool AdmitsVehicles(Tags tags, string highway)
    {
        var entry = Access.Of(tags);
        var ofVehicles = Access.OfVehicles(tags);
        if (entry == Entry.Emergency || ofVehicles is Entry.Open or Entry.Local)
            return true;
        if (highway != "pedestrian")
            return false;
        return entry is Entry.Open or Entry.Local || ofVehicles == Entry.Restricted || Access.AdmitsLargeVehicles(tags);
    }

    private static bool IsClosed(Tags tags, string roadClass)
    {
        var isOutOfUse = tags["impassable"] == "yes" || tags["status"] == "impassable" || tags["disused"] == "yes";
        var isBeingBuilt = tags["construction"] is not (null or "no" or "minor" or "widening");
        if (isOutOfUse || isBeingBuilt || tags["emergency"] == "no" || SizeLimits.KeepOut(tags))
            return true;

        // Crews may use private roads and bus lanes. A plain "no" is as often a closed road as a rule.
        return Access.Of(tags) == Entry.Closed && roadClass != "busway" && !Access.AdmitsLargeVehicles(tags);
    }

    private static string Oneway(Tags tags, string roadClass)
    {
        var isImplied = tags["junction"] is "roundabout" or "circular" || roadClass == "motorway";
        return tags["oneway:emergency"]
            ?? tags["oneway:motorcar"]
            ?? tags["oneway:motor_vehicle"]
            ?? tags["oneway:vehicle"]
            ?? tags["oneway"]
            ?? (isImplied ? "yes" : "no");
    }

    private static double Kmh(Tags tags, string direction, string roadClass, RoadProfile profile)
    {
        if (Access.ClosesDirection(tags, direction))
            return 0;

        var kmh = profile.Kmh(roadClass);
        var limit = SpeedText.Kmh(tags["maxspeed:" + direction]) ?? SpeedText.Kmh(tags["maxspeed"]);
        if (limit is not null && !profile.IsGiven(roadClass))
        {
            // A track's legal limit is often the open road's, and says nothing of how fast it can be driven.
            var isRough = roadClass is "track" or RoadProfile.Emergency;
            kmh = isRough ? Math.Min(kmh, limit.Value) : limit.Value;
        }
        return Math.Min(kmh, Surfaces.MostKmh(tags));
    }

    private static RoadKind KindOf(Tags tags, string roadClass)
    {
        if (roadClass == RoadProfile.Ferry)
            return RoadKind.Ferry;

        var isFenced = RoadClasses.IsMotorway(roadClass) || tags["motorroad"] == "yes";
        var isOffTheGround = RoadClasses.MarksStructure(tags["tunnel"]) || RoadClasses.MarksStructure(tags["bridge"]);
        return isFenced || isOffTheGround ? RoadKind.Sealed : RoadKind.Street;
    }

    [GeneratedRegex("^[0-9]{1,4}(:[0-9]{1,2}){0,2}$")]
    private static partial Regex Clock();

    [GeneratedRegex("^PT(?=.)([0-9]{1,3}H)?([0-9]{1,4}M)?([0-9]{1,4}S)?$")]
    private static partial Regex Period();
}
