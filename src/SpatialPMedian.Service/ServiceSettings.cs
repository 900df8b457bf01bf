using System.Net;

namespace SpatialPMedian.Service;

/// <summary>How a server or a worker is run. Not a record, whose ToString would print its secrets.</summary>
internal sealed class ServiceSettings
{
    public const string TokenVariable = "PMEDIAN_TOKEN";
    public const string DatabaseVariable = "PMEDIAN_DATABASE";
    public const int LeastTokenLength = 16;

    public string Host { get; init; } = "127.0.0.1";

    public int Port { get; init; } = 8080;

    public string? Token { get; init; }

    /// <summary>True if the token is fit to guard a server that other machines reach.</summary>
    public bool HasStrongToken => Token?.Length >= LeastTokenLength;

    /// <summary>The address that clients use, where a proxy doesn't pass it on.</summary>
    public Uri? PublicUrl { get; init; }

    public string DataFile { get; init; } = "pmedian-jobs.db";

    /// <summary>PostgreSQL, in place of the data file.</summary>
    public string? Database { get; init; }

    /// <summary>Jobs run at a time, each on one thread.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// What the heaps of all running jobs may take. In a container .NET gives three quarters of the limit as
    /// available, which leaves room for this process and for each child's runtime.
    /// </summary>
    public long JobMemoryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 8;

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

    /// <summary>A server's root, ending in a slash. Null unless the text is a plain http or https address.</summary>
    public static Uri? WebAddress(string text)
    {
        var isUrl = Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var url);
        return isUrl && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" } ? url : null;
    }

    private BadInputException NotAnAddress() =>
        new($"--host needs an IP address, such as 127.0.0.1 or 0.0.0.0, not {Words.Quote(Host)}.");
}
