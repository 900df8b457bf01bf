using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using SpatialPMedian.Service;

namespace SpatialPMedian.Cli;

/// <summary>What a double click on the program does: it serves the page to this computer alone, and opens it.</summary>
internal static class DoubleClick
{
    /// <summary>The same each time, where it is free, so that a job's address still works tomorrow.</summary>
    private const int UsualPort = 8642;

    /// <summary>
    /// Whether a start with no arguments came from a file manager, and not from a terminal or a script.
    /// </summary>
    public static bool StartedThis()
    {
        if (OperatingSystem.IsWindows())
            return HasConsoleOfItsOwn() && !Console.IsInputRedirected && !Console.IsOutputRedirected;
        return OperatingSystem.IsLinux() && IsOnDesktopWithNoTerminal();
    }

    public static int Run(Terminal terminal, CancellationToken cancellation)
    {
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.Create
        );
        var folder = Directory.CreateDirectory(Path.Combine(data, "SpatialPMedian")).FullName;
        var addressFile = Path.Combine(folder, "address.txt");

        // A second double click shows the page of the first, which holds the jobs.
        using var onlyOne = TryToLock(Path.Combine(folder, "running.lock"));
        if (onlyOne is null)
        {
            if (File.Exists(addressFile))
                OpenInBrowser(File.ReadAllText(addressFile));
            return ExitCode.Done;
        }

        File.Delete(addressFile);
        var settings = new ServiceSettings
        {
            Port = IsFree(UsualPort) ? UsualPort : 0,
            DataFile = Path.Combine(folder, "pmedian-jobs.db"),
        };
        Hosting.Serve(settings, Announce, cancellation);
        return ExitCode.Interrupted;

        void Announce(string address)
        {
            File.WriteAllText(addressFile, address);
            terminal.Print($"SpatialPMedian is at {address}, for this computer alone. Close this window to stop it.");
            OpenInBrowser(address);
        }
    }

    /// <summary>The window would close at once, and take the error with it.</summary>
    public static void WaitToBeRead(Terminal terminal)
    {
        terminal.Error("Press Enter to close.");
        Console.ReadLine();
    }

    private static bool IsFree(int port)
    {
        using var probe = new TcpListener(IPAddress.Loopback, port);
        try
        {
            probe.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private static FileStream? TryToLock(string path)
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static void OpenInBrowser(string address)
    {
        // The system would open anything, so only a page on this computer is passed to it.
        if (ServiceSettings.WebAddress(address) is not { IsLoopback: true } page)
            return;

        try
        {
            Process.Start(new ProcessStartInfo(page.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // There is no browser to be found, and the address has been printed.
        }
    }

    // Explorer makes a new console for the program. In a terminal, the shell shares it.
    private static bool HasConsoleOfItsOwn() => GetConsoleProcessList(new uint[2], 2) == 1;

    // A file manager gives the program no input, and no pipe through which to read its output.
    private static bool IsOnDesktopWithNoTerminal()
    {
        static string Stream(int number) => new FileInfo($"/proc/self/fd/{number}").LinkTarget ?? "";
        static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

        var isOnDesktop = IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY");
        var isRead =
            !Console.IsOutputRedirected
            || !Console.IsErrorRedirected
            || Stream(1).StartsWith("pipe:", StringComparison.Ordinal);
        return isOnDesktop && Stream(0) == "/dev/null" && !isRead;
    }

    [DllImport("kernel32.dll")]
    private static extern uint GetConsoleProcessList([Out] uint[] processIds, uint count);
}
