namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>Whom a way or a barrier lets through, from the tag that is most specific to an emergency vehicle.</summary>
internal enum Entry
{
    Unstated,

    /// <summary>
    /// Only some may, such as the owner or a farmer. A crew may, but that does not make a path a road.
    /// </summary>
    Restricted,

    /// <summary>Those with business there may.</summary>
    Local,

    Open,

    /// <summary>Meant for crews.</summary>
    Emergency,

    Closed,
}

/// <summary>OpenStreetMap's access tags, read for an emergency vehicle.</summary>
internal static class Access
{
    /// <summary>The most specific first.</summary>
    private static readonly string[] VehicleKeys = ["motorcar", "motor_vehicle", "vehicle"];

    /// <summary>Where these may drive, there is room for a crew.</summary>
    private static readonly string[] LargeVehicleKeys = ["psv", "bus", "hgv"];

    /// <summary>From the keys for vehicles, or else from <c>access</c>, which speaks of walkers too.</summary>
    public static Entry Of(Tags tags)
    {
        var entry = OfVehicles(tags);
        var general = Meaning(tags["access"]);
        var isForCrews = general == Entry.Emergency && tags["emergency"] != "no";
        return entry == Entry.Unstated || isForCrews ? general : entry;
    }

    public static Entry OfVehicles(Tags tags)
    {
        if (tags["emergency"] == "no")
            return Entry.Closed;
        if (IsForCrews(tags))
            return Entry.Emergency;
        return Meaning(VehicleKeys.Select(key => tags[key]).FirstOrDefault(value => value is not null));
    }

    public static bool AdmitsLargeVehicles(Tags tags) =>
        tags["emergency"] != "no" && Array.Exists(LargeVehicleKeys, key => Meaning(tags[key]) == Entry.Open);

    /// <summary>True where a tag such as motor_vehicle:forward=no closes one direction.</summary>
    public static bool ClosesDirection(Tags tags, string direction)
    {
        var values = VehicleKeys.Append("access").Select(key => tags[$"{key}:{direction}"]);
        return values.FirstOrDefault(value => value is not null) == "no" && !IsForCrews(tags);
    }

    private static bool IsForCrews(Tags tags) =>
        tags["emergency"] is "yes" or "designated" or "official" or "permissive" or "destination" or "private"
        || tags["service"] == "emergency_access";

    private static Entry Meaning(string? value)
    {
        if (value is null)
            return Entry.Unstated;
        if (value == "no")
            return Entry.Closed;

        // Of a list such as "forestry;emergency", the most generous counts.
        return value.Split(';', StringSplitOptions.TrimEntries).Max(MeaningOfOne);
    }

    private static Entry MeaningOfOne(string value) =>
        value switch
        {
            "emergency" => Entry.Emergency,
            "yes" or "designated" or "permissive" or "official" => Entry.Open,
            "destination" or "delivery" or "customers" or "psv" or "bus" => Entry.Local,
            _ => Entry.Restricted,
        };
}
