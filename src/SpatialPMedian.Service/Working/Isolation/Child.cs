using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>
/// The program that runs in a child process: one job after another, as its worker orders them. The worker holds the
/// other end of its standard input, so that closes however the worker dies, and the child then ends too.
/// </summary>
internal sealed class Child(TextWriter replies) : IProgress<PlanProgress>
{
    /// <summary>The one argument that makes pmedian a child. It is no command for people.</summary>
    public const string Argument = "--job-process";

    private const long MostIdleBytes = 400_000_000;

    private readonly Lock replying = new();
    private PlanProgress? unsent;
    private volatile string? folder;

    public static int Serve()
    {
        // Ctrl-C reaches every process of a terminal. It is the worker's to hand its jobs back and stop us.
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        Console.SetOut(Console.Error);
        OfferToDieFirst();

        var replies = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        new Child(replies).TakeOrders();
        return ExitCode.Done;
    }

    public void Report(PlanProgress value) => Volatile.Write(ref unsent, value);

    private void TakeOrders()
    {
        var orders = new BlockingCollection<Order>();
        new Thread(() => Work(orders)) { IsBackground = true }.Start();
        new Thread(SendProgress) { IsBackground = true }.Start();

        using var input = new StreamReader(Console.OpenStandardInput());
        try
        {
            while (input.ReadLine() is { } line)
                orders.Add(JsonSerializer.Deserialize<Order>(line)!);
        }
        finally
        {
            if (folder is { } unclaimed)
                WorkFolder.TryDelete(unclaimed);
        }
    }

    private void Work(BlockingCollection<Order> orders)
    {
        foreach (var order in orders.GetConsumingEnumerable())
        {
            folder = order.Folder;
            Send(new(0, "Starting"));

            var ending = JobWork.Try(order, this);
            lock (replying)
            {
                unsent = null;
                Send(new(100, "", ending) { HasGrown = Environment.WorkingSet > MostIdleBytes });
            }
        }
    }

    // Most jobs end before the first of these is due.
    private void SendProgress()
    {
        while (true)
        {
            Thread.Sleep(500);
            lock (replying)
            {
                if (Interlocked.Exchange(ref unsent, null) is { } progress)
                    Send(new(progress.Percent, Words.Printable(progress.Message)));
            }
        }
    }

    private void Send(Reply reply) => replies.WriteLine(JsonSerializer.Serialize(reply));

    /// <summary>If the machine runs out of memory all the same, Linux then kills a child and not the server.</summary>
    private static void OfferToDieFirst()
    {
        if (!OperatingSystem.IsLinux())
            return;

        try
        {
            using var score = new FileStream("/proc/self/oom_score_adj", FileMode.Open, FileAccess.Write);
            score.Write("1000"u8);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Some containers forbid it. The limit on the heap still holds.
        }
    }
}
