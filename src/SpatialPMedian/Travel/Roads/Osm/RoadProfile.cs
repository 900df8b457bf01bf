using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>The speed of each class of road: ours, unless --roads-profile gives the user's.</summary>
/// <param name="given">The user's speeds in km/h. 0 closes a class.</param>
internal sealed class RoadProfile(Dictionary<string, double> given)
{
    /// <summary>The class of any way that is drivable only because its tags let vehicles in.</summary>
    public const string Emergency = "emergency";
    public const string Ferry = "ferry";

    private static readonly string[] PathClasses = ["pedestrian", "cycleway", "path", "footway", "bridleway"];

    private static readonly Dictionary<string, double> DefaultKmh = new()
    {
        ["motorway"] = 100,
        ["motorway_link"] = 60,
        ["trunk"] = 80,
        ["trunk_link"] = 50,
        ["primary"] = 60,
        ["primary_link"] = 40,
        ["secondary"] = 50,
        ["secondary_link"] = 40,
        ["tertiary"] = 40,
        ["tertiary_link"] = 30,
        ["unclassified"] = 35,
        ["residential"] = 30,
        ["road"] = 30,
        ["busway"] = 40,
        ["service"] = 15,
        ["track"] = 15,
        ["living_street"] = 10,
        [Emergency] = 15,
        [Ferry] = 15,
    };

    public static RoadProfile Default => new([]);

    public static bool IsRoadClass(string? name) => name is not null && DefaultKmh.ContainsKey(name);

    public static RoadProfile Read(InputFile? file, Run run)
    {
        if (file is null)
            return Default;

        var table = LayerReader.Read(new(file, "roads-profile") { Expected = ["highway", "kmh"] }, Wanted.Table, run);
        var classField = table.Field("highway", "--roads-profile");
        var speeds = new NumberColumn(table, isCount: false, table.Field("kmh", "--roads-profile"));

        var given = new Dictionary<string, double>();
        foreach (var row in table.Features)
        {
            var name = row.Text(classField).ToLowerInvariant();
            if (!IsRoadClass(name) && !PathClasses.Contains(name))
                throw NoClass(table.Place(row), name);

            var kmh = speeds.ReadAmount(row, name);
            if (kmh is not (0 or (>= 1 and <= 300)))
                throw NoSpeed(table.Place(row));
            if (!given.TryAdd(name, kmh.Value) && given[name] != kmh)
                throw SecondSpeed(table.Place(row), name);
        }
        return new(given);
    }

    public bool IsGiven(string roadClass) => given.ContainsKey(roadClass);

    public double Kmh(string roadClass) => given.TryGetValue(roadClass, out var kmh) ? kmh : DefaultKmh[roadClass];

    private static BadInputException NoClass(string place, string name) =>
        new($"{place}: {Words.Quote(name)} is not a road class. Use one of: {string.Join(", ", DefaultKmh.Keys)}.");

    private static BadInputException SecondSpeed(string place, string name) =>
        new($"{place} gives {name} a second, different speed. Keep one row.");

    private static BadInputException NoSpeed(string place) =>
        new($"{place} needs a speed from 1 to 300 km/h, or 0 to close the class.");
}
