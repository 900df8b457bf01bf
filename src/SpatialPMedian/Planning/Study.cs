using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Planning;

/// <summary>A scenario's region, sites and travel times, read once and ready for any number of plans.</summary>
internal sealed class Study
{
    private Study(Region region, AreaLocator locator, TravelModel travel) =>
        (Region, Locator, Travel, Times) = (region, locator, travel, RememberedTimes.Of(travel.Times));

    public Region Region { get; }

    public AreaLocator Locator { get; }

    public TravelModel Travel { get; }

    public TimeTable Times { get; private set; }

    public static Study Read(Scenario scenario, Run run, Layer? areas = null)
    {
        var region = run.Do(Step.Read, $"Reading {Path.GetFileName(scenario.Areas!.Path)}", () =>
            areas is null ? RegionReader.Read(scenario, run) : RegionReader.Read(scenario, areas, run)
        );
        var locator = new AreaLocator(region);
        var sites = run.Do(Step.Read, "Placing the sites", () =>
            SiteList.Read(scenario, region, locator, existing => Brief.MayBuild(scenario, region, existing), run)
        );
        return new(region, locator, TravelModel.For(scenario, region, locator, sites, run));
    }

    /// <summary>Solves the scenario that was read, or one that differs only in its stations, aim and search.</summary>
    public Plan Solve(Scenario scenario, Run run)
    {
        var brief = new Brief(scenario, this);
        var method = scenario.Method ?? Method.Auto;
        try
        {
            CheckWarnings(scenario, run);
            if (!brief.IsEvaluation && brief.Sites.Length >= Travel.Sites.Count / 2)
            {
                run.Do(Step.Travel, "Working out travel times", () =>
                    Times = Solver.Prepare(
                        new(Times, [.. Region.Areas.Select(area => area.Demand)], brief.Count),
                        brief.Algorithm,
                        run.Workers
                    )
                );
            }

            var solution = run.Do(
                Step.Solve,
                brief.IsEvaluation
                    ? "Measuring the stations"
                    : $"Choosing {(scenario.Objective == Objective.Fewest ? "the fewest stations" : Words.Count(brief.Count, "station"))} by {Words.Lower(method)}",
                () => brief.Solve(run)
            );
            var plan = Evaluation.Of(this, brief, solution, run);
            CheckWarnings(scenario, run);
            return plan;
        }
        catch (TooLargeException refusal)
        {
            throw new BadInputException(refusal.Message, refusal);
        }
    }

    public static void CheckWarnings(Scenario scenario, Run run)
    {
        if (scenario.Strict && run.Warnings.Count > 0)
        {
            throw new BadInputException(
                $"--strict allows no warnings, and there {(run.Warnings.Count == 1 ? "is one" : $"are {run.Warnings.Count}")}. Mend the inputs, or leave --strict out.{string.Concat(run.Warnings.Select(warning => $"\n  [{warning.Code}] {warning.Message}"))}"
            );
        }
    }

    /// <summary>The scenario with the defaults and the chosen fields written in, for the options that decide the travel times.</summary>
    public Scenario Resolve(Scenario scenario)
    {
        var isAdjacency = Travel.Source == TravelSource.Adjacency;
        var usesSpeed =
            scenario.SpeedField is null
            && (
                Travel.Source != TravelSource.Matrix
                || scenario.WithinArea
                || scenario.MatrixUnit is MatrixUnit.Metres or MatrixUnit.Km
            );
        return scenario with
        {
            Areas = scenario.Areas! with { Id = Region.Fields.Id, Name = Region.Fields.Name },
            Demand = Region.Fields.Demand,
            MissingDemand = Region.Fields.Demand is null
                ? scenario.MissingDemand
                : scenario.MissingDemand ?? MissingDemand.Fail,
            Speed = usesSpeed ? scenario.Speed ?? Defaults.SpeedKmh : null,
            Turnout = scenario.TurnoutField is null ? scenario.Turnout ?? 0 : scenario.Turnout,
            Snap = isAdjacency ? scenario.Snap ?? Defaults.SnapMetres : null,
            Contiguity = isAdjacency ? scenario.Contiguity ?? Contiguity.Rook : null,
            Islands = isAdjacency ? scenario.Islands ?? Islands.Bridge : null,
            MatrixUnit = Travel.Source == TravelSource.Matrix ? scenario.MatrixUnit ?? MatrixUnit.Minutes : null,
        };
    }
}
