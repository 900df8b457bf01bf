namespace SpatialPMedian.Scenarios;

/// <summary>The values of options that are not set.</summary>
internal static class Defaults
{
    public const double SpeedKmh = 40;
    public const double SnapMetres = 1;
    public const double TargetMinutes = 8;
    public const int Seed = 1;
    public const string Out = "plan";
    public const string CalibrationOut = "calibration";
    public const string FleetOut = "fleet";
    public const int SimulatedCalls = 2_000_000;
}
