using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Settings;

/// <summary>A scenario that has been checked as a question about fleets, and split into each step's settings.</summary>
internal sealed record FleetJob
{
    /// <summary>For the steps that plans have too. With no areas, it names the records in their place.</summary>
    public required Job Shared { get; init; }

    public required FleetSettings Fleet { get; init; }

    /// <summary>Null where calls come at a stated rate.</summary>
    public required IncidentSettings? Incidents { get; init; }

    /// <summary>False where each recorded call is its own place.</summary>
    public required bool HasAreas { get; init; }

    /// <summary>True where a demand was given to a replay, which has no use for one.</summary>
    public required bool HasIdleDemand { get; init; }

    /// <summary>The options as they were given, for the run's record.</summary>
    public required Scenario Scenario { get; init; }

    /// <summary>Whether fleets have a use for an option.</summary>
    public static bool Takes(Option option) =>
        option.Group is "Areas" or "Demand" or "Travel" or "Records" or "Fleet"
        || option.Family is "existing" or "candidates" or "objective" or "target"
        || option.Family is "seed" or "threads" or "out" or "format" or "strict";

    /// <exception cref="BadInputException">An option is missing or out of range, or can't go with another.</exception>
    public static FleetJob Open(Scenario scenario)
    {
        if (Options.All.FirstOrDefault(option => !Takes(option) && option.IsSetIn(scenario)) is { } idle)
            throw new BadInputException($"{idle.Spelling} plays no part in a fleet. Leave it out.");
        FleetRules.Check(scenario);
        if (scenario.Areas is null)
            CalibrationJob.CheckNothingNeedsAreas(scenario);

        // In a replay the calls are the demand, so one set of options for the areas can serve every command.
        var ofDemand = Options.All.Where(option => option.Group == "Demand" && option.IsSetIn(scenario));
        string[] idleDemand = scenario.Incidents is null ? [] : [.. ofDemand.Select(option => option.Name)];
        scenario = scenario.Without(idleDemand);
        var shared = scenario.Incidents is null
            ? scenario
            : scenario with
            {
                Areas = scenario.Areas ?? scenario.Incidents,
                EqualDemand = true,
            };

        // Vehicles go to new sites only where there are candidates, never to every area's point.
        var stations = new StationRules { Add = scenario.Candidates is null ? 0 : 1 };
        return new()
        {
            Shared = Job.Open(shared) with { Stations = stations },
            Fleet = FleetOf(scenario),
            Incidents = Opening.Incidents(scenario),
            HasAreas = scenario.Areas is not null,
            HasIdleDemand = idleDemand.Length > 0,
            Scenario = scenario,
        };
    }

    private static FleetSettings FleetOf(Scenario scenario) =>
        new()
        {
            Counts = VehicleCounts.Parse(scenario.Vehicles),
            CallsPerDay = scenario.CallsPerDay,
            JobMinutes = scenario.JobMinutes,
            WhenBusy = scenario.WhenBusy ?? WhenBusy.Wait,
            SimulatedCalls = scenario.SimulatedCalls ?? Defaults.SimulatedCalls,
        };
}
