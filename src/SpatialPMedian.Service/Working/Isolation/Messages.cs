namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>What a worker asks of a child process, as one line of JSON on its standard input.</summary>
/// <param name="Process">The command to run.</param>
/// <param name="Request">The execute request.</param>
/// <param name="Folder">The job's <see cref="WorkFolder"/>, which holds its inputs and gets its results.</param>
internal sealed record Order(string Process, string Request, string Folder);

/// <summary>A line of JSON from the child: how far the job has got, or else how it ended.</summary>
internal sealed record Reply(int Percent, string Message, Ending? Ending = null)
{
    /// <summary>With an ending: true if the child has kept so much memory that it should be replaced.</summary>
    public bool HasGrown { get; init; }
}

internal enum Cause
{
    /// <summary>The job came to its own end, good or bad, and another try would give the same.</summary>
    Job,

    /// <summary>The job needs more memory than this child had.</summary>
    Memory,

    /// <summary>The machine let it down, as a full disk does.</summary>
    Machine,

    /// <summary>The child died in the middle of it.</summary>
    Crash,
}

/// <summary>How one try at a job ended.</summary>
internal sealed record Ending(Cause Cause, int ExitCode, string Message)
{
    /// <summary>For the log only: a stack trace, or a child's last words.</summary>
    public string? Details { get; init; }

    public static Ending OutOfMemory(string message = "") => new(Cause.Memory, Running.ExitCode.BadInput, message);

    public static Ending MachineFault(string message) => new(Cause.Machine, Running.ExitCode.OurFault, message);
}
