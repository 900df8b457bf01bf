using System.Net;
using System.Net.Sockets;
using Hangfire;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Web;
using SpatialPMedian.Service.Working;
using SpatialPMedian.Service.Working.Isolation;

namespace SpatialPMedian.Service;

/// <summary>Puts a server or a worker together, and runs it until it is told to stop.</summary>
internal static class Hosting
{
    public static void Serve(ServiceSettings settings, Action<string> announceAddress, CancellationToken stop)
    {
        CheckServer(settings);
        using var database = Database.Open(settings);

        // The empty builder reads no settings from files or variables, so only --host can widen where it listens.
        var builder = WebApplication.CreateEmptyBuilder(new());
        AddWeb(builder, settings);
        AddLogging(builder.Logging);
        AddJobs(builder.Services, database, settings);

        using var app = builder.Build();
        Proxies.Use(app, settings);
        app.Use(new Guards(settings, app.Logger).Check);
        app.UseHangfireDashboard("/hangfire", ReadOnlyDashboard());
        Routes.Map(app);

        Listen(app, settings);
        announceAddress(app.Urls.First());
        app.WaitForShutdownAsync(stop).GetAwaiter().GetResult();
    }

    public static void Work(ServiceSettings settings, Action<string> announce, CancellationToken stop)
    {
        CheckWorker(settings);
        using var database = Database.Open(settings);

        var builder = Host.CreateEmptyApplicationBuilder(new());
        AddLogging(builder.Logging);
        AddJobs(builder.Services, database, settings);

        using var host = builder.Build();
        host.Start();
        announce($"Working on {Words.Count(settings.Threads, "job")} at a time");
        host.WaitForShutdownAsync(stop).GetAwaiter().GetResult();
    }

    private static void CheckServer(ServiceSettings settings)
    {
        if (!IPAddress.IsLoopback(settings.Address))
            CheckToken(settings, $"--host {settings.Host}");
        if (settings.PublicUrl is not null)
            CheckToken(settings, "--public-url");

        if (settings.Threads == 0 && settings.Database is null)
        {
            throw new BadInputException(
                "With --threads 0 no job would ever run, since workers can't share a SQLite file. "
                    + "Give --database, or more threads."
            );
        }
    }

    private static void CheckToken(ServiceSettings settings, string wayIn)
    {
        if (settings.Token is null)
        {
            throw new BadInputException(
                $"Other machines could reach {wayIn}, so it needs a token. "
                    + $"Set {ServiceSettings.TokenVariable} to a long random text, or give --token."
            );
        }

        if (!settings.HasStrongToken)
        {
            throw new BadInputException(
                $"The token is too easy to guess. Use at least {ServiceSettings.LeastTokenLength} random characters."
            );
        }
    }

    private static void CheckWorker(ServiceSettings settings)
    {
        if (settings.Database is null || settings.Threads == 0)
        {
            throw new BadInputException(
                "A worker needs the server's PostgreSQL database, "
                    + $"from --database or {ServiceSettings.DatabaseVariable}, and at least one thread. "
                    + "On one machine, serve alone does everything."
            );
        }
    }

    private static void AddWeb(WebApplicationBuilder builder, ServiceSettings settings)
    {
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(settings.Address, settings.Port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = settings.MostUploadBytes;
        });

        builder.Services.AddRoutingCore();
        builder.Services.Configure<FormOptions>(form =>
        {
            form.MultipartBodyLengthLimit = long.MaxValue;

            // Past this an upload would wait in a temporary file, which a kill leaves behind.
            form.MemoryBufferThreshold = int.MaxValue;
        });
    }

    private static void AddLogging(ILoggingBuilder logging)
    {
        logging.AddJsonConsole(json =>
        {
            json.TimestampFormat = "O";
            json.UseUtcTimestamp = true;
        });
        logging
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Hangfire", LogLevel.Warning);
    }

    private static void AddJobs(IServiceCollection services, Database database, ServiceSettings settings)
    {
        services
            .AddSingleton(settings)
            .AddSingleton(database)
            .AddSingleton(database.Queue)
            .AddSingleton<JobStore>()
            .AddSingleton<JobQueue>()
            .AddSingleton<Children>()
            .AddSingleton<SickLeave>()
            .AddSingleton<OutageWatch>()
            .AddSingleton<Janitor>()
            .AddHostedService<QueueServer>();
        services.AddHangfire(hangfire =>
            hangfire.UseSimpleAssemblyNameTypeSerializer().UseRecommendedSerializerSettings().UseStorage(database.Queue)
        );
    }

    // The guards have been passed already.
    private static DashboardOptions ReadOnlyDashboard() =>
        new()
        {
            Authorization = [],
            IsReadOnlyFunc = _ => true,
            DisplayStorageConnectionString = false,
        };

    private static void Listen(WebApplication app, ServiceSettings settings)
    {
        try
        {
            app.Start();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new BadInputException(
                $"Can't listen on {settings.Host}, port {settings.Port}: {failure.Message} "
                    + "Choose another with --port or --host.",
                failure
            );
        }
    }
}
