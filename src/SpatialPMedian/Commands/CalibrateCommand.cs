using SpatialPMedian.Calibrating;
using SpatialPMedian.Output;
using SpatialPMedian.Response;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Commands;

internal sealed class CalibrateCommand : Command
{
    public override string Name => "calibrate";

    public override string Title => "Calibrate on records";

    public override string Description => "Fits the minutes to a service's own incident records";

    public override string Example =>
        "pmedian calibrate --existing stations.csv --incidents calls.csv --incidents-seconds ATTENDANCE";

    public override string Argument => "[AREAS]";

    public override string DefaultFolder => Defaults.CalibrationOut;

    public override IReadOnlyList<CommandOutput> Outputs { get; } =
    [
        CommandOutput.Record(CalibrationFile.Name, "The calibration, for --calibration"),
        CommandOutput.Report,
        CommandOutput.Archive,
    ];

    public override IEnumerable<Option> Options => Scenarios.Options.All.Where(Takes);

    public override bool Requires(Option option) => option.Name is "existing" or "incidents";

    public override void Check(Request request) => CalibrationJob.Open(request.Scenario);

    public override Outcome Run(Request request, string folder, Run run)
    {
        var job = CalibrationJob.Open(request.Scenario);
        var calibrated = Calibrator.Calibrate(job, run);
        var record = CalibrationFiles.Write(calibrated, job.Scenario, folder, run);
        return new(record, () => CalibrationWording.ForTerminal(calibrated, folder));
    }

    protected override bool Takes(Option option) => CalibrationJob.Takes(option);
}
