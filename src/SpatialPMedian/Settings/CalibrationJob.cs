using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Settings;

/// <summary>
/// A scenario that has been checked as a request to calibrate, and split into the settings of each step.
/// </summary>
internal sealed record CalibrationJob
{
    private static readonly string[] NeedingAreas =
    [
        "matrix",
        "speed-field",
        "within-area",
        .. CalibrationRules.LinkOptions,
    ];

    /// <summary>Null where each call is timed to its own position.</summary>
    public required AreaSettings? Areas { get; init; }

    public required IncidentSettings Incidents { get; init; }

    public required SiteSettings Sites { get; init; }

    public required TravelSettings Travel { get; init; }

    /// <summary>True where no option names a source of travel times, or says how areas are linked.</summary>
    public required bool IsSourceOpen { get; init; }

    /// <summary>The target whose share the check shows. The calibration itself serves any.</summary>
    public required double TargetMinutes { get; init; }

    public required OutputSettings Output { get; init; }

    /// <summary>The options as they were given, for the run's record.</summary>
    public required Scenario Scenario { get; init; }

    /// <summary>Whether calibrating has a use for an option.</summary>
    public static bool Takes(Option option)
    {
        if (option.Name is "calibration" or "turnout" or "turnout-field")
            return false;
        return option.Group is "Areas" or "Travel" or "Records"
            || option.Family is "existing" or "target" or "threads" or "out" or "strict";
    }

    public static CalibrationJob Open(Scenario scenario)
    {
        Check(scenario);
        string[] naming = ["travel", "roads", "matrix", .. CalibrationRules.LinkOptions];
        return new()
        {
            Areas = scenario.Areas is null ? null : Opening.Areas(scenario),
            Incidents = Opening.Incidents(scenario)!,
            Sites = Opening.Sites(scenario),
            Travel = Opening.Travel(scenario),
            IsSourceOpen = !naming.Any(scenario.IsSet),
            TargetMinutes = Opening.Aim(scenario).TargetMinutes,
            Output = Opening.Output(scenario),
            Scenario = scenario,
        };
    }

    private static void Check(Scenario scenario)
    {
        CalibrationRules.CheckNoTurnout(scenario);
        if (Options.All.FirstOrDefault(option => !Takes(option) && option.IsSetIn(scenario)) is { } idle)
            throw new BadInputException($"{idle.Spelling} plays no part in calibrating. Leave it out.");
        if (!scenario.IsSet("incidents"))
            throw new BadInputException("calibrate needs the service's records. Give them with --incidents FILE.");
        if (!scenario.IsSet("existing"))
        {
            throw new BadInputException(
                "calibrate needs the stations that answered those calls. Give them with --existing FILE."
            );
        }

        if (!scenario.IsSet("areas"))
            CheckNothingNeedsAreas(scenario);
        ScenarioRules.CheckWithAreasOptional(scenario);
    }

    /// <summary>For a command whose records stand in for the areas.</summary>
    public static void CheckNothingNeedsAreas(Scenario scenario)
    {
        var ofAreas = Options.All.Where(option => option.Parent == "areas").Select(option => option.Name);
        var name =
            scenario.Travel == TravelMode.Adjacency
                ? "travel adjacency"
                : NeedingAreas.Concat(ofAreas).FirstOrDefault(scenario.IsSet);
        if (name is not null)
            throw new BadInputException($"--{name} needs areas. Name their file after the command, or leave it out.");
    }
}
