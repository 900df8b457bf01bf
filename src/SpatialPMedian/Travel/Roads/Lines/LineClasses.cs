using System.Text.RegularExpressions;
using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>
/// What kind of line each is, from the fields that say so. Downloaded layers of "roads" often hold footways, railways
/// and streams too, and any of them would be a short cut.
/// </summary>
internal sealed partial class LineClasses
{
    /// <summary>Fields that hold OpenStreetMap's classes or the US Census Bureau's.</summary>
    private static readonly string[] StandardFields = ["highway", "fclass", "mtfcc"];

    private static readonly string[] OtherFields =
    [
        "class",
        "type",
        "subtype",
        "kind",
        "category",
        "roadclass",
        "roadtype",
        "featuretype",
    ];

    /// <summary>
    /// In a layer of all OpenStreetMap's lines, one with no highway says in these what it is instead.
    /// </summary>
    private static readonly string[] ThemeFields =
    [
        "waterway",
        "railway",
        "aerialway",
        "barrier",
        "manmade",
        "power",
        "natural",
        "boundary",
        "othertags",
    ];

    private static readonly HashSet<string> NotDriven =
    [
        .. "footway footpath sidewalk walkway steps stairs pedestrian corridor platform elevator".Split(' '),
        .. "cycleway bikeway bridleway via_ferrata proposed planned construction abandoned".Split(' '),
        .. "river stream canal drain ditch water waterway coastline".Split(' '),
        .. "rail railway railroad light_rail subway tram monorail funicular narrow_gauge".Split(' '),
        .. "s1710 s1720 s1820 s1830".Split(' '),
    ];

    private readonly Layer layer;
    private readonly int[] standardFields;
    private readonly int[] classFields;
    private readonly int[] themeFields;
    private readonly int[] structureFields;
    private readonly int? highwayField;
    private readonly int? routeField;
    private readonly int? nameField;

    /// <summary>Whoever chose lines by a field has seen its values, so all that they chose are used.</summary>
    private readonly HashSet<int> chosenBy;

    private readonly Dictionary<(int Field, string Value), int> leftOut = [];

    public LineClasses(Layer layer)
    {
        this.layer = layer;
        standardFields = Find(StandardFields);
        classFields = [.. standardFields, .. Find(OtherFields)];
        themeFields = Find(ThemeFields);
        structureFields = Find(["tunnel", "bridge"]);
        highwayField = layer.FindAny("highway");
        routeField = layer.FindAny("route");
        nameField = layer.FindAny("ref", "name", "fullname");
        chosenBy = [.. RowFilter.FieldsOf(layer)];
    }

    public bool HasClasses => standardFields.Length > 0;

    /// <summary>The lines left out so far, as "3 footway, 1 stream"; null if there are none.</summary>
    public string? LeftOut
    {
        get
        {
            var kinds = leftOut.OrderByDescending(kind => kind.Value);
            var counts = kinds.Select(kind => $"{kind.Value:N0} {Words.Printable(kind.Key.Value)}");
            return leftOut.Count == 0 ? null : Words.List(counts);
        }
    }

    public string HowToChoose
    {
        get
        {
            var name = layer.Fields[leftOut.MaxBy(kind => kind.Value).Key.Field];
            var filter = Shells.Argument(name + "=VALUE");
            return $"To choose for yourself, give --roads-where {filter} for each kind to use.";
        }
    }

    /// <summary>False, and counted, for a line that no vehicle can use.</summary>
    public bool Admits(Feature row)
    {
        if (WhyNoRoad(row) is not { } reason)
            return true;
        leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
        return false;
    }

    public RoadKind KindOf(Feature row)
    {
        if (IsFerry(row))
            return RoadKind.Ferry;

        // A merged line that is only partly in a tunnel lists a blank too, and may be joined.
        var isMotorway = Array.Exists(classFields, field => Lists.In(row, field).All(RoadClasses.IsMotorway));
        var isOffTheGround = Array.Exists(structureFields, field =>
            Lists.In(row, field).All(RoadClasses.MarksStructure)
        );
        return isMotorway || isOffTheGround ? RoadKind.Sealed : RoadKind.Street;
    }

    public int? RankOf(Feature row) => classFields.SelectMany(field => Lists.In(row, field)).Min(RoadClasses.RankOf);

    public string? NameOf(Feature row) => nameField is { } field && row[field] is not null ? row.Text(field) : null;

    private int[] Find(string[] bareNames) => [.. bareNames.Select(name => layer.FindAny(name)).OfType<int>()];

    private bool IsFerry(Feature row) =>
        (routeField is { } route && row.Text(route) == "ferry")
        || Array.Exists(classFields, field => row.Text(field).Equals("ferry", StringComparison.OrdinalIgnoreCase))
        || Array.Exists(themeFields, field => row.Text(field).Contains("\"route\"=>\"ferry\""));

    private (int Field, string Value)? WhyNoRoad(Feature row)
    {
        if (chosenBy.Overlaps(classFields))
            return null;

        foreach (var field in classFields)
        {
            var isStandard = standardFields.Contains(field);
            if (Array.Find(Lists.In(row, field), name => IsNotDriven(name, isStandard)) is { } name)
                return (field, name);
        }

        if (highwayField is not { } highway || row.Text(highway) != "" || IsFerry(row))
            return null;
        var themes = themeFields.Where(field => row.Text(field) != "").Select(field => layer.Fields[field]);
        return themes.FirstOrDefault() is { } theme ? (highway, theme == "other_tags" ? "other" : theme) : null;
    }

    // Elsewhere "Path" may be a street's suffix, as in Deer Path.
    private static bool IsNotDriven(string name, bool isStandard) =>
        NotDriven.Contains(name) || (isStandard && (name == "path" || CensusNonRoad().IsMatch(name)));

    // Water, rails, boundaries and the like. Every kind of road starts with S.
    [GeneratedRegex("^[chklpr][0-9]{4}$")]
    private static partial Regex CensusNonRoad();
}
