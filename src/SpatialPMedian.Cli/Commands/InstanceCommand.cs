using SpatialPMedian.Instances;
using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Cli.Commands;

internal static class InstanceCommand
{
    public static Verb Create() =>
        new Verb(
            "instance FILE",
            "Solves a benchmark file",
            option => option.Group == "Search" || option.Name == "stations",
            Run
        )
        {
            Example = "pmedian instance pmed1.txt --input-format orlib --method exact",
        }
            .With("stations", "N", "The number of stations (the file's own, where it has one)", "Stations")
            .With("input-format", "orlib|orlib-cap|tsplib|points|matrix", "The file's format", "Input")
            .With("distance", "floor|exact", "For tsplib: round distances down, or not (floor)", "Input")
            .With("problem", "N", "For orlib-cap: which of the file's problems", "Input")
            .WithPrinting("the result as JSON");

    public static InstanceFormat FormatOf(string? name) =>
        Enum.GetValues<InstanceFormat>()
            .Cast<InstanceFormat?>()
            .FirstOrDefault(format => Words.Lower(format!.Value) == Words.Bare(name ?? ""))
        ?? throw new BadInputException(
            $"Give --input-format with one of: orlib, orlib-cap, tsplib, points, matrix{(name is null ? "" : $"; not {Words.Quote(name)}")}."
        );

    private static int Run(Invocation call)
    {
        var (path, format, scenario) = (
            call.File("benchmark file"),
            FormatOf(call.Text("input-format")),
            call.Over(new())
        );
        var method = scenario.Method ?? Method.Auto;
        ScenarioRules.CheckValues(scenario);
        ScenarioRules.CheckSearch(scenario);
        var fault =
            call.Text("distance") is not (null or "floor" or "exact") ? "--distance must be floor or exact."
            : call.Has("distance")
            && format != InstanceFormat.Tsplib
            && (format, call.Text("distance"))
                is not ((InstanceFormat.Points, "exact") or (InstanceFormat.OrlibCap, "floor"))
                ? "--distance is only for --input-format tsplib. Leave it out."
            : call.Has("problem") && format != InstanceFormat.OrlibCap
                ? "--problem is only for --input-format orlib-cap. Leave it out."
            : format == InstanceFormat.OrlibCap && method is not (Method.Auto or Method.Exact)
                ? $"--method {Words.Lower(method)} can't serve capacities. Use --method auto or exact."
            : null;
        if (fault is not null)
            throw new BadInputException(fault);

        var run = call.StartRun(scenario);
        var instance = run.Do(Step.Read, $"Reading {Path.GetFileName(path)}", () =>
            InstanceReader.Read(
                path,
                format,
                run,
                call.Text("distance") == "exact",
                call.Whole("problem", 1, int.MaxValue)
            )
        );
        var problem = instance.With(
            scenario.Stations
                ?? instance.StationCount
                ?? throw new BadInputException("This format has no number of stations in it. Give one with -p N.")
        );
        var solution = run.Do(
            Step.Solve,
            $"Choosing {Words.Count(problem.StationCount, "station")} by {Words.Lower(method)}",
            () => Solve(problem, scenario, run)
        );
        var value = problem.ValueOf(problem.CoverBy(solution, run.Workers));
        var (bound, stations) = (
            solution.Bound is { } least ? Math.Min(least, value) : (double?)null,
            Array.ConvertAll(solution.Stations, site => $"{site + 1}")
        );
        var record = Summary
            .Result(Words.Lower(method), Objective.Median, value, bound, stations)
            .And(new() { ["seconds"] = Summary.Seconds(run) });
        return call.Finish(run, Json.Text(record), isOnlyResult: true, text: () => Terminal.Table(
                [
                    ["Value", $"{value:0.####}"],
                    [
                        "Bound",
                        Proof.GapPercent(value, bound) is not { } gap
                            ? "none"
                            : $"{bound:0.####} ({(Proof.IsOptimal(value, bound) ? "proved optimal" : $"gap {Proof.Show(gap)}")})",
                    ],
                    ["Stations", string.Join(' ', stations)],
                    ["Seconds", $"{run.Seconds[(int)Step.Solve]:0.000}"],
                ],
                2
            ));
    }

    private static Solution Solve(Problem problem, Scenario scenario, Run run)
    {
        int[] start =
        [
            .. scenario
                .Start.SelectMany(text => text.Split(','))
                .Select(id => Option.ParseWhole("start", id) - 1)
                .Distinct(),
        ];
        if (
            start.Length > 0
            && (start.Length != problem.StationCount || start.Any(site => site < 0 || site >= problem.SiteCount))
        )
        {
            throw new BadInputException(
                $"--start must name {Words.Count(problem.StationCount, "different site")}, numbered from 1 to {problem.SiteCount}."
            );
        }

        var solution = Solver.Solve(
            problem,
            Brief.AlgorithmOf(scenario.Method ?? Method.Auto),
            Brief.EffortOf(scenario, run) with
            {
                Start = start.Length > 0 ? start : null,
            }
        );
        var demand =
            $"{Words.Count(problem.StationCount, "station")} serves every point{(problem.Capacity is null ? "" : " within the capacity")}";
        return solution.IsFeasible
            ? solution
            : throw new NoFeasiblePlanException(
                solution.IsProvedImpossible
                    ? $"No plan is possible. No plan with {demand}. Raise -p."
                    : $"None was found, but one may exist: the search met no plan in which {demand}. Try --method exact.",
                solution.IsProvedImpossible
            );
    }
}
