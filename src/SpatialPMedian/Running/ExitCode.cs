using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Running;

/// <summary>
/// How a run ended, as the command line, batches and the service all report it. The numbers are a contract.
/// </summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int OurFault = 1;
    public const int BadInput = 2;
    public const int NoFeasiblePlan = 3;
    public const int SomeJobsFailed = 4;
    public const int Interrupted = 130;

    public static int Of(Exception failure) =>
        failure switch
        {
            BadInputException or TooLargeException => BadInput,
            NoFeasiblePlanException => NoFeasiblePlan,
            OperationCanceledException => Interrupted,
            _ when Memory.RanOut(failure) => BadInput,
            _ => OurFault,
        };

    /// <summary>What to tell the user of a failure that is not <see cref="OurFault"/>.</summary>
    public static string MessageOf(Exception failure) => Memory.RanOut(failure) ? Memory.Advice() : failure.Message;
}
