namespace SpatialPMedian.Batches;

/// <summary>Why an unattended job failed, where no terminal shows its warnings.</summary>
internal static class FailureText
{
    /// <summary>The failure's message and then the run's warnings, since one of them is often the cause.</summary>
    public static string Of(Exception failure, Run run)
    {
        var message = ExitCode.MessageOf(failure);

        // The refusal under --strict lists the warnings itself.
        var unsaid = run.Warnings.Where(warning => !message.Contains(warning.Message));
        return message + string.Concat(unsaid.Select(warning => $" Warning [{warning.Code}]: {warning.Message}"));
    }
}
