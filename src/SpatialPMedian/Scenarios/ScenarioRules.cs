namespace SpatialPMedian.Scenarios;

/// <summary>Everything that can be wrong with a scenario before any file is read.</summary>
internal static class ScenarioRules
{
    private static readonly string[] AdjacencyOptions = ["speed-field", "snap", "contiguity", "islands", "links"];

    /// <summary>Sets of options of which only one can be given, and why.</summary>
    private static readonly (string[] Names, string Reason)[] Rivals =
    [
        (["demand", "equal-demand"], "each says what the demand is"),
        (["equal-demand", "demand-table", "demand-points"], "each says what the demand is"),
        (["equal-demand", "missing-demand"], "equal demand is never missing"),
        (["roads", "matrix"], "each gives the travel times"),
        (["speed", "speed-field"], "each gives the speed"),
        (["stations", "add", "demand-per-station"], "each sets the number of stations"),
        .. AdjacencyOptions.SelectMany(name =>
            new[] { "roads", "matrix" }.Select(source =>
                (
                    new[] { source, name },
                    $"--{name} is for travel between neighbouring areas, which --{source} replaces"
                )
            )
        ),
    ];

    private static readonly (string Name, string Needs)[] Needs =
    [
        ("add", "existing"),
        ("move", "existing"),
        ("keep", "existing"),
        ("matrix-columns", "matrix"),
        ("matrix-unit", "matrix"),
        ("roads-profile", "roads"),
    ];

    /// <summary>The options of a scenario file that give way when this one is on the command line.</summary>
    public static IEnumerable<string> ReplacedBy(string name, string? choice) =>
        Rivals
            .Where(set => set.Names.Contains(name))
            .SelectMany(set => set.Names)
            .Where(other => other != name)
            .Concat(
                (name, choice?.ToLowerInvariant()) switch
                {
                    ("method", _) when Enum.TryParse<Method>(choice, ignoreCase: true, out var method) => UnusedBy(
                        method
                    ),
                    ("objective", "fewest") => ["stations", "add", "demand-per-station", "start"],
                    ("matrix", _) => ["speed", "roads-profile"],
                    ("roads", _) => ["matrix-unit", "matrix-columns"],
                    _ => [],
                }
            );

    /// <summary>With <paramref name="isPartial"/>, more options may yet be added, so none is refused for lacking another.</summary>
    public static void Check(Scenario scenario, bool isPartial = false)
    {
        if (!scenario.IsSet("areas"))
        {
            throw new BadInputException(
                "No areas were given. Name a boundary file, or a scenario file with --scenario."
            );
        }

        CheckValues(scenario);
        foreach (var (names, reason) in Rivals)
        {
            if (names.Where(scenario.IsSet).ToList() is [var one, var other, ..])
                throw new BadInputException($"--{one} and --{other} can't go together: {reason}. Leave one out.");
        }
        foreach (
            var (name, needs) in Needs.Concat(
                Options.All.Where(option => option.Parent is not null).Select(option => (option.Name, option.Parent!))
            )
        )
        {
            if (!isPartial && scenario.IsSet(name) && !scenario.IsSet(needs))
                throw new BadInputException($"--{name} needs --{needs} FILE. Give that too, or leave --{name} out.");
        }
        if (
            scenario is { Matrix: not null, Speed: not null, WithinArea: false }
            && scenario.MatrixUnit is null or MatrixUnit.Minutes or MatrixUnit.Seconds
        )
        {
            throw new BadInputException(
                "--speed plays no part when --matrix holds times. Leave it out, or give --matrix-unit metres or km if the matrix holds distances."
            );
        }

        if (scenario.Keep.Intersect(scenario.Exclude).FirstOrDefault() is { } both)
        {
            throw new BadInputException(
                $"Station {Words.Quote(both)} is under both --keep and --exclude. Leave one out."
            );
        }

        CheckAim(scenario);
        CheckSearch(scenario);
    }

    public static void CheckValues(Scenario scenario)
    {
        foreach (var option in Options.All)
        {
            var problem = option.Get(scenario) switch
            {
                double number when !(number >= option.Range.Least) =>
                    $"must be {(option.Range.Least is > 0 and < 0.001 ? "above 0" : $"at least {Words.Number(option.Range.Least)}")}, not {number}",
                double number when number > option.Range.Most =>
                    $"must be at most {Words.Number(option.Range.Most)}, not {number}",
                string text when text.Contains('\0') || string.IsNullOrWhiteSpace(text) =>
                    $"needs a value: {option.Placeholder}",
                string text when option.Kind == OptionKind.Choice && !option.Choices.Contains(text) =>
                    $"must be one of: {string.Join(", ", option.Choices)}",
                _ => null,
            };
            if (problem is not null)
                throw new BadInputException($"{(option.Name == "stations" ? "-p/" : "")}{option.Spelling} {problem}.");
        }
    }

    /// <summary>Refuses the search options that the method has no use for.</summary>
    public static void CheckSearch(Scenario scenario)
    {
        var method = scenario.Method ?? Method.Auto;
        if (Array.Find(UnusedBy(method), scenario.IsSet) is { } unused)
        {
            throw new BadInputException(
                $"--{unused} plays no part in --method {Words.Lower(method)}. Leave it out, or use --method auto."
            );
        }
    }

    /// <summary>The options that a method has no use for. Any method takes a seed, so that scripts can always pass one.</summary>
    public static string[] UnusedBy(Method method) =>
        method switch
        {
            Method.Auto or Method.Exact or Method.Lagrangian => [],
            Method.Enumerate => ["start", "gap"],
            Method.Myopic => ["start", "gap", "time-limit"],
            Method.Rh1 or Method.Rh2 => ["gap", "time-limit"],
            _ => ["gap"],
        };

    /// <summary>What the scenario asks that the method can't serve, or null.</summary>
    public static string? BeyondMethod(Scenario scenario, Method method) =>
        method is Method.Auto or Method.Exact ? null
        : scenario.Capacity is not null || scenario.CapacityField is not null ? "capacities"
        : scenario.Objective is Objective.Center or Objective.Fewest
            ? $"--objective {Words.Lower(scenario.Objective.Value)}"
        : method == Method.Swap ? null
        : scenario.Objective == Objective.Coverage ? "--objective coverage"
        : scenario.Move > 0 ? "--move"
        : null;

    private static void CheckAim(Scenario scenario)
    {
        var method = scenario.Method ?? Method.Auto;
        if (BeyondMethod(scenario, method) is { } beyond)
        {
            throw new BadInputException(
                $"--method {Words.Lower(method)} can't serve {beyond}. Use --method auto or exact."
            );
        }

        if (
            scenario.Objective == Objective.Fewest
            && Array.Find(["stations", "add", "demand-per-station", "start"], scenario.IsSet) is { } count
        )
        {
            throw new BadInputException(
                $"--objective fewest finds the number of stations, so it can't go with --{count}. Leave one out."
            );
        }
    }
}
