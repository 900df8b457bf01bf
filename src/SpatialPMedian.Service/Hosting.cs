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

namespace SpatialPMedian.Service;

/// <summary>Puts a server or a worker together, and runs it until it is told to stop.</summary>
internal static class Hosting
{
    private const int LeastTokenLength = 16;

    public static void Serve(ServiceSettings settings, Action<string> announce, CancellationToken stop)
    {
        if (!IPAddress.IsLoopback(settings.Address) && settings.Token is null)
        {
            throw new BadInputException(
                $"Other machines could reach --host {settings.Host}, so it needs a token. Set {ServiceSettings.TokenVariable} to a long random text, or give --token."
            );
        }

        if (settings.Token?.Length < LeastTokenLength && !IPAddress.IsLoopback(settings.Address))
        {
            throw new BadInputException(
                $"The token is too easy to guess. Use at least {LeastTokenLength} random characters."
            );
        }

        if (settings is { Threads: 0, Database: null })
        {
            throw new BadInputException(
                "With --threads 0 no job would ever run, since workers can't share a SQLite file. Give --database, or more threads."
            );
        }

        // The empty builder reads no settings from files or variables, so nothing but --host can widen where it listens.
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(settings.Address, settings.Port);
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (
                    false,
                    settings.MostUploadMegabytes * 1_000_000L
                );
            });
        builder.Services.AddRoutingCore().Configure<FormOptions>(form => form.MultipartBodyLengthLimit = long.MaxValue);
        using var database = Database.Open(settings);
        AddJobs(builder.Services, builder.Logging, database, settings);
        using var app = builder.Build();
        app.Use(new Guards(settings, app.Logger).Check);
        app.UseHangfireDashboard(
            "/hangfire",
            new()
            {
                Authorization = [],
                IsReadOnlyFunc = _ => true,
                DisplayStorageConnectionString = false,
            }
        );
        Routes.Map(app);
        try
        {
            app.Start();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new BadInputException(
                $"Can't listen on {settings.Host}, port {settings.Port}: {failure.Message} Choose another with --port or --host.",
                failure
            );
        }
        announce($"Listening on {app.Urls.First()}");
        app.WaitForShutdownAsync(stop).GetAwaiter().GetResult();
    }

    public static void Work(ServiceSettings settings, Action<string> announce, CancellationToken stop)
    {
        if (settings.Database is null || settings.Threads == 0)
        {
            throw new BadInputException(
                $"A worker needs the server's PostgreSQL database, from --database or {ServiceSettings.DatabaseVariable}, and at least one thread. On one machine, serve alone does everything."
            );
        }

        var builder = Host.CreateEmptyApplicationBuilder(new());
        using var database = Database.Open(settings);
        AddJobs(builder.Services, builder.Logging, database, settings);
        using var host = builder.Build();
        host.Start();
        announce($"Working on {Words.Count(settings.Threads, "job")} at a time");
        host.WaitForShutdownAsync(stop).GetAwaiter().GetResult();
    }

    private static void AddJobs(
        IServiceCollection services,
        ILoggingBuilder logging,
        Database database,
        ServiceSettings settings
    )
    {
        logging
            .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("O", true))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Hangfire", LogLevel.Warning);
        services
            .AddSingleton(settings)
            .AddSingleton(new JobStore(database))
            .AddSingleton<JobQueue>()
            .AddSingleton<JobRunner>()
            .AddHostedService<Janitor>();
        services
            .AddSingleton(database.Queue)
            .AddHangfire(hangfire =>
                hangfire
                    .UseSimpleAssemblyNameTypeSerializer()
                    .UseRecommendedSerializerSettings()
                    .UseStorage(database.Queue)
            );
        if (settings.Threads > 0)
        {
            services.AddHangfireServer(server =>
                (server.WorkerCount, server.ServerTimeout) = (settings.Threads, TimeSpan.FromMinutes(2))
            );
        }
    }
}
