namespace SpatialPMedian.Travel.Roads;

/// <summary>
/// The words for kinds of road, in lower case: OpenStreetMap's, and the US Census Bureau's MTFCC codes.
/// </summary>
internal static class RoadClasses
{
    public static bool IsMotorway(string name) => name is "motorway" or "motorway_link" or "s1100" or "s1630";

    /// <summary>0 for the most important roads, up to 2; null for those too small for a map of the region.</summary>
    public static int? RankOf(string? name) =>
        name switch
        {
            "motorway" or "trunk" or "s1100" => 0,
            "primary" or "s1200" => 1,
            "secondary" => 2,
            _ => null,
        };

    /// <summary>True where the value of a tunnel or bridge tag or field takes the road off the ground.</summary>
    public static bool MarksStructure(string? value) =>
        value
            is "yes"
                or "y"
                or "t"
                or "true"
                or "1"
                or "viaduct"
                or "movable"
                or "cantilever"
                or "trestle"
                or "covered"
                or "avalanche_protector";
}
