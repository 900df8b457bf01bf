using System.Diagnostics;

namespace SpatialPMedian.Tests.Service;

/// <summary>
/// A pmedian server or worker in a process of its own, on loopback. Its folder is its TMPDIR too.
/// <para>
/// Its log comes in order, but at any time after what it tells of. So a test can read it only up to a line that it
/// waits for, or whole once the process has ended.
/// </para>
/// </summary>
public sealed class Daemon : IDisposable
{
    private readonly Process process;
    private readonly List<string> log = [];
    private readonly Thread logReader;

    public Daemon(string folder, string arguments, params (string, string)[] variables)
        : this([], folder, arguments, variables) { }

    private Daemon(string[] launcher, string folder, string arguments, (string, string)[] variables)
    {
        string[] words = [.. launcher, "dotnet", Here.Pmedian, .. arguments.Split(' ')];
        process = Shell.Start(words[0], words[1..], folder, [("TMPDIR", folder), .. variables]);
        logReader = new(ReadLog) { IsBackground = true };
        logReader.Start();

        var greeting = process.StandardOutput.ReadLine();
        if (greeting is null)
            Assert.Fail(string.Join('\n', WholeLog()));

        Address = greeting.Split(' ')[^1];
    }

    public string Address { get; }

    public int Id => process.Id;

    /// <summary>The processes that run its jobs.</summary>
    public List<int> Children => Processes.ChildrenOf(Id);

    /// <summary>One whose temporary folder is a real disk of this size, which only it can see.</summary>
    public static Daemon OnSmallDisk(
        int kilobytes,
        string folder,
        string arguments,
        params (string, string)[] variables
    )
    {
        var script = $"mount -t tmpfs -o size={kilobytes}k tmpfs \"$TMPDIR\" && exec \"$@\"";
        Directory.CreateDirectory(folder);
        return new(["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"], folder, arguments, variables);
    }

    public HttpClient Client() =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Address), Timeout = Shell.Patience };

    /// <summary>Waits for a line with this text, and returns the log up to and with it.</summary>
    public List<string> LogUpTo(string text)
    {
        List<string> lines = [];
        bool HasCome()
        {
            lock (log)
                lines = log[..(log.FindIndex(line => line.Contains(text)) + 1)];
            return lines.Count > 0;
        }

        Shell.Until(HasCome, $"\"{text}\" in the log");
        return lines;
    }

    /// <summary>Waits for the process to end, and returns all that it logged.</summary>
    public List<string> WholeLog()
    {
        AwaitExit();
        logReader.Join();
        return log;
    }

    /// <summary>Stops it as a service manager would, and returns all that it logged.</summary>
    public List<string> Stop()
    {
        Processes.Signal("TERM", Id);
        return WholeLog();
    }

    public int AwaitExit()
    {
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>SIGKILL: it gets no chance to tidy up. Its children must end by themselves.</summary>
    public void Dispose()
    {
        if (process.HasExited)
            return;

        // Frozen, it can't start a child between the count and the kill.
        if (OperatingSystem.IsLinux())
            Processes.Freeze(Id);

        var children = Children;
        process.Kill();
        process.WaitForExit();
        children.ForEach(Processes.Thaw);
        Shell.Until(() => children.TrueForAll(Processes.HasEnded), "the children to end with their parent");
    }

    private void ReadLog()
    {
        while (process.StandardError.ReadLine() is { } line)
        {
            lock (log)
                log.Add(line);
        }
    }
}
