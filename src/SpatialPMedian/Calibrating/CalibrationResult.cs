namespace SpatialPMedian;

/// <summary>A calibration that has been written. Its check is in the file, and in the report beside it.</summary>
public sealed class CalibrationResult
{
    internal CalibrationResult(InputFile file, IReadOnlyList<PlanWarning> warnings)
    {
        File = file;
        Warnings = warnings;
    }

    /// <summary>The <c>calibration.json</c>, for <see cref="Scenario.Calibration"/>.</summary>
    public InputFile File { get; }

    /// <summary>What to know before leaning on it.</summary>
    public IReadOnlyList<PlanWarning> Warnings { get; }
}
