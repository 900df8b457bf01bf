using Google.OrTools.LinearSolver;

namespace SpatialPMedian.Tests.Planning;

public class ShareTests
{
    [FactNeeding("shared")]
    public void Londons_wards_need_no_more_stations_for_90_percent_than_an_integer_program_finds()
    {
        var folder = Here.Shared("places/uk-london-wards");
        var plan = Planner.Solve(
            new()
            {
                Areas = new(Path.Combine(folder, "London_Ward_CityMerged.shp")) { Id = "GSS_CODE" },
                DemandTable = new(Path.Combine(folder, "ward-profiles-excel-version.csv")) { Id = "New code" },
                Demand = "Population - 2015",
                Objective = Objective.Fewest,
                Target = 12,
                Share = 90,
            }
        );

        Assert.InRange(plan.Times.WithinTargetPercent, 90, 100);
        Assert.True(plan.ProvedOptimal);
        Assert.False(CanReach(plan, plan.Stations.Count - 1, 0.9, 12));
    }

    private static bool CanReach(Plan plan, int count, double share, double targetMinutes)
    {
        var times = plan.Study.Travel.Times;
        using var program = Solver.CreateSolver("SCIP");
        var open = program.MakeBoolVarArray(times.SiteCount);
        var reached = program.MakeNumVarArray(times.PointCount, 0, 1);
        program.Add(open.Sum() <= count);
        var demandReached = reached.Select((area, k) => plan.Study.Demands[k] * area).ToArray().Sum();
        program.Add(demandReached >= share * plan.Study.Demands.Sum());
        for (var area = 0; area < times.PointCount; area++)
        {
            var minutes = times.Row(area, new double[times.SiteCount]).ToArray();
            var inTime = open.Where((_, site) => minutes[site] <= targetMinutes).ToArray();
            program.Add(reached[area] <= inTime.Sum());
        }

        program.Maximize(demandReached);
        return program.Solve() != Solver.ResultStatus.INFEASIBLE;
    }
}
