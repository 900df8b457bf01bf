using SpatialPMedian.Scenarios.Groups;

namespace SpatialPMedian.Scenarios;

/// <summary>
/// What can be wrong with the options for records, straight lines and calibrations before any file is read.
/// </summary>
internal static class CalibrationRules
{
    /// <summary>The options that say how areas are linked, which straight lines have no use for.</summary>
    public static readonly string[] LinkOptions = ["snap", "contiguity", "islands", "links"];

    public static void Check(Scenario scenario, bool isPartial)
    {
        if (scenario.Travel == TravelMode.Direct && Array.Find(LinkOptions, scenario.IsSet) is { } name)
        {
            throw new BadInputException(
                $"--{name} is for travel between neighbouring areas, which --travel direct replaces. Leave one out."
            );
        }

        if (scenario.Calibration is not null)
            CheckNoTurnout(scenario);
        if (!isPartial && scenario.IncidentsStart is null)
            CheckNothingNeedsAStart(scenario);
    }

    /// <summary>For a run that makes a calibration or uses one.</summary>
    public static void CheckNoTurnout(Scenario scenario)
    {
        if (scenario.Turnout is null or 0 && scenario.TurnoutField is null)
            return;

        var name = scenario.TurnoutField is null ? "turnout" : "turnout-field";
        throw new BadInputException(
            $"--{name} can't go with a calibration, whose recorded times already hold the turnout. Leave --{name} out."
        );
    }

    /// <summary>For a run that makes plans, which reads no records.</summary>
    public static void CheckNoRecords(Scenario scenario)
    {
        var given = Options.All.FirstOrDefault(option =>
            option.Group == RecordOptions.Group && option.IsSetIn(scenario)
        );
        if (given is not null)
        {
            throw new BadInputException(
                $"{given.Spelling} plays no part in a plan. Calibrate on the records first, and give the plan "
                    + "--calibration; or count them as demand with --demand-points."
            );
        }
    }

    private static void CheckNothingNeedsAStart(Scenario scenario)
    {
        if (Array.Find(["incidents-arrived", "incidents-cleared"], scenario.IsSet) is { } name)
        {
            throw new BadInputException(
                $"--{name} needs --incidents-start FIELD, the stamp at which the clock starts."
            );
        }
    }
}
