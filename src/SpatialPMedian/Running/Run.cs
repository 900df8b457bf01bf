using System.Diagnostics;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Running;

internal enum Step
{
    Read,
    Graph,
    Travel,
    Solve,
    Write,
}

/// <summary>A file that a run read.</summary>
internal sealed record UsedFile(string Path, string Sha256);

/// <summary>
/// What every step of one run shares: its threads, where progress goes, and the record of what happened.
/// </summary>
internal sealed class Run(Workers workers, IProgress<PlanProgress>? progress = null)
{
    private static readonly int[] StartPercents = [0, 15, 25, 35, 90];
    private Step step;

    public Workers Workers => workers;

    public CancellationToken Cancellation => workers.Cancellation;

    public List<PlanWarning> Warnings { get; private init; } = [];

    /// <summary>Choices made on the user's behalf that are no cause for doubt.</summary>
    public List<string> Notes { get; private init; } = [];

    public List<UsedFile> Inputs { get; private init; } = [];

    /// <summary>Seconds spent so far in each <see cref="Step"/>.</summary>
    public double[] Seconds { get; private init; } = new double[StartPercents.Length];

    public void Warn(string code, string message)
    {
        if (!Warnings.Exists(warning => warning.Message == message))
            Warnings.Add(new(code, message));
    }

    public T Do<T>(Step next, string message, Func<T> work)
    {
        Cancellation.ThrowIfCancellationRequested();
        step = next;
        Say(message);
        var started = Stopwatch.GetTimestamp();
        var result = work();
        Seconds[(int)next] += Stopwatch.GetElapsedTime(started).TotalSeconds;
        return result;
    }

    public void Say(string message) => progress?.Report(new(Words.Lower(step), message, StartPercents[(int)step]));

    /// <summary>A run that goes on from this one's record without adding to it, for one of several plans.</summary>
    public Run Fork(CancellationToken? cancellation = null) =>
        new(new(workers.Threads, cancellation ?? Cancellation), progress)
        {
            Warnings = [.. Warnings],
            Notes = [.. Notes],
            Inputs = [.. Inputs],
            Seconds = [.. Seconds],
        };
}
