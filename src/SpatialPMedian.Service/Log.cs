using Microsoft.Extensions.Logging;

namespace SpatialPMedian.Service;

/// <summary>Every line that the service logs. None takes a header, a query or a connection string.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Job {JobId} of {Process} was accepted")]
    public static partial void Accepted(this ILogger logger, string jobId, string process);

    [LoggerMessage(2, LogLevel.Information, "Job {JobId} started, attempt {Attempt}")]
    public static partial void Started(this ILogger logger, string jobId, int attempt);

    [LoggerMessage(3, LogLevel.Information, "Job {JobId} ended with exit code {ExitCode}")]
    public static partial void Ended(this ILogger logger, string jobId, int exitCode);

    [LoggerMessage(4, LogLevel.Warning, "Could not {Action}, and will try again: {Cause}")]
    public static partial void WillRetry(this ILogger logger, string action, string cause);

    [LoggerMessage(5, LogLevel.Error, "A fault in pmedian, in {Place}")]
    public static partial void Fault(this ILogger logger, string place, Exception failure);

    [LoggerMessage(6, LogLevel.Information, "A request was refused with status {Status}")]
    public static partial void Refused(this ILogger logger, int status);

    [LoggerMessage(7, LogLevel.Error, "A fault in pmedian, in job {JobId}: {Details}")]
    public static partial void JobFault(this ILogger logger, string jobId, string details);

    [LoggerMessage(8, LogLevel.Warning, "This worker takes no job for {Seconds} seconds. Check {Folder}: {Cause}")]
    public static partial void Resting(this ILogger logger, int seconds, string folder, string cause);

    [LoggerMessage(9, LogLevel.Warning, "Job {JobId} was deleted, but the queue could not be told: {Cause}")]
    public static partial void NotWithdrawn(this ILogger logger, string jobId, string cause);
}
