using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Settings;

/// <summary>
/// A scenario that has been checked, and split into the settings of each step with the defaults filled in. A step
/// takes its own settings and nothing else.
/// </summary>
internal sealed record Job
{
    public required AreaSettings Areas { get; init; }

    public required DemandSettings Demand { get; init; }

    public required SiteSettings Sites { get; init; }

    public required TravelSettings Travel { get; init; }

    /// <summary>Where there is one, its travel settings take the place of the job's.</summary>
    public required InputFile? Calibration { get; init; }

    public required StationRules Stations { get; init; }

    public required AimSettings Aim { get; init; }

    public required SearchSettings Search { get; init; }

    public required OutputSettings Output { get; init; }

    /// <summary>False where only the plan's value is wanted, and nothing of its zones or alternatives.</summary>
    public bool IsReviewed { get; init; } = true;

    /// <summary>The options as they were given. They are for the run's record, and no step reads them.</summary>
    public required Scenario Scenario { get; init; }

    /// <exception cref="BadInputException">An option is out of range, or can't go with another.</exception>
    public static Job Open(Scenario scenario)
    {
        ScenarioRules.Check(scenario);
        return new()
        {
            Areas = Opening.Areas(scenario),
            Demand = Opening.Demand(scenario),
            Sites = Opening.Sites(scenario),
            Travel = Opening.Travel(scenario),
            Calibration = scenario.Calibration,
            Stations = Opening.Stations(scenario),
            Aim = Opening.Aim(scenario),
            Search = Opening.Search(scenario),
            Output = Opening.Output(scenario),
            Scenario = scenario,
        };
    }
}
