namespace SpatialPMedian.Scenarios;

/// <summary>Everything that can be wrong with a scenario before any file is read.</summary>
internal static class ScenarioRules
{
    private static readonly string[] AdjacencyOptions = ["speed-field", "snap", "contiguity", "islands", "links"];

    /// <summary>The options that fix the number of stations, which --objective fewest is to find.</summary>
    private static readonly string[] CountOptions = ["stations", "add", "demand-per-station", "start"];

    private static readonly Rivalry[] Rivalries =
    [
        new(["demand", "equal-demand"], "each says what the demand is"),
        new(["equal-demand", "demand-table", "demand-points"], "each says what the demand is"),
        new(["equal-demand", "missing-demand"], "equal demand is never missing"),
        new(["travel", "roads", "matrix"], "each gives the travel times"),
        new(["incidents-minutes", "incidents-seconds", "incidents-arrived"], "each gives the recorded time"),
        new(["speed", "speed-field"], "each gives the speed"),
        new(["stations", "add", "demand-per-station"], "each sets the number of stations"),
        .. AdjacencyOptions.SelectMany(name => new[] { Replaces("roads", name), Replaces("matrix", name) }),
    ];

    private static readonly Need[] Needs =
    [
        new("add", "existing"),
        new("move", "existing"),
        new("keep", "existing"),
        new("vehicles-field", "existing"),
        new("matrix-columns", "matrix"),
        new("matrix-unit", "matrix"),
        new("matrix-rows", "matrix"),
        new("roads-speed-unit", "roads-speed-field"),
        new("roads-profile", "roads"),
        .. Options
            .All.Where(option => option.Parent is not null)
            .Select(option => new Need(option.Name, option.Parent!)),
    ];

    /// <summary>The options of a scenario file that give way when this one is on the command line.</summary>
    public static IEnumerable<string> ReplacedBy(string name, string? choice)
    {
        var rivals = Rivalries.Where(rivalry => rivalry.Names.Contains(name)).SelectMany(rivalry => rivalry.Names);
        string[] idle = (name, choice?.ToLowerInvariant()) switch
        {
            ("method", _) when Enum.TryParse<Method>(choice, ignoreCase: true, out var method) => MethodRules.UnusedBy(
                method
            ),
            ("objective", "fewest") => CountOptions,
            ("objective", _) => ["share"],
            ("travel", "direct") => CalibrationRules.LinkOptions,
            ("matrix", _) => ["speed", "roads-profile"],
            ("roads", _) => ["matrix-unit", "matrix-columns", "matrix-rows"],
            _ => [],
        };
        return rivals.Where(rival => rival != name).Concat(idle);
    }

    /// <param name="scenario">The options.</param>
    /// <param name="isPartial">More options may yet be added, so none is refused for lacking another.</param>
    public static void Check(Scenario scenario, bool isPartial = false)
    {
        if (!scenario.IsSet("areas"))
        {
            throw new BadInputException(
                "No areas were given. Name a boundary file, or a scenario file with --scenario."
            );
        }

        CheckWithAreasOptional(scenario, isPartial);
    }

    /// <summary>The same, for a command whose records can stand in for the areas.</summary>
    public static void CheckWithAreasOptional(Scenario scenario, bool isPartial = false)
    {
        CheckValues(scenario);
        CheckRivals(scenario);
        if (!isPartial)
            CheckNeeds(scenario);
        CalibrationRules.Check(scenario, isPartial);
        CheckSpeedIsUsed(scenario);
        CheckNoneKeptIsExcluded(scenario);
        MethodRules.CheckItServes(scenario);
        CheckCountIsOpen(scenario);
        if (!isPartial)
            CheckShareIsUsed(scenario);
        MethodRules.CheckItUsesEveryOption(scenario);
    }

    public static void CheckValues(Scenario scenario)
    {
        foreach (var option in Options.All)
        {
            var fault = option.Get(scenario) switch
            {
                double number => FaultOf(number, option.Range),
                string text => FaultOf(text, option),
                _ => null,
            };
            if (fault is null)
                continue;

            var spelling = option.Name == "stations" ? "-p/--stations" : option.Spelling;
            throw new BadInputException($"{spelling} {fault}.");
        }
    }

    private static Rivalry Replaces(string source, string name) =>
        new([source, name], $"--{name} is for travel between neighbouring areas, which --{source} replaces");

    private static string? FaultOf(double number, Interval range)
    {
        if (number < range.Least || double.IsNaN(number))
        {
            var least = range.Least is > 0 and < 0.001 ? "above 0" : $"at least {Words.Number(range.Least)}";
            return $"must be {least}, not {number}";
        }
        return number > range.Most ? $"must be at most {Words.Number(range.Most)}, not {number}" : null;
    }

    private static string? FaultOf(string text, Option option)
    {
        if (text.Contains('\0') || string.IsNullOrWhiteSpace(text))
            return $"needs a value: {option.Placeholder}";
        if (option.Kind == OptionKind.Choice && !option.Choices.Contains(text))
            return $"must be one of: {string.Join(", ", option.Choices)}";
        return null;
    }

    private static void CheckRivals(Scenario scenario)
    {
        foreach (var (names, reason) in Rivalries)
        {
            var given = Array.FindAll(names, scenario.IsSet);
            if (given.Length > 1)
            {
                throw new BadInputException(
                    $"--{given[0]} and --{given[1]} can't go together: {reason}. Leave one out."
                );
            }
        }
    }

    private static void CheckNeeds(Scenario scenario)
    {
        foreach (var (name, file) in Needs)
        {
            if (scenario.IsSet(name) && !scenario.IsSet(file))
                throw new BadInputException($"--{name} needs --{file} FILE. Give that too, or leave --{name} out.");
        }
    }

    private static void CheckSpeedIsUsed(Scenario scenario)
    {
        var hasTimes =
            scenario is { Matrix: not null, MatrixUnit: not (MatrixUnit.Metres or MatrixUnit.Km or MatrixUnit.Miles) };
        // A calibration counts travel within areas, which goes at this speed.
        var isCalibrated = scenario.Calibration is not null || scenario.Incidents is not null;
        if (hasTimes && scenario.Speed is not null && !scenario.WithinArea && !isCalibrated)
        {
            throw new BadInputException(
                "--speed plays no part when --matrix holds times. "
                    + "Leave it out, or give --matrix-unit metres or km if the matrix holds distances."
            );
        }
    }

    private static void CheckNoneKeptIsExcluded(Scenario scenario)
    {
        if (scenario.Keep.Intersect(scenario.Exclude).FirstOrDefault() is { } id)
        {
            throw new BadInputException(
                $"Station {Words.Quote(id)} is under both --keep and --exclude. Leave one out."
            );
        }
    }

    private static void CheckShareIsUsed(Scenario scenario)
    {
        if (scenario.Share is not null && scenario.Objective != Objective.Fewest)
        {
            throw new BadInputException(
                "--share is the demand that the fewest stations must reach. Give --objective fewest, or leave it out."
            );
        }
    }

    private static void CheckCountIsOpen(Scenario scenario)
    {
        if (scenario.Objective == Objective.Fewest && Array.Find(CountOptions, scenario.IsSet) is { } name)
        {
            throw new BadInputException(
                $"--objective fewest finds the number of stations, so it can't go with --{name}. Leave one out."
            );
        }
    }

    /// <summary>Options of which only one can be given, and why.</summary>
    private sealed record Rivalry(string[] Names, string Reason);

    /// <summary>An option, and the file without which it means nothing.</summary>
    private sealed record Need(string Name, string File);
}
