using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian;

/// <summary>What the commands make of a scenario, for the command line and the service alike.</summary>
internal static class Jobs
{
    private const int MostSweepCounts = 1000;

    public static bool EvaluateTakes(Option option) =>
        option.Parent != "candidates"
        && (
            option.Name is "threads" or "seed"
            || (
                option.Group != "Search"
                && option.Name is not ("stations" or "add" or "move" or "keep" or "candidates" or "demand-per-station")
            )
        );

    public static bool InspectTakes(Option option) =>
        option.Name is "layer" or "crs" or "encoding" or "xy" or "decimal" or "where";

    public static bool SweepTakes(Option option) => option.Name is not ("add" or "demand-per-station" or "start");

    public static bool MatrixTakes(Option option) =>
        option.Group is "Areas" or "Demand" or "Travel"
        || (option.Parent ?? option.Name) is "existing" or "candidates" or "threads" or "out" or "strict";

    /// <summary>The scenario that measures the existing stations as they stand.</summary>
    public static Scenario Evaluation(Scenario scenario) =>
        scenario.Existing is null
            ? throw new BadInputException("evaluate needs today's stations. Give them with --existing FILE.")
        : scenario.Objective == Objective.Fewest
            ? throw new BadInputException("--objective fewest chooses stations, which evaluate doesn't do. Use solve.")
        : scenario with { Add = 0 };

    /// <summary>Reads 1..12, or a list such as 5,10,15..20.</summary>
    public static List<int> SweepCounts(string? text)
    {
        var counts = new SortedSet<int>();
        foreach (
            var part in (
                text ?? throw new BadInputException("Say which numbers of stations to try, for example -p 1..12.")
            ).Split(',')
        )
        {
            var ends = part.Split("..");
            if (
                ends.Length > 2
                || !int.TryParse(ends[0], out var first)
                || !int.TryParse(ends[^1], out var last)
                || first < 1
                || last < first
            )
            {
                throw new BadInputException(
                    $"-p needs a rising range from 1 or more, such as 1..12, or a list such as 5,10,20, not {Words.Quote(text)}."
                );
            }

            if (counts.Count + (long)last - first >= MostSweepCounts)
            {
                throw new BadInputException(
                    $"A sweep tries at most {MostSweepCounts:N0} numbers of stations. Give -p a shorter range, or a list such as 100,200,400."
                );
            }

            counts.UnionWith(Enumerable.Range(first, last - first + 1));
        }
        return [.. counts];
    }

    /// <summary>Travel times don't depend on demand, so none need be given.</summary>
    public static (Study Study, string Record) WriteMatrix(Scenario scenario, string folder, Run run)
    {
        if (scenario is { Demand: null, DemandTable: null, DemandPoints: null, MissingDemand: null })
            scenario = scenario with { EqualDemand = true };
        ScenarioRules.Check(scenario);
        var study = Study.Read(scenario, run);
        Study.CheckWarnings(scenario, run);
        return (study, MatrixFiles.Write(study, scenario, folder, run));
    }
}
