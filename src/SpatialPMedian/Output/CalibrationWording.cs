using SpatialPMedian.Calibrating;
using SpatialPMedian.Response;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Output;

/// <summary>A calibration in plain sentences and tables, for the terminal and the reports alike.</summary>
internal static class CalibrationWording
{
    private const string Uncalibrated =
        "Minutes are modelled driving times, not responses. Services have recorded 2 to 5 times the bare driving time: "
        + "calibrate on your own records to fit the minutes to them.";

    /// <summary>What a plan's minutes are, to be said wherever they are first shown.</summary>
    public static string Basis(Calibration? calibration)
    {
        if (calibration is null)
            return Uncalibrated;
        return $"Minutes are expected recorded times ({Words.Printable(calibration.Records.Clock)}), calibrated on "
            + $"{Calls(calibration.Records)}.";
    }

    /// <summary>The check, as a plan's assumptions give it.</summary>
    public static string OwnCheck(Check check)
    {
        string Third(Comparison calls) =>
            $"{calls.Calibrated.MeanMinutes:N2} minutes against {calls.Recorded.MeanMinutes:N2}";

        return $"{Answer(check)} It foretold {Third(check.NearestThird)} for the nearest third of them, and "
            + $"{Third(check.FarthestThird)} for the farthest.";
    }

    public static string Answer(Check check)
    {
        var (recorded, foretold) = (check.All.Recorded, check.All.Calibrated);
        return $"On {check.All.Calls:N0} calls that it was not fitted to, the calibration foretold a mean of "
            + $"{foretold.MeanMinutes:N2} minutes and {Wording.Percent(foretold.WithinTargetPercent)} within "
            + $"{Words.Number(check.TargetMinutes)} minutes. The records show {recorded.MeanMinutes:N2} minutes and "
            + $"{Wording.Percent(recorded.WithinTargetPercent)}.";
    }

    public static string Split(Check check)
    {
        var split = check.CheckedFrom is { } day
            ? $"the earlier {check.FittedCalls:N0} calls, and foretold those from {Day(day)} on"
            : $"every second call, as the records have no dates, and foretold the other {check.All.Calls:N0}";
        return $"For the check, a curve was fitted to {split}. The calibration itself is fitted to both halves.";
    }

    public static string Rows(Calibrated calibrated)
    {
        var counts = calibrated.Calibration.Records;
        var used = $"It is fitted to {Calls(counts)}, timed by {counts.Clock}.";
        return calibrated.LeftOut.Total == 0
            ? used
            : $"{used} Of {counts.Rows:N0} rows, it leaves out {calibrated.LeftOut}.";
    }

    public static string Travel(Calibrated calibrated)
    {
        var calibration = calibrated.Calibration;
        var source = calibration.Travel.Source;
        var end = calibration.Records.AreaCount is null ? "the call itself" : "the point of the call's area";
        var how =
            $"Trips are modelled {CalibratedTravel.Describe(source)}, from the nearest of "
            + $"{Words.Count(calibration.Records.StationCount, "station")} to {end}.";
        if (calibrated.Trials.FirstOrDefault(trial => trial.Source != source) is not { } other)
            return how;

        var own = calibrated.Trials.First(trial => trial.Source == source);
        return $"{how} That missed a call by {own.ErrorMinutes:N3} minutes in the check, and trips "
            + $"{CalibratedTravel.Describe(other.Source)} by {other.ErrorMinutes:N3}.";
    }

    /// <summary>The mean and the share within the target: recorded, and as each model foretold them.</summary>
    public static IEnumerable<string[]> CheckRows(Check check)
    {
        string[] Row(string label, Comparison calls) => [label, .. Models(calls).Select(MeanAndShare)];

        var errors = Models(check.All).Skip(1).Select(model => $"{model.ErrorMinutes:N2}");
        return
        [
            [
                $"Mean; within {Words.Number(check.TargetMinutes)} min",
                "Recorded",
                "Calibrated",
                "Constant",
                "Uncalibrated",
            ],
            Row("All calls", check.All),
            Row("Nearest third", check.NearestThird),
            Row("Middle third", check.MiddleThird),
            Row("Farthest third", check.FarthestThird),
            ["Minutes off, a call", "", .. errors],
        ];
    }

    public static string ForTerminal(Calibrated calibrated, string folder)
    {
        var check = calibrated.Calibration.Check;
        var file = Shells.Argument(Path.Combine(folder, CalibrationFile.Name));
        var target = check.TargetMinutes == Defaults.TargetMinutes ? "" : $" --target {check.TargetMinutes}";
        return TerminalText.Paragraphs(
            Answer(check),
            TextTable.Of(CheckRows(check), textColumns: 1),
            Rows(calibrated),
            Travel(calibrated),
            $"{TerminalText.Written(folder)} To use it, add --calibration {file}{target} to any plan."
        );
    }

    private static Forecast[] Models(Comparison calls) =>
        [calls.Recorded, calls.Calibrated, calls.Constant, calls.Uncalibrated];

    private static string MeanAndShare(Forecast model) =>
        $"{model.MeanMinutes:N2}; {Wording.Percent(model.WithinTargetPercent)}";

    private static string Calls(RecordCounts counts)
    {
        var calls = $"{Words.Count(counts.Used, "call")} in {Words.Printable(counts.File)}";
        return counts is { FirstDay: { } first, LastDay: { } last } ? $"{calls}, {Day(first)} to {Day(last)}" : calls;
    }

    private static string Day(DateOnly day) => $"{day:d MMMM yyyy}";
}
