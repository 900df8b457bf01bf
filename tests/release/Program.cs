// A user's program. test_release.py compiles it against the release's library, and runs it on today's.
using System;
using System.Linq;
using System.Threading;
using SpatialPMedian;

var areas = new InputFile("data/ny8.shp") { Id = "id", Name = "name" };
var scenario = new Scenario
{
    Areas = areas,
    Demand = "population",
    Existing = "data/ny8-stations.csv",
    Add = 1,
    Objective = Objective.Median,
    Method = Method.Exact,
    Format = LayerFormat.Gpkg,
    Target = 15,
};

var progress = new Listener();
var plan = Planner.Solve(scenario, progress, CancellationToken.None);
Planner.Write(plan, args[0]);

Console.WriteLine($"Mean {plan.Before.MeanMinutes:F2} to {plan.Times.MeanMinutes:F2}, proved: {plan.ProvedOptimal}");
Console.WriteLine($"{plan.ObjectiveValue:F0} {plan.Bound:F0} {plan.GapPercent:F2} {plan.Times.WithinTargetPercent:F2}");
Console.WriteLine($"Warnings: {string.Join(' ', plan.Warnings.Select(warning => warning.Code))}; {progress.WasTold}");
foreach (var station in plan.Stations)
    Console.WriteLine($"{station.Id} {station.Name} {station.IsExisting} {station.Demand} {station.Latitude:F4}");
foreach (var area in plan.Assignments)
    Console.WriteLine($"{area.AreaId} {area.Station.Id} {area.Minutes:F2} {area.MinutesBefore:F2} {area.Backup.Id}");

Console.WriteLine(Scenario.Load($"{args[0]}/summary.json").Add);
Console.WriteLine(FailureOf(scenario with { Demand = "nobody" }));
Console.WriteLine(FailureOf(scenario with { MaxMinutes = 1 }));

static string FailureOf(Scenario scenario)
{
    try
    {
        return $"{Planner.Solve(scenario).Stations.Count} stations";
    }
    catch (BadInputException)
    {
        return "bad input";
    }
    catch (NoFeasiblePlanException failure)
    {
        return $"no plan, proved: {failure.IsProved}";
    }
}

internal sealed class Listener : IProgress<PlanProgress>
{
    public bool WasTold { get; private set; }

    public void Report(PlanProgress value) => WasTold |= value.Step != "" && value.Message != "" && value.Percent >= 0;
}
