using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace SpatialPMedian.Tests.Service;

/// <summary>A pmedian server or worker in a process of its own, on loopback.</summary>
public sealed class Daemon : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder log = new();

    public Daemon(string folder, string arguments, params (string, string)[] variables)
    {
        process = Shell.Start(
            "dotnet",
            [Here.Pmedian, .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
            folder,
            [("TMPDIR", folder), .. variables]
        );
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

    public string Log
    {
        get
        {
            lock (log)
                return log.ToString();
        }
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        return ((System.Net.IPEndPoint)listener.LocalEndpoint).Port;
    }

    public HttpClient Client() =>
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(Address),
            Timeout = TimeSpan.FromMinutes(5),
        };

    /// <summary>SIGKILL: it gets no chance to tidy up.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
