using System.Net;

namespace SpatialPMedian.Service;

/// <summary>How a server or a worker is run. Not a record, whose ToString would print its secrets.</summary>
internal sealed class ServiceSettings
{
    public const string TokenVariable = "PMEDIAN_TOKEN";
    public const string DatabaseVariable = "PMEDIAN_DATABASE";

    public string Host { get; init; } = "127.0.0.1";

    public int Port { get; init; } = 8080;

    public string? Token { get; init; }

    public string DataFile { get; init; } = "pmedian-jobs.db";

    /// <summary>PostgreSQL, in place of the data file.</summary>
    public string? Database { get; init; }

    /// <summary>Jobs run at a time, each on one thread.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public int MostUploadMegabytes { get; init; } = 200;

    public int MostQueued { get; init; } = 1000;

    public int MostJobSeconds { get; init; } = 3600;

    public int KeepHours { get; init; } = 168;

    public long MostUploadBytes => MostUploadMegabytes * 1_000_000L;

    public IPAddress Address
    {
        get
        {
            if (Host == "localhost")
                return IPAddress.Loopback;

            return IPAddress.TryParse(Host, out var address) ? address : throw NotAnAddress();
        }
    }

    private BadInputException NotAnAddress() =>
        new($"--host needs an IP address, such as 127.0.0.1 or 0.0.0.0, not {Words.Quote(Host)}.");
}
