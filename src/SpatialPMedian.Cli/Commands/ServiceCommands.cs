using SpatialPMedian.Service;

namespace SpatialPMedian.Cli.Commands;

internal static class ServiceCommands
{
    private const string DatabaseHelp =
        $"A PostgreSQL URL or connection string (the variable {ServiceSettings.DatabaseVariable})";

    public static IEnumerable<Verb> All()
    {
        var usual = new ServiceSettings();
        yield return new Verb(
            "serve",
            "Runs the job service: OGC API - Processes, and a page for browsers",
            _ => false,
            call => Run(call, Hosting.Serve)
        )
        {
            Example = "pmedian serve --port 8080",
        }
            .With("host", "ADDRESS", $"The address to listen on ({usual.Host}); any other than loopback needs a token")
            .With("port", "N", $"The port, or 0 for any that is free ({usual.Port})")
            .With(
                "token",
                "TEXT",
                $"Guard every route but /health with this (better: the variable {ServiceSettings.TokenVariable})"
            )
            .With("data", "FILE", $"The SQLite file that holds the jobs ({usual.DataFile})")
            .With("database", "URL", DatabaseHelp)
            .With("threads", "N", "Jobs run here at a time; 0 leaves them to workers (every core)")
            .With("max-upload-mb", "N", $"The largest request ({usual.MostUploadMegabytes})", "Limits")
            .With("max-queue", "N", $"The most jobs that may be unfinished ({usual.MostQueued})", "Limits")
            .With("max-job-seconds", "N", $"A job fails after running this long ({usual.MostJobSeconds})", "Limits")
            .With("keep-hours", "N", $"A finished job is deleted after this long ({usual.KeepHours})", "Limits");
        yield return new Verb(
            "worker",
            "Runs jobs from the service's PostgreSQL database",
            _ => false,
            call => Run(call, Hosting.Work)
        )
        {
            Example = "pmedian worker --database postgresql://user@db/pmedian",
        }
            .With("database", "URL", DatabaseHelp)
            .With("threads", "N", "Jobs run at a time (every core)");
    }

    private static int Run(Invocation call, Action<ServiceSettings, Action<string>, CancellationToken> host)
    {
        string? Given(string option, string variable) =>
            call.Text(option) ?? (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? text : null);
        if (call.Has("data") && call.Has("database"))
        {
            throw new BadInputException(
                "--data and --database can't go together: each says where the jobs are kept. Leave one out."
            );
        }

        var usual = new ServiceSettings();
        host(
            new()
            {
                Host = call.Text("host") ?? usual.Host,
                Port = call.Whole("port", 0, 65535) ?? usual.Port,
                Token = Given("token", ServiceSettings.TokenVariable),
                DataFile = call.Text("data") ?? usual.DataFile,
                Database = call.Has("data") ? null : Given("database", ServiceSettings.DatabaseVariable),
                Threads = call.Whole("threads", 0, 1024) ?? usual.Threads,
                MostUploadMegabytes = call.Whole("max-upload-mb", 1, 900) ?? usual.MostUploadMegabytes,
                MostQueued = call.Whole("max-queue", 1, 1_000_000) ?? usual.MostQueued,
                MostJobSeconds = call.Whole("max-job-seconds", 1, 2_000_000) ?? usual.MostJobSeconds,
                KeepHours = call.Whole("keep-hours", 1, 1_000_000) ?? usual.KeepHours,
            },
            call.Terminal.Print,
            call.Cancellation
        );
        return ExitCode.Interrupted;
    }
}
