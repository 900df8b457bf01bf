using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace SpatialPMedian.Tests.Service;

/// <summary>A pmedian server or worker in a process of its own, on loopback. Its folder is its TMPDIR too.</summary>
public sealed class Daemon : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder log = new();

    public Daemon(string folder, string arguments, params (string, string)[] variables)
        : this([], folder, arguments, variables) { }

    private Daemon(string[] launcher, string folder, string arguments, (string, string)[] variables)
    {
        string[] words = [.. launcher, "dotnet", Here.Pmedian, .. arguments.Split(' ')];
        process = Shell.Start(words[0], words[1..], folder, [("TMPDIR", folder), .. variables]);
        process.ErrorDataReceived += (_, line) =>
        {
            lock (log)
                log.AppendLine(line.Data);
        };
        process.BeginErrorReadLine();
        var greeting = process.StandardOutput.ReadLine();
        Assert.True(greeting is not null, Log);
        Address = greeting.Split(' ')[^1];
    }

    public string Address { get; }

    public int Id => process.Id;

    public string Log
    {
        get
        {
            lock (log)
                return log.ToString();
        }
    }

    /// <summary>The processes that run its jobs. Found on Linux only.</summary>
    public List<int> Children =>
        Directory.Exists("/proc")
            ? [.. Directory.EnumerateDirectories("/proc").Select(IdOf).Where(id => StatusOf(id)?[1] == $"{Id}")]
            : [];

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

    public static int FreePort()
    {
        using var listener = new TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        return ((System.Net.IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static void Signal(string name, params int[] ids) =>
        Shell.Run("kill", [$"-{name}", .. ids.Select(id => $"{id}")]).Succeeded();

    public HttpClient Client() =>
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(Address),
            Timeout = TimeSpan.FromMinutes(5),
        };

    /// <summary>How often its log has this text.</summary>
    public int Logged(string text) => Log.Split('\n').Count(line => line.Contains(text));

    public int AwaitExit()
    {
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>SIGKILL: it gets no chance to tidy up. Its children must end by themselves.</summary>
    public void Dispose()
    {
        var children = process.HasExited ? [] : Children;
        process.Kill();
        process.WaitForExit();
        Shell.Until(() => children.TrueForAll(HasEnded), "the children to end with their parent");
    }

    private static bool HasEnded(int id) => StatusOf(id)?[0] is null or "Z";

    private static int IdOf(string folder) => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0;

    /// <summary>A process's state, its parent's id and so on; null once it is gone.</summary>
    private static string[] StatusOf(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return null;
        }
    }
}
