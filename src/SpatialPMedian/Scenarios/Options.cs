using SpatialPMedian.Scenarios.Groups;

namespace SpatialPMedian.Scenarios;

/// <summary>The one list of the options. Each is defined in the file of its group.</summary>
internal static class Options
{
    public static IReadOnlyList<Option> All { get; } =
    [
        .. Group("Areas", AreaOptions.All),
        .. Group("Demand", DemandOptions.All),
        .. Group("Travel", TravelOptions.All),
        .. Group(RecordOptions.Group, RecordOptions.All),
        .. Group("Stations", StationOptions.All),
        .. Group(FleetOptions.Group, FleetOptions.All),
        .. Group("Aim", AimOptions.All),
        .. Group("Search", SearchOptions.All),
        .. Group("Output", OutputOptions.All),
    ];

    /// <summary>The options that a plan can have a use for.</summary>
    public static IEnumerable<Option> OfPlans =>
        All.Where(option => option.Group is not (RecordOptions.Group or FleetOptions.Group));

    /// <summary>The options that name files to read.</summary>
    public static IEnumerable<Option> Inputs =>
        All.Where(option => option.Kind == OptionKind.Path && option.Name != "out");

    public static Option Named(string name) => All.First(option => option.Name == name);

    public static bool IsSet(this Scenario scenario, string name) => Named(name).IsSetIn(scenario);

    /// <summary>The scenario without these options, nor those that say how to read their files.</summary>
    public static Scenario Without(this Scenario scenario, params string[] names)
    {
        // A file goes after its aspects, since clearing an aspect would bring back a file with no path.
        var unwanted = All.Where(option => names.Contains(option.Name) || names.Contains(option.Parent)).Reverse();
        foreach (var option in unwanted)
        {
            if (option.IsSetIn(scenario))
                scenario = option.Set(scenario, []);
        }
        return scenario;
    }

    /// <summary>The scenario laid over another. It wins where both set an option, or set two that are rivals.</summary>
    public static Scenario Over(this Scenario scenario, Scenario under)
    {
        var own = All.Where(option => option.IsSetIn(scenario)).ToList();
        var replaced = own.SelectMany(option => ScenarioRules.ReplacedBy(option.Name, option.Get(scenario) as string));

        var merged = under.Without([.. replaced]);
        foreach (var option in own)
            merged = option.Set(merged, option.TextsIn(scenario));
        return merged;
    }

    /// <summary>The name of the option that sets one aspect of reading a file, such as existing-crs.</summary>
    public static string NameFor(string file, string aspect) =>
        (file, aspect) switch
        {
            ("areas", _) => aspect,
            ("demand-table", "id") => "demand-key",
            ("demand-table", "where") => "demand-where",
            _ => $"{file}-{aspect}",
        };

    private static IEnumerable<Option> Group(string group, IEnumerable<Option> options) =>
        options.Select(option => option with { Group = group });
}
