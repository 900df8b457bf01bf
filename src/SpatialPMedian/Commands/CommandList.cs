namespace SpatialPMedian.Commands;

/// <summary>The one list of the commands that take a scenario.</summary>
internal static class CommandList
{
    public static IReadOnlyList<Command> All { get; } =
    [
        new SolveCommand(),
        new EvaluateCommand(),
        new SweepCommand(),
        new CompareCommand(),
        new CalibrateCommand(),
        new FleetCommand(),
        new MatrixCommand(),
        new InspectCommand(),
    ];
}
