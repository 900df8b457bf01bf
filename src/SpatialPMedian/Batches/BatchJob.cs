using SpatialPMedian.Input;

namespace SpatialPMedian.Batches;

/// <summary>One plan of a batch.</summary>
/// <param name="Name">For people: the file's name, or the value that it was split by.</param>
/// <param name="Origin">What tells it from another job of the same name.</param>
/// <param name="Scenario">Its options; throws if they could not be read.</param>
internal sealed record BatchJob(string Name, string Origin, Func<Scenario> Scenario)
{
    public string Folder { get; init; } = "";

    /// <summary>The full path of the boundary or scenario file that it comes from.</summary>
    public string? File { get; init; }

    /// <summary>What its folder is named after: its name, without what was added to tell it apart.</summary>
    public string ShortName { get; init; } = Name;

    /// <summary>Null unless the job was split from a larger file.</summary>
    public FilePart? Part { get; init; }
}

/// <summary>A job's rows of a file that was read once for all its parts, and the run that read them.</summary>
internal sealed record FilePart(Layer Rows, Run Reading);

/// <summary>How a job ended.</summary>
internal sealed record JobOutcome(BatchJob Job, int ExitCode, string? Reason)
{
    public bool IsDone => ExitCode == Running.ExitCode.Done;

    /// <summary>True where an earlier run's results were still good.</summary>
    public bool WasSkipped { get; init; }
}

/// <summary>A job failed somewhere else, with this exit code.</summary>
internal sealed class JobFailedException(int exitCode, string message) : Exception(message)
{
    public int ExitCode => exitCode;
}
