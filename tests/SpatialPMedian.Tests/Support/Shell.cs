using System.Diagnostics;

namespace SpatialPMedian.Tests.Support;

public sealed record Ran(int Exit, string Out, string Error)
{
    public Ran Succeeded()
    {
        Assert.True(Exit == 0, $"Exit {Exit}: {Error}{Out}");
        return this;
    }

    public void Refused(int exit, params string[] texts)
    {
        Assert.True(Exit == exit, $"Exit {Exit}, not {exit}: {Error}");
        Assert.DoesNotContain("   at ", Error);
        Assert.All(texts, text => Assert.True(Error.Contains(text), $"No \"{text}\" in: {Error}"));
    }
}

public static class Shell
{
    /// <summary>This only turns a hang into a failure.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>
    /// With many processes on few cores, .NET's idle threads should not spin, nor should it compile again what has run
    /// only 30 times. The counts are hexadecimal.
    /// </summary>
    private static readonly (string, string)[] ForShortRuns =
    [
        ("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0"),
        ("DOTNET_TC_CallCountThreshold", "1000"),
    ];

    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        params (string Name, string Value)[] variables
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
            WorkingDirectory = folder ?? "",
        };
        foreach (var (name, value) in ForShortRuns.Concat(variables))
            start.Environment[name] = value;
        return Process.Start(start);
    }

    public static Ran Run(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        params (string Name, string Value)[] variables
    )
    {
        using var process = Start(program, arguments, folder, variables);
        process.StandardInput.Close();
        var errors = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.Result);
    }

    /// <summary>Waits for something that is bound to happen.</summary>
    public static void Until(Func<bool> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Patience, $"Gave up waiting for {what}.");

            // A short wait ends promptly, and a long one costs little.
            Thread.Sleep((int)Math.Clamp(clock.ElapsedMilliseconds / 4, 10, 500));
        }
    }
}
