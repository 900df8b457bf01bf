using System.Net;
using System.Text.Json.Nodes;
using SpatialPMedian.Batches;

namespace SpatialPMedian.Service.Client;

/// <summary>The server has been silent for too long. A job that it was sent may still be there.</summary>
internal sealed class ServerGoneException(string message) : IOException(message);

/// <summary>Requests to a pmedian server, repeated while it is busy or restarting.</summary>
internal sealed class ServerConnection : IDisposable
{
    /// <summary>How long a server may be away, for a restart of it or its database, before a job is given up.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly HttpClient http;
    private readonly CancellationToken cancellation;
    private long silentSince;

    private ServerConnection(Uri address, string? token, CancellationToken cancellation)
    {
        // Redirects are not followed, so the token and the files go only where the user said.
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback };
        http = new(handler) { BaseAddress = address, Timeout = TimeSpan.FromMinutes(10) };
        if (!string.IsNullOrEmpty(token))
            http.DefaultRequestHeaders.Authorization = new("Bearer", token);

        this.cancellation = cancellation;
    }

    public static ServerConnection Open(string url, string? token, CancellationToken cancellation)
    {
        var address = ServiceSettings.WebAddress(url) ?? throw NotAnAddress();
        var connection = new ServerConnection(address, token, cancellation);
        if (connection.FirstFault() is not { } fault)
            return connection;

        connection.Dispose();
        throw new BadInputException($"The server at {address} {fault}.");
    }

    public byte[] Get(string path) => Ask(() => new(HttpMethod.Get, path));

    /// <summary>The body of a good answer. A request can be sent only once, so each try makes its own.</summary>
    public byte[] Ask(Func<HttpRequestMessage> makeRequest)
    {
        while (true)
        {
            if (TryAsk(makeRequest) is { } body)
                return body;

            Interlocked.CompareExchange(ref silentSince, Environment.TickCount64, 0);
            var since = Interlocked.Read(ref silentSince);
            if (since != 0 && Environment.TickCount64 - since > Patience.TotalMilliseconds)
                throw Gone();

            Wait(1000);
        }
    }

    public void Wait(int milliseconds)
    {
        cancellation.WaitHandle.WaitOne(milliseconds);
        cancellation.ThrowIfCancellationRequested();
    }

    public void Dispose() => http.Dispose();

    private string? FirstFault()
    {
        try
        {
            using var answer = http.Send(new(HttpMethod.Get, "processes/solve"), cancellation);
            if (answer.IsSuccessStatusCode)
                return null;

            return answer.StatusCode == HttpStatusCode.Unauthorized
                ? $"wants its token. Set {ServiceSettings.TokenVariable}"
                : $"answers {(int)answer.StatusCode}. Check that it is a pmedian server";
        }
        catch (HttpRequestException failure)
        {
            return $"can't be reached: {failure.Message} Check the address, and that pmedian serve is running";
        }
    }

    /// <summary>Null where it is worth asking again.</summary>
    private byte[]? TryAsk(Func<HttpRequestMessage> makeRequest)
    {
        try
        {
            using var request = makeRequest();
            using var answer = http.Send(request, cancellation);
            var body = answer.Content.ReadAsByteArrayAsync(cancellation).GetAwaiter().GetResult();

            var status = (int)answer.StatusCode;
            if (status is 502 or 503 or 504)
                return null;

            Interlocked.Exchange(ref silentSince, 0);
            if (status is 408 or 429)
                return null;

            return answer.IsSuccessStatusCode ? body : throw Refusal(answer, body);
        }
        catch (Exception failure) when (MayBeRestarting(failure))
        {
            return null;
        }
    }

    private bool MayBeRestarting(Exception failure) =>
        failure is HttpRequestException or HttpIOException or TaskCanceledException
        && !cancellation.IsCancellationRequested;

    private static JobFailedException Refusal(HttpResponseMessage answer, byte[] body)
    {
        var isProblem = answer.Content.Headers.ContentType?.MediaType == "application/problem+json";
        var problem = isProblem ? JsonNode.Parse(body) : null;
        return new(
            (int?)problem?["exit_code"] ?? ExitCode.BadInput,
            (string?)problem?["detail"] ?? $"The server answered {(int)answer.StatusCode}."
        );
    }

    private static BadInputException NotAnAddress() =>
        new(
            "--server needs an address such as http://localhost:8080. "
                + $"A token goes in {ServiceSettings.TokenVariable}."
        );

    private static ServerGoneException Gone() =>
        new(
            $"The server has not answered for {Patience.TotalMinutes} minutes. "
                + "Run the batch again once it is back; finished jobs are kept."
        );
}
