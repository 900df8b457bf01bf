using SpatialPMedian.Incidents;
using SpatialPMedian.Planning;
using SpatialPMedian.Projections;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Fleets;

/// <summary>The region, sites and travel times of a question about fleets, and its calls.</summary>
internal sealed record FleetInputs(Study Study, Workload Workload)
{
    /// <summary>No call is this far from the middle of the rest, and also ten times as far as most of them.</summary>
    private const double FarthestMetres = 200_000;

    public static FleetInputs Read(FleetJob job, Run run)
    {
        var seed = job.Shared.Search.Seed;
        if (job.Incidents is not { } incidents)
        {
            var stated = Study.Read(job.Shared, run);
            return new(stated, Workload.Stated(job.Fleet, stated.Demands, seed));
        }

        if (job.HasIdleDemand)
            run.Notes.Add("The demand that was given plays no part: the records say where calls come from.");

        var records = run.Do(Step.Read, $"Reading {Path.GetFileName(incidents.File.Path)}", () =>
            IncidentReader.Read(incidents, run)
        );
        Replay.CheckHasCalls(records);

        var (study, areas) = job.HasAreas ? InAreas(job, records, run) : AtOwnPlaces(job, records, run);
        var jobs = new JobLengths(records, job.Fleet.JobMinutes, seed);
        return new(study, Replay.Of(records, areas, study.Region.Areas.Count, jobs, run));
    }

    /// <summary>Each area's nearest existing stations, by one of the study's tables.</summary>
    public static Cover[] FromToday(Study study, TimeTable times, Run run)
    {
        var sites = study.Travel.Sites;
        int[] existing = [.. Enumerable.Range(0, sites.Count).Where(site => sites[site].IsExisting)];
        return existing.Length > 0 ? times.CoverBy(existing, run.Workers) : [.. study.Demands.Select(_ => Cover.None)];
    }

    /// <summary>The scenario as it is recorded, with the defaults that played a part written in.</summary>
    public Scenario Resolved(FleetJob job)
    {
        var isReplay = job.Incidents is not null;
        var resolved = ResolvedScenario.OfStudy(job.Shared, Study);
        return resolved with
        {
            Areas = job.HasAreas ? resolved.Areas : null,
            EqualDemand = job.Scenario.EqualDemand,
            Objective = job.Shared.Aim.Objective,
            Target = job.Shared.Aim.TargetMinutes,
            WhenBusy = job.Fleet.WhenBusy,
            SimulatedCalls = isReplay ? null : job.Fleet.SimulatedCalls,
            Seed = job.Shared.Search.Seed,
            Format = job.Shared.Output.Format,
            Out = null,
            Threads = null,
        };
    }

    private static PlacedCalls InAreas(FleetJob job, Records records, Run run)
    {
        var study = Study.Read(job.Shared, run);
        return new(study, CallAreas.Of(records.Calls, study.Region, study.Locator, run));
    }

    // With no areas to fall outside, a call with a wrong position would send a vehicle on a trip of hours.
    private static PlacedCalls AtOwnPlaces(FleetJob job, Records records, Run run)
    {
        var near = NearTheRest(records.Calls);
        var places = CallRegion.Of(Array.ConvertAll(near, call => records.Calls[call]), job.Incidents!.File);
        var study = Study.Over(job.Shared, places.Region, run);
        var covers = FromToday(study, study.ModelledTimes, run);

        var areas = Array.ConvertAll(records.Calls, _ => CallAreas.Outside);
        foreach (var (call, area) in near.Zip(places.AreaOfCall))
        {
            if (!IsAstray(records.Calls[call], covers[area].FirstTime, records.LongestBelievedMinutes))
                areas[call] = area;
        }
        return new(study, areas);
    }

    // A remote call is believed if its recorded time bears its position out.
    private static bool IsAstray(Call call, double modelledMinutes, double longestBelievedMinutes)
    {
        var borneOut = call.IsTimed ? 4 * call.Minutes : 2 * longestBelievedMinutes;
        return double.IsFinite(modelledMinutes) && modelledMinutes > Math.Max(longestBelievedMinutes, borneOut);
    }

    private static int[] NearTheRest(Call[] calls)
    {
        double Middle(Func<Call, double> of) => calls.Select(of).Order().ElementAt(calls.Length / 2);

        var middle = new Coordinate(Middle(call => call.Longitude), Middle(call => call.Latitude));
        var metres = Array.ConvertAll(calls, call => Earth.Metres(middle, call.Point));
        var limit = Math.Max(FarthestMetres, 10 * metres.Order().ElementAt(calls.Length * 3 / 4));
        return [.. Enumerable.Range(0, calls.Length).Where(call => metres[call] <= limit)];
    }

    // The area of each call of the records, or CallAreas.Outside.
    private sealed record PlacedCalls(Study Study, int[] Areas);
}
