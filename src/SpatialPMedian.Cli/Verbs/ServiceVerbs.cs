using SpatialPMedian.Service;

namespace SpatialPMedian.Cli.Verbs;

internal static class ServiceVerbs
{
    private const string TokenVariable = ServiceSettings.TokenVariable;
    private const string DatabaseVariable = ServiceSettings.DatabaseVariable;
    private const string DatabaseHelp = $"A PostgreSQL URL or connection string (the variable {DatabaseVariable})";
    private const string MemoryHelp = "The memory that jobs may share (80% of the machine's, or 60% of a container's)";
    private static readonly ServiceSettings Usual = new();

    public static Verb[] All() => [Serve(), Worker()];

    private static Verb Serve()
    {
        const string summary = "Runs the job service: OGC API - Processes, and a page for browsers";
        var verb = new Verb("serve", summary, [], call => Run(call, Listen)) { Example = "pmedian serve --port 8080" };
        return verb.With(
                "host",
                "ADDRESS",
                $"The address to listen on ({Usual.Host}); any other than loopback needs a token"
            )
            .With("port", "N", $"The port, or 0 for any that is free ({Usual.Port})")
            .With("token", "TEXT", $"Guard every route but /health with this (better: the variable {TokenVariable})")
            .With("public-url", "URL", "The address that clients use, if a proxy in front doesn't pass it on")
            .With("data", "FILE", $"The SQLite file that holds the jobs ({Usual.DataFile})")
            .With("database", "URL", DatabaseHelp)
            .With("threads", "N", "Jobs run here at a time; 0 leaves them to workers (every core)")
            .With("memory", "MB", MemoryHelp, "Limits")
            .With("max-upload-mb", "N", $"The largest request ({Usual.MostUploadMegabytes})", "Limits")
            .With("max-queue", "N", $"The most jobs that may be unfinished ({Usual.MostQueued})", "Limits")
            .With("max-job-seconds", "N", $"A job fails after running this long ({Usual.MostJobSeconds})", "Limits")
            .With("keep-hours", "N", $"A finished job is deleted after this long ({Usual.KeepHours})", "Limits");
    }

    private static Verb Worker()
    {
        const string summary = "Runs jobs from the service's PostgreSQL database";
        var verb = new Verb("worker", summary, [], call => Run(call, Hosting.Work))
        {
            Example = "pmedian worker --database postgresql://user@db/pmedian",
        };
        return verb.With("database", "URL", DatabaseHelp)
            .With("threads", "N", "Jobs run at a time (every core)")
            .With("memory", "MB", MemoryHelp);
    }

    private static void Listen(ServiceSettings settings, Action<string> print, CancellationToken stop) =>
        Hosting.Serve(settings, address => print($"Listening on {address}"), stop);

    private static int Run(Invocation call, Action<ServiceSettings, Action<string>, CancellationToken> host)
    {
        host(SettingsOf(call), call.Terminal.Print, call.Cancellation);
        return ExitCode.Interrupted;
    }

    private static ServiceSettings SettingsOf(Invocation call)
    {
        if (call.Has("data") && call.Has("database"))
        {
            throw new BadInputException(
                "--data and --database can't go together: each says where the jobs are kept. Leave one out."
            );
        }

        return new()
        {
            Host = call.Text("host") ?? Usual.Host,
            Port = call.Whole("port", 0, 65535) ?? Usual.Port,
            Token = call.Text("token") ?? Variable(TokenVariable),
            PublicUrl = PublicUrl(call),
            DataFile = call.Text("data") ?? Usual.DataFile,
            Database = call.Has("data") ? null : call.Text("database") ?? Variable(DatabaseVariable),
            Threads = call.Whole("threads", 0, 1024) ?? Usual.Threads,
            JobMemoryBytes = call.Whole("memory", 64, int.MaxValue) * 1_000_000L ?? Usual.JobMemoryBytes,
            MostUploadMegabytes = call.Whole("max-upload-mb", 1, 900) ?? Usual.MostUploadMegabytes,
            MostQueued = call.Whole("max-queue", 1, 1_000_000) ?? Usual.MostQueued,
            MostJobSeconds = call.Whole("max-job-seconds", 1, 2_000_000) ?? Usual.MostJobSeconds,
            KeepHours = call.Whole("keep-hours", 1, 1_000_000) ?? Usual.KeepHours,
        };
    }

    private static Uri? PublicUrl(Invocation call)
    {
        if (call.Text("public-url") is not { } text)
            return null;

        return ServiceSettings.WebAddress(text)
            ?? throw new BadInputException("--public-url needs an address such as https://plans.example.org/pmedian.");
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? text : null;
}
