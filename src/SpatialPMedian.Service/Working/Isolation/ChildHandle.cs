using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using SystemProcess = System.Diagnostics.Process;

namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>A worker's hold on one <see cref="Child"/>. To dispose of it is to kill it.</summary>
internal sealed class ChildHandle : IDisposable
{
    private const int MostLastWords = 40;
    private const long MostYoungBytes = 64_000_000;

    /// <summary>A process that SIGKILL ended, as Linux ends one when memory runs out.</summary>
    private const int KilledExitCode = 128 + 9;

    private readonly SystemProcess process;
    private readonly BlockingCollection<Reply> replies = [];
    private readonly List<string> lastWords = [];
    private readonly Thread[] readers;
    private bool isSpent;

    /// <param name="heapBytes">Past this, the child's allocations fail.</param>
    public ChildHandle(long heapBytes)
    {
        process = SystemProcess.Start(StartInfo(heapBytes))!;
        readers = [new(ReadReplies) { IsBackground = true }, new(ReadErrors) { IsBackground = true }];
        foreach (var reader in readers)
            reader.Start();
    }

    /// <summary>True if it may be given another job.</summary>
    public bool IsFit => !isSpent && !replies.IsAddingCompleted;

    public Ending Run(Order order, TimeSpan limit, Action<Reply> onProgress, CancellationToken cancellation)
    {
        isSpent = true;
        Send(order);

        var clock = Stopwatch.StartNew();
        var hasBegun = false;
        while (!replies.IsCompleted)
        {
            if (replies.TryTake(out var reply, 200, cancellation))
            {
                if (reply.Ending is { } ending)
                {
                    isSpent = reply.HasGrown || ending.Cause != Cause.Job || ending.ExitCode == ExitCode.OurFault;
                    return ending;
                }

                // The first reply only says that the order came. A job's time counts from then.
                if (hasBegun)
                    onProgress(reply);
                else
                    clock.Restart();

                hasBegun = true;
            }

            if (clock.Elapsed > limit && replies.Count == 0)
                return OutOfTime(limit);
        }
        return Death(hasBegun);
    }

    public void Dispose()
    {
        Kill();
        process.StandardInput.BaseStream.Dispose();
        process.StandardOutput.Dispose();
        process.StandardError.Dispose();
        process.Dispose();
        replies.Dispose();
    }

    // The running program, whether that is one file, an installed tool, or "dotnet pmedian.dll".
    private static ProcessStartInfo StartInfo(long heapBytes)
    {
        var program = Environment.ProcessPath!;
        var start = new ProcessStartInfo(program)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        if (Path.GetFileNameWithoutExtension(program).Equals("dotnet", StringComparison.OrdinalIgnoreCase))
            start.ArgumentList.Add(Path.Combine(AppContext.BaseDirectory, "pmedian.dll"));

        start.ArgumentList.Add(Child.Argument);

        // The runtime reads these as hexadecimal. Its diagnostics would leave a socket behind at every kill.
        var youngBytes = Math.Min(MostYoungBytes, heapBytes / 4);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{heapBytes:X}";
        start.Environment["DOTNET_GCgen0size"] = $"{youngBytes:X}";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment.Remove(ServiceSettings.TokenVariable);
        start.Environment.Remove(ServiceSettings.DatabaseVariable);
        return start;
    }

    // The serializer writes only ASCII, so the pipes' encoding doesn't matter.
    private void Send(Order order)
    {
        try
        {
            process.StandardInput.WriteLine(JsonSerializer.Serialize(order));
        }
        catch (IOException)
        {
            // The child is dead, which the end of its replies will show.
        }
    }

    private void ReadReplies()
    {
        while (process.StandardOutput.ReadLine() is { } line)
        {
            try
            {
                replies.Add(JsonSerializer.Deserialize<Reply>(line)!);
            }
            catch (JsonException)
            {
                // The child died in the middle of a line, or the runtime printed as it did.
                KeepWords(line);
            }
        }
        replies.CompleteAdding();
    }

    private void ReadErrors()
    {
        while (process.StandardError.ReadLine() is { } line)
            KeepWords(line);
    }

    private void KeepWords(string line)
    {
        lock (lastWords)
        {
            if (lastWords.Count < MostLastWords)
                lastWords.Add(line);
        }
    }

    private void Kill()
    {
        process.Kill();
        process.WaitForExit();
        foreach (var reader in readers)
            reader.Join();
    }

    private Ending Death(bool hasBegun)
    {
        // Its pipes close a moment before it has an exit code of its own.
        process.WaitForExit(TimeSpan.FromSeconds(10));
        Kill();

        var words = string.Join('\n', lastWords);
        if (!hasBegun)
        {
            return Ending.MachineFault(
                $"A process for the job could not start (exit code {process.ExitCode}). {words}"
            );
        }
        if (words.Contains("Out of memory") || words.Contains(nameof(OutOfMemoryException)))
            return Ending.OutOfMemory();

        var message =
            process.ExitCode == KilledExitCode
                ? "It was killed, as happens when a machine runs out of memory. Give the worker more."
                : "It crashed. The server's log has the details.";
        return new(Cause.Crash, ExitCode.OurFault, message) { Details = $"Exit code {process.ExitCode}. {words}" };
    }

    private static Ending OutOfTime(TimeSpan limit)
    {
        var seconds = Words.Count((int)limit.TotalSeconds, "second");
        const string Mend = "Give time_limit or gap, or run it from the command line.";
        return new(Cause.Job, ExitCode.BadInput, $"The job ran past this server's limit of {seconds}. {Mend}");
    }
}
