using SpatialPMedian.Calibrating;
using SpatialPMedian.Fleets;
using SpatialPMedian.Input;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Fleets;
using SpatialPMedian.Planning;
using SpatialPMedian.Response;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian;

/// <summary>The library's front door: a scenario in, a plan out.</summary>
public static class Planner
{
    /// <summary>Reads the scenario's files, chooses stations and measures them. Nothing is written.</summary>
    /// <param name="scenario">What to solve.</param>
    /// <param name="progress">Told of each step, from any thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="BadInputException">An option or a file can't be used.</exception>
    /// <exception cref="NoFeasiblePlanException">No plan keeps to the limits, or none was found.</exception>
    public static Plan Solve(
        Scenario scenario,
        IProgress<PlanProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return InvariantCulture.Run(() => Solve(scenario, RunFor(scenario, progress, cancellation)));
    }

    /// <summary>
    /// Writes a plan's layers, styles, tables, report and summary. If that fails, the folder's earlier results stay
    /// whole.
    /// </summary>
    /// <param name="plan">What to write.</param>
    /// <param name="folder">
    /// Where to; by default the scenario's <see cref="Scenario.Out"/>, or else <c>plan</c>.
    /// </param>
    /// <param name="cancellation">Stops the writing.</param>
    /// <exception cref="BadInputException">
    /// The folder can't be written, or a result would replace a file that is not an earlier result.
    /// </exception>
    public static void Write(Plan plan, string? folder = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        InvariantCulture.Run(() =>
            PlanFiles.Write(plan, folder ?? plan.Job.Output.Folder, plan.Run.Fork(cancellation))
        );
    }

    /// <summary>Fits the minutes to a service's records, and writes <c>calibration.json</c> and a report.</summary>
    /// <param name="scenario">The records, the stations that answered them, and any areas and travel settings.</param>
    /// <param name="folder">
    /// Where to; by default the scenario's <see cref="Scenario.Out"/>, or else <c>calibration</c>.
    /// </param>
    /// <param name="progress">Told of each step, from any thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="BadInputException">An option or a file can't be used, or there are too few calls.</exception>
    public static CalibrationResult Calibrate(
        Scenario scenario,
        string? folder = null,
        IProgress<PlanProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        folder ??= scenario.Out ?? Defaults.CalibrationOut;
        return InvariantCulture.Run(() =>
        {
            var run = RunFor(scenario, progress, cancellation);
            CalibrationFiles.Write(Calibrator.Calibrate(CalibrationJob.Open(scenario), run), scenario, folder, run);
            return new CalibrationResult(Path.Combine(folder, CalibrationFile.Name), run.Warnings);
        });
    }

    /// <summary>Simulates today's vehicles, and places each number that is asked for. Nothing is written.</summary>
    /// <param name="scenario">The stations, any candidates, and the calls as a rate or as records.</param>
    /// <param name="progress">Told of each step, from any thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="BadInputException">An option or a file can't be used.</exception>
    /// <exception cref="NoFeasiblePlanException">None of the fleets keeps up with the calls.</exception>
    public static FleetResults SolveFleets(
        Scenario scenario,
        IProgress<PlanProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var run = RunFor(scenario, progress, cancellation);
        return InvariantCulture.Run(() => FleetStudy.Answer(FleetJob.Open(scenario), run));
    }

    /// <summary>Writes <c>fleet.json</c>, layers and a report, as <see cref="Write"/> does for a plan.</summary>
    /// <param name="results">What to write.</param>
    /// <param name="folder">
    /// Where to; by default the scenario's <see cref="Scenario.Out"/>, or else <c>fleet</c>.
    /// </param>
    /// <param name="cancellation">Stops the writing.</param>
    /// <exception cref="BadInputException">The folder can't be written.</exception>
    public static void WriteFleets(
        FleetResults results,
        string? folder = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(results);
        folder ??= results.Job.Scenario.Out ?? Defaults.FleetOut;
        InvariantCulture.Run(() => FleetFiles.Write(results, folder, results.Run.Fork(cancellation)));
    }

    internal static Run RunFor(Scenario scenario, IProgress<PlanProgress>? progress, CancellationToken cancellation)
    {
        var threads = Math.Clamp(scenario.Threads ?? Environment.ProcessorCount, 1, 1024);
        return new(new(threads, cancellation), progress);
    }

    /// <summary>As the public one. Where the areas' rows have been read already, they are passed in.</summary>
    internal static Plan Solve(Scenario scenario, Run run, Layer? areas = null)
    {
        CalibrationRules.CheckNoRecords(scenario);
        FleetRules.CheckNoFleet(scenario);
        var job = Job.Open(scenario);
        return Study.Read(job, run, areas).Solve(job, run);
    }
}
