using System.Text.Json.Nodes;
using SpatialPMedian.Calibrating;
using SpatialPMedian.Output.Folders;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Response;

namespace SpatialPMedian.Output;

/// <summary>What calibrating writes: the calibration, with the record of its run, and a report.</summary>
internal static class CalibrationFiles
{
    public static string Write(Calibrated calibrated, Scenario scenario, string folder, Run run)
    {
        var report = OutputFile.Text("report.html", () => CalibrationReport.Of(calibrated, run));
        return Rescue.Write(folder, into =>
            OutputFolder.Write(into, [report], CalibrationFile.Name, () => Record(calibrated, scenario, into, run), run)
        );
    }

    private static JsonObject Record(Calibrated calibrated, Scenario scenario, string folder, Run run)
    {
        var record = CalibrationFile.ToJson(calibrated.Calibration);
        record["trials"] = Json.Array(calibrated.Trials.Select(Trial));
        record.And(Summary.Record(scenario, run, Summary.From(folder)));

        // It is an input to other runs, which would take a new hash for a new calibration.
        record.Remove("seconds");
        return record;
    }

    private static JsonObject Trial(Trial trial) =>
        new() { ["source"] = Words.Lower(trial.Source), ["error_minutes"] = trial.ErrorMinutes };
}
