using SpatialPMedian.Commands;
using SpatialPMedian.Instances;
using SpatialPMedian.Output;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Cli.Verbs;

internal static class InstanceVerb
{
    public static Verb Create()
    {
        var options = Options.All.Where(option => option.Group == "Search" || option.Name == "stations");
        var verb = new Verb("instance FILE", "Solves a benchmark file", options, Run)
        {
            Example = "pmedian instance pmed1.txt --input-format orlib --method exact",
        };
        return verb.Describing("stations", "The number of stations (the file's own, where it has one)")
            .With("input-format", "orlib|orlib-cap|tsplib|points|matrix", "The file's format", "Input")
            .With("distance", "floor|exact", "For tsplib: round distances down, or not (floor)", "Input")
            .With("problem", "N", "For orlib-cap: which of the file's problems", "Input")
            .WithPrinting("the result as JSON");
    }

    public static InstanceFormat FormatOf(string? name)
    {
        foreach (var format in Enum.GetValues<InstanceFormat>())
        {
            if (Words.Lower(format) == Words.Bare(name ?? ""))
                return format;
        }
        var given = name is null ? "" : $"; not {Words.Quote(name)}";
        throw new BadInputException(
            $"Give --input-format with one of: orlib, orlib-cap, tsplib, points, matrix{given}."
        );
    }

    private static int Run(Invocation call)
    {
        var path = call.File("benchmark file");
        var format = FormatOf(call.Text("input-format"));
        var scenario = call.Over(new());
        ScenarioRules.CheckValues(scenario);
        MethodRules.CheckItUsesEveryOption(scenario);
        var search = Opening.Search(scenario);
        if (FaultOf(call, format, search.Method) is { } fault)
            throw new BadInputException(fault);

        var run = call.StartRun(scenario);
        var isExact = call.Text("distance") == "exact";
        var instance = run.Do(Step.Read, $"Reading {Path.GetFileName(path)}", () =>
            InstanceReader.Read(path, format, run, isExact, call.Whole("problem", 1, int.MaxValue))
        );
        var count = scenario.Stations ?? instance.StationCount ?? throw NoCount();
        var problem = instance.With(count);

        var doing = $"Choosing {Words.Count(problem.StationCount, "station")} by {Words.Lower(search.Method)}";
        var solution = run.Do(Step.Solve, doing, () => Solve(problem, search, run));
        return call.Finish(run, OutcomeOf(problem, solution, search.Method, run));
    }

    private static string? FaultOf(Invocation call, InstanceFormat format, Method method)
    {
        var distance = call.Text("distance");
        if (distance is not (null or "floor" or "exact"))
            return "--distance must be floor or exact.";

        // Naming the distance that a format has anyway does no harm.
        var isFormatsOwn = (format, distance) is (InstanceFormat.Points, "exact") or (InstanceFormat.OrlibCap, "floor");
        if (distance is not null && format != InstanceFormat.Tsplib && !isFormatsOwn)
            return "--distance is only for --input-format tsplib. Leave it out.";
        if (call.Has("problem") && format != InstanceFormat.OrlibCap)
            return "--problem is only for --input-format orlib-cap. Leave it out.";
        if (format == InstanceFormat.OrlibCap && method is not (Method.Auto or Method.Exact))
            return $"--method {Words.Lower(method)} can't serve capacities. Use --method auto or exact.";
        return null;
    }

    private static Solution Solve(Problem problem, SearchSettings search, Run run)
    {
        var effort = Searches.EffortOf(search, run) with { Start = StartOf(search, problem) };
        var solution = Solver.Solve(problem, Searches.AlgorithmOf(search), effort);
        return solution.IsFeasible ? solution : throw NoPlan(problem, solution);
    }

    private static int[]? StartOf(SearchSettings search, Problem problem)
    {
        var numbers = search.Start.SelectMany(text => text.Split(','));
        var start = numbers.Select(number => Option.ParseWhole("start", number) - 1).Distinct().ToArray();
        if (start.Length == 0)
            return null;
        if (start.Length == problem.StationCount && start.All(site => site >= 0 && site < problem.SiteCount))
            return start;

        var sites = Words.Count(problem.StationCount, "different site");
        throw new BadInputException($"--start must name {sites}, numbered from 1 to {problem.SiteCount}.");
    }

    private static Outcome OutcomeOf(Problem problem, Solution solution, Method method, Run run)
    {
        var value = problem.ValueOf(problem.CoverBy(solution, run.Workers));
        double? bound = solution.Bound is { } least ? Math.Min(least, value) : null;
        var stations = Array.ConvertAll(solution.Stations, site => $"{site + 1}");

        var record = Summary.Result(Words.Lower(method), Objective.Median, value, bound, stations);
        record["seconds"] = Summary.Seconds(run);
        string[][] rows =
        [
            ["Value", $"{value:0.####}"],
            ["Bound", BoundText(value, bound)],
            ["Stations", string.Join(' ', stations)],
            ["Seconds", $"{run.Seconds[(int)Step.Solve]:0.000}"],
        ];
        return new(Json.Text(record), () => TextTable.Of(rows, textColumns: 2)) { IsTextTheResult = true };
    }

    private static string BoundText(double value, double? bound)
    {
        if (Proof.GapPercent(value, bound) is not { } gap)
            return "none";
        var proof = Proof.IsOptimal(value, bound) ? "proved optimal" : $"gap {Proof.Show(gap)}";
        return $"{bound:0.####} ({proof})";
    }

    private static BadInputException NoCount() =>
        new("This format has no number of stations in it. Give one with -p N.");

    private static NoFeasiblePlanException NoPlan(Problem problem, Solution failure)
    {
        var inCapacity = problem.Capacity is null ? "" : " within the capacity";
        var requirement = $"{Words.Count(problem.StationCount, "station")} serves every point{inCapacity}";
        if (failure.IsProvedImpossible)
            return Obstacles.Impossible($"No plan with {requirement}. Raise -p.");
        return new(
            $"None was found, but one may exist: the search met no plan in which {requirement}. Try --method exact.",
            isProved: false
        );
    }
}
