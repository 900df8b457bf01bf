using SpatialPMedian.Planning;
using SpatialPMedian.Response;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Solvers.Queues;
using SpatialPMedian.Solvers.Queues.Placing;

namespace SpatialPMedian.Fleets;

/// <summary>Measures today's fleet, and places and measures each other number of vehicles.</summary>
internal sealed class FleetStudy
{
    private readonly Job job;
    private readonly FleetSettings settings;
    private readonly Study study;
    private readonly Workload workload;
    private readonly Run run;
    private readonly int[] today;
    private Simulation simulation;
    private Placer? placer;

    private FleetStudy(FleetJob fleetJob, FleetInputs inputs, Run run)
    {
        job = fleetJob.Shared;
        settings = fleetJob.Fleet;
        study = inputs.Study;
        workload = inputs.Workload;
        this.run = run;
        today = [.. study.Travel.Sites.Select(site => site.Vehicles)];

        var timing = new Timing(job.Aim.TargetMinutes) { Spread = SpreadOf(study.Response) };
        var callsWait = settings.WhenBusy == WhenBusy.Wait;
        simulation = new(new(study.Travel.Times), workload.Calls, timing, callsWait, run.Workers);
    }

    // Made only when it is needed, for it works out the times from every site.
    private Placer Placer =>
        placer ??= new(simulation, job.Aim.Objective == Objective.Coverage, today, job.Search.Seed);

    /// <exception cref="NoFeasiblePlanException">No fleet keeps up.</exception>
    public static FleetResults Answer(FleetJob job, Run run)
    {
        var inputs = FleetInputs.Read(job, run);
        Strictness.Check(job.Shared.Output, run);
        try
        {
            var results = new FleetStudy(job, inputs, run).Results(job, inputs.Resolved(job));
            Strictness.Check(job.Shared.Output, run);
            return results;
        }
        catch (TooLargeException refusal)
        {
            throw new BadInputException(refusal.Message, refusal);
        }
    }

    private static Spread? SpreadOf(ResponseModel response) =>
        response.Scatter is { } scatter ? new(scatter.ChanceWithin, scatter.Minutes) : null;

    private FleetResults Results(FleetJob fleetJob, Scenario resolved)
    {
        var hasToday = today.Sum() > 0;
        if (!hasToday && settings.Counts.Count == 0)
            throw NoVehicles();

        var heldDelay = study.Response.IsCalibrated ? TakeOutTodaysDelay() : null;
        var todays = hasToday ? run.Do(Step.Solve, "Simulating today's vehicles", MeasureToday) : null;
        var plans = settings.Counts.Select(Place).ToList();

        List<FleetPlan> all = todays is null ? plans : [todays, .. plans];
        var leastVehicles = CheckLoad(all);
        var measured = all.FindAll(fleet => fleet.KeepsUp);
        FleetWarnings.CheckFigures(measured, workload, run);
        if (study.Calibration is { } calibration)
            CheckAgainstRecords(calibration, measured);

        return new(fleetJob, study, workload, run)
        {
            Scenario = resolved,
            Today = todays,
            Plans = plans,
            LeastVehicles = leastVehicles,
            HeldDelayMinutes = heldDelay,
        };
    }

    private FleetPlan MeasureToday() => new(study.Travel.Sites, today, simulation.Measure(today), isToday: true);

    private FleetPlan Place(int count)
    {
        var placed = run.Do(Step.Solve, $"Placing {Words.Count(count, "vehicle")}", () => Placer.Place(count));
        return new(study.Travel.Sites, placed.Fleet, placed.Figures, isToday: false);
    }

    private double? TakeOutTodaysDelay()
    {
        if (today.Sum() == 0)
        {
            run.Warn("delay-counted-twice", FleetWarnings.NoFleetToday);
            return null;
        }

        var recorded = RecordedToday();
        var timing = run.Do(Step.Solve, "Matching today's vehicles to the calibration", () =>
            Anchoring.Find(simulation, today, recorded)
        );
        if (timing is null)
        {
            var overload = FleetWarnings.Overload([MeasureToday()], workload, FewestToKeepUp());
            throw new NoFeasiblePlanException($"{overload} {FleetWarnings.NotTheRecordedFleet}", isProved: false);
        }

        FleetWarnings.CheckHeldDelay(timing.HeldDelayMinutes, recorded.MeanMinutes, run);
        simulation = simulation with { Timing = timing };
        return timing.HeldDelayMinutes;
    }

    // What the calibration gives for these calls from their nearest stations, as it would for evaluate.
    private RecordedFigures RecordedToday()
    {
        var trips = FleetInputs
            .FromToday(study, study.Travel.Times, run)
            .Zip(workload.Calls.Shares, (cover, share) => new WeightedTrip(share, cover.FirstTime))
            .Where(trip => trip.Demand > 0 && double.IsFinite(trip.Minutes))
            .ToList();
        if (trips.Count == 0)
            throw new BadInputException("None of today's stations has a route to any call. Check the travel times.");

        var reached = trips.Sum(trip => trip.Demand);
        return new(
            MeanMinutes: trips.Sum(trip => trip.Demand * trip.Minutes) / reached,
            OnTimeShare: study.Response.DemandWithin(trips, job.Aim.TargetMinutes) / reached,
            P90Minutes: study.Response.Percentile(trips, 0.9)
        );
    }

    private void CheckAgainstRecords(Calibration calibration, List<FleetPlan> fleets)
    {
        var longest = calibration.Curve.LongestExpectedMinutes;
        double ShareBeyond(FleetPlan fleet) =>
            study
                .Travel.Times.CoverBy(Fleet.StaffedSites(fleet.Vehicles), run.Workers)
                .Zip(workload.Calls.Shares, (cover, share) => cover.FirstTime > longest ? share : 0)
                .Sum();

        var beyond = fleets.Max(ShareBeyond);
        if (beyond > 0)
            run.Warn("beyond-records", FleetWarnings.BeyondRecords(beyond, longest));
        if (settings.Counts.Count > 0)
            calibration.WarnIfDistanceExplainsLittle(run);
    }

    // Returns the fewest vehicles that keep up, where some fleet doesn't. One that loses calls still has figures.
    private int? CheckLoad(List<FleetPlan> fleets)
    {
        bool IsOverloaded(FleetPlan fleet) =>
            simulation.CallsWait ? !fleet.KeepsUp : fleet.VehicleCount <= workload.Calls.JobLoad;

        var overloaded = fleets.FindAll(IsOverloaded);
        if (overloaded.Count == 0)
            return null;

        var keepingUp = fleets.Where(fleet => simulation.CallsWait && fleet.KeepsUp);
        var least = keepingUp.Select(fleet => (int?)fleet.VehicleCount).Append(FewestToKeepUp()).Min();
        var message = FleetWarnings.Overload(overloaded, workload, least);
        if (!fleets.Exists(fleet => fleet.KeepsUp))
        {
            var isProved =
                workload.Calls.IsEndless && fleets.Max(fleet => fleet.VehicleCount) <= workload.Calls.JobLoad;
            throw new NoFeasiblePlanException(message, isProved);
        }

        run.Warn("overloaded", message);
        return least;
    }

    private int? FewestToKeepUp() =>
        run.Do(Step.Solve, "Finding how many vehicles could keep up", () => Placer.FewestToKeepUp());

    private BadInputException NoVehicles() =>
        new(
            $"No station has a vehicle in {Words.Quote(job.Sites.VehiclesField!)}. "
                + "Choose another field with --vehicles-field, or give --vehicles N to place some."
        );
}
