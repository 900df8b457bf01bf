using System.Text.Json;
using SpatialPMedian.Incidents;
using SpatialPMedian.Planning;
using SpatialPMedian.Response;
using SpatialPMedian.Response.Fitting;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Calibrating;

/// <summary>A calibration, with what its report needs of how it was made.</summary>
/// <param name="Calibration">What is stored.</param>
/// <param name="Records">The records as they were read.</param>
/// <param name="Territory">The stations and areas.</param>
/// <param name="LeftOut">The rows that played no part.</param>
/// <param name="Holdout">The check, call by call.</param>
/// <param name="Trials">Each source of travel times that was tried.</param>
internal sealed record Calibrated(
    Calibration Calibration,
    Records Records,
    Territory Territory,
    Tally LeftOut,
    Holdout Holdout,
    IReadOnlyList<Trial> Trials
);

/// <summary>
/// Reads the records, times each call as a plan would, checks a fit to half of them, and then fits them all.
/// </summary>
internal static class Calibrator
{
    public static Calibrated Calibrate(CalibrationJob job, Run run)
    {
        var records = run.Do(Step.Read, $"Reading {Path.GetFileName(job.Incidents.File.Path)}", () =>
            IncidentReader.Read(job.Incidents, run)
        );
        UsableCalls.CheckEnough(records, records.LeftOut);
        var territory = Territory.Read(job, records, run);

        var attempts = SourcesToTry(job, territory).ConvertAll(travel => Try(travel, records, territory, run));
        var trials = Compare(attempts, records);
        var best = attempts[trials.IndexOf(trials.MinBy(trial => trial.ErrorMinutes)!)];
        run.Warnings.AddRange(best.Warnings);

        var calibrated = run.Do(Step.Solve, "Fitting the curve", () =>
        {
            var usable = best.Usable;
            var holdout = new Holdout(usable.Calls, records);
            var (curve, scatter) = Fit.Of(usable.Calls, records.StepMinutes);
            var travel = TravelOf(best.Travel, usable.Source, run);
            var counts = CountsOf(records, usable, territory);
            var calibration = new Calibration(curve, scatter, travel, counts, holdout.Check(job.TargetMinutes));
            return new Calibrated(calibration, records, territory, usable.LeftOut, holdout, trials);
        });

        CalibrationDoubts.Raise(calibrated, run);
        Strictness.Check(job.Output, run);
        return calibrated;
    }

    // Straight lines come first, so that they win a tie.
    private static List<TravelSettings> SourcesToTry(CalibrationJob job, Territory territory)
    {
        if (territory.Areas is not { HasBoundaries: true })
            return [job.Travel];

        var travel = job.Travel with { CountsWithinArea = true };
        return job.IsSourceOpen ? [travel with { Routes = new DirectSettings() }, travel] : [travel];
    }

    // The warnings of a source count only if it is the one that is kept.
    private static Attempt Try(TravelSettings travel, Records records, Territory territory, Run run)
    {
        var earlierCount = run.Warnings.Count;
        var modelled = territory.Time(travel, run);
        var usable = UsableCalls.Of(records, modelled);
        var warnings = run.Warnings[earlierCount..];
        run.Warnings.RemoveRange(earlierCount, warnings.Count);
        if (travel.Routes is MatrixSettings matrix)
            travel = travel with { Routes = matrix with { Unit = modelled.MatrixUnit } };
        return new(travel, usable, warnings);
    }

    // On the same calls, or a source could win by leaving out the hard ones.
    private static List<Trial> Compare(List<Attempt> attempts, Records records)
    {
        var sourcesUsing = new byte[records.Calls.Length];
        foreach (var call in attempts.SelectMany(attempt => attempt.Usable.Calls))
            sourcesUsing[call.Call]++;

        return attempts.ConvertAll(attempt =>
        {
            var shared = Array.FindAll(attempt.Usable.Calls, call => sourcesUsing[call.Call] == attempts.Count);
            return new Trial(attempt.Usable.Source, Math.Round(new Holdout(shared, records).ErrorMinutes, 3));
        });
    }

    private static CalibratedTravel TravelOf(TravelSettings travel, TravelSource source, Run run)
    {
        FileMark? MarkOf(InputFile? file)
        {
            var read = file is null ? null : run.Inputs.Find(input => input.Path == Path.GetFullPath(file.Path));
            return read is null ? null : new(Path.GetFileName(read.Path), read.Sha256);
        }

        var adjacency = source == TravelSource.Adjacency ? travel.Routes as AdjacencySettings : null;
        var roads = travel.Routes as RoadSettings;
        return new()
        {
            Source = source,
            Speed = travel.SpeedField is null ? travel.SpeedKmh : null,
            SpeedField = travel.SpeedField,
            Snap = adjacency?.SnapMetres,
            Contiguity = adjacency?.Contiguity,
            Islands = adjacency?.Islands,
            Links = MarkOf(adjacency?.Links),
            Roads = MarkOf(roads?.File),
            RoadsSpeedField = roads?.SpeedField,
            RoadsOnewayField = roads?.OnewayField,
            RoadsSpeedUnit = roads?.SpeedUnit,
            RoadsLevelFields = roads?.LevelFields,
            RoadsSnap = roads?.SnapMetres,
            RoadsProfile = MarkOf(roads?.Profile),
            MatrixUnit = (travel.Routes as MatrixSettings)?.Unit,
        };
    }

    private static RecordCounts CountsOf(Records records, UsableCalls usable, Territory territory)
    {
        static string NameOf(Reason reason) => JsonNamingPolicy.SnakeCaseLower.ConvertName(reason.ToString());

        var starts = usable.Calls.Select(call => records.Calls[call.Call].StartMinute).Where(double.IsFinite);
        var isDated = starts.Any();
        return new()
        {
            File = records.FileName,
            Clock = records.Clock,
            Rows = records.RowCount,
            Used = usable.Calls.Length,
            LeftOut = Enum.GetValues<Reason>().ToDictionary(NameOf, reason => usable.LeftOut[reason]),
            FirstDay = isDated ? Records.DateOf(starts.Min()) : null,
            LastDay = isDated ? Records.DateOf(starts.Max()) : null,
            WholeMinutes = records.StepMinutes > 0,
            StationCount = territory.Stations.Count,
            AreaCount = territory.Areas?.Areas.Count,
        };
    }

    private sealed record Attempt(TravelSettings Travel, UsableCalls Usable, List<PlanWarning> Warnings);
}
