using SpatialPMedian.Scenarios.Groups;

namespace SpatialPMedian.Scenarios;

/// <summary>What a scenario must say for fleets to be measured, beyond <see cref="ScenarioRules"/>.</summary>
internal static class FleetRules
{
    public static void Check(Scenario scenario)
    {
        ScenarioRules.CheckValues(scenario);
        CheckSites(scenario);
        if (scenario.Incidents is null)
            CheckStatedCalls(scenario);
        else
            CheckReplay(scenario);

        if (scenario.Objective is Objective.Center or Objective.Fewest)
        {
            throw new BadInputException(
                $"A fleet can't be placed by --objective {Words.Lower(scenario.Objective.Value)}. "
                    + "Choose median or coverage, and give --vehicles a range to see how many are enough."
            );
        }
    }

    /// <summary>For a run that makes plans, in which every crew is free.</summary>
    public static void CheckNoFleet(Scenario scenario)
    {
        if (FleetOptions.All.FirstOrDefault(option => option.IsSetIn(scenario)) is { } given)
            throw new BadInputException($"{given.Spelling} is for fleets, and plays no part in a plan. Leave it out.");
    }

    private static void CheckSites(Scenario scenario)
    {
        if (scenario is { Existing: null, Candidates: null })
        {
            throw new BadInputException(
                "fleet needs places for its vehicles. Give today's stations, or a plan's stations.geojson, with "
                    + "--existing FILE; or give --candidates FILE and --vehicles N."
            );
        }
        if (scenario is { Candidates: not null, Vehicles: null })
            throw new BadInputException("--candidates needs --vehicles N, the number to place. Give that too.");
    }

    private static void CheckStatedCalls(Scenario scenario)
    {
        if (!scenario.IsSet("areas"))
        {
            throw new BadInputException(
                "fleet needs to know where calls come from. Name a file of areas, or replay the service's records "
                    + "with --incidents FILE."
            );
        }
        if (scenario.CallsPerDay is null || scenario.JobMinutes is null)
        {
            throw new BadInputException(
                "fleet needs to know how busy the crews are. Give both --calls-per-day N and --job-minutes M, "
                    + "or replay the service's records with --incidents FILE."
            );
        }
    }

    private static void CheckReplay(Scenario scenario)
    {
        string[] forRandomCalls = ["calls-per-day", "simulated-calls"];
        if (Array.Find(forRandomCalls, scenario.IsSet) is { } name)
        {
            throw new BadInputException(
                $"--{name} and --incidents can't go together: the records say what calls come. Leave one out."
            );
        }
        if (scenario is { IncidentsCleared: null, JobMinutes: null })
        {
            throw new BadInputException(
                "A replay needs to know how long each vehicle stays busy. Name the stamp at which it was free again "
                    + "with --incidents-cleared FIELD, or give a mean with --job-minutes M."
            );
        }
    }
}
