using System.Net;
using System.Text.Json.Nodes;
using SpatialPMedian.Batches;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service;

/// <summary>batch --server: sends a job with its files, waits for it, and writes the folder that a local run would.</summary>
internal sealed class ServiceClient : IDisposable
{
    /// <summary>How long a server may be away, for a restart of it or of its database, before a job is given up.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly HttpClient http;
    private readonly CancellationToken cancellation;
    private long silentSince;

    private ServiceClient(Uri address, string? token, CancellationToken cancellation)
    {
        // Redirects are not followed, so the token and the files go only where the user said.
        (http, this.cancellation) = (
            new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback })
            {
                BaseAddress = address,
                Timeout = TimeSpan.FromMinutes(10),
            },
            cancellation
        );
        http.DefaultRequestHeaders.Authorization = token is { Length: > 0 } ? new("Bearer", token) : null;
    }

    public static ServiceClient Connect(string url, string? token, CancellationToken cancellation)
    {
        if (
            !Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https")
            || address.UserInfo != ""
        )
        {
            throw new BadInputException(
                $"--server needs an address such as http://localhost:8080. A token goes in {ServiceSettings.TokenVariable}."
            );
        }

        var client = new ServiceClient(address, token, cancellation);
        string fault;
        try
        {
            using var answer = client.http.Send(new(HttpMethod.Get, "processes/solve"), cancellation);
            if (answer.IsSuccessStatusCode)
                return client;
            fault =
                answer.StatusCode == HttpStatusCode.Unauthorized
                    ? $"wants its token. Set {ServiceSettings.TokenVariable}"
                    : $"answers {(int)answer.StatusCode}. Check that it is a pmedian server";
        }
        catch (HttpRequestException failure)
        {
            fault = $"can't be reached: {failure.Message} Check the address, and that pmedian serve is running";
        }
        client.Dispose();
        throw new BadInputException($"The server at {address} {fault}.");
    }

    public void Solve(Scenario scenario, string folder, Run run)
    {
        var job = $"jobs/{Guid.Parse((string)JsonNode.Parse(Ask(() => Submission(scenario)))!["jobID"]!)}";
        for (
            var pause = 200;
            (string?)JsonNode.Parse(Ask(() => new(HttpMethod.Get, job)))!["status"] is "accepted" or "running";
            pause = Math.Min(1500, 2 * pause)
        )
        {
            Wait(pause);
        }

        using var zip = Archives.Open(Ask(() => new(HttpMethod.Get, $"{job}/archive")));
        var summary = JsonNode.Parse(zip.Read("summary.json"))!.AsObject();
        foreach (var option in Options.Inputs.Where(option => option.Get(scenario) is not null))
        {
            summary["scenario"]![option.Key] = ScenarioFile.RelativeTo(folder, (string)option.Get(scenario)!);
            run.Inputs.Add(new(Path.GetFullPath((string)option.Get(scenario)!), ""));
        }
        var files = zip
            .Entries.Select(entry => entry.FullName)
            .Where(name => name != "summary.json" && OutputFolder.IsInside(name))
            .ToDictionary(name => name, name => zip.Read(name)!);
        var order = summary["outputs"]!.AsArray().Select(name => (string)name!).Where(files.ContainsKey);
        OutputFolder.Write(
            folder,
            [.. order.Select(name => OutputFile.Streamed(name, stream => stream.Write(files[name])))],
            "summary.json",
            () => summary,
            run
        );
    }

    public void Dispose() => http.Dispose();

    private static HttpRequestMessage Submission(Scenario scenario)
    {
        var (inputs, form) = (ScenarioFile.ToJson(scenario, path => path), new MultipartFormDataContent());
        foreach (var option in Options.Inputs.Where(option => inputs.Remove(option.Key)))
        {
            foreach (var file in JobFiles.WithSidecars((string)option.Get(scenario)!))
            {
                form.Add(
                    new StreamContent(
                        File.Exists(file)
                            ? File.OpenRead(file)
                            : throw new BadInputException($"{file} does not exist. Check its spelling.")
                    ),
                    option.Key,
                    Path.GetFileName(file).Replace('"', '_')
                );
            }
        }
        form.Add(new StringContent(new JsonObject { ["inputs"] = inputs }.ToJsonString()), "request");
        return new(HttpMethod.Post, "processes/solve/execution")
        {
            Content = form,
            Headers = { { "Prefer", "respond-async" }, { "Expect", "100-continue" } },
        };
    }

    private byte[] Ask(Func<HttpRequestMessage> make)
    {
        while (true)
        {
            try
            {
                using var request = make();
                using var answer = http.Send(request, cancellation);
                var body = answer.Content.ReadAsByteArrayAsync(cancellation).GetAwaiter().GetResult();
                if ((int)answer.StatusCode is not (502 or 503 or 504))
                    silentSince = 0;
                if (answer.IsSuccessStatusCode)
                    return body;
                if ((int)answer.StatusCode is not (408 or 429 or 502 or 503 or 504))
                {
                    var problem =
                        answer.Content.Headers.ContentType?.MediaType == "application/problem+json"
                            ? JsonNode.Parse(body)
                            : null;
                    throw new JobFailedException(
                        (int?)problem?["exit_code"] ?? ExitCode.BadInput,
                        (string?)problem?["detail"] ?? $"The server answered {(int)answer.StatusCode}."
                    );
                }
            }
            catch (Exception failure)
                when (failure is HttpRequestException or HttpIOException or TaskCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                // It may be restarting.
            }
            Interlocked.CompareExchange(ref silentSince, Environment.TickCount64, 0);
            if (Environment.TickCount64 - silentSince > Patience.TotalMilliseconds)
            {
                throw new JobFailedException(
                    ExitCode.BadInput,
                    $"The server has not answered for {Patience.TotalMinutes} minutes. Run the batch again once it is back; finished jobs are kept."
                );
            }

            Wait(1000);
        }
    }

    private void Wait(int milliseconds)
    {
        cancellation.WaitHandle.WaitOne(milliseconds);
        cancellation.ThrowIfCancellationRequested();
    }
}
