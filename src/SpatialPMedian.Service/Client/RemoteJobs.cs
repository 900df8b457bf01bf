using System.Text.Json.Nodes;
using SpatialPMedian.Batches;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Client;

/// <summary>
/// batch --server: sends a job with its files, waits for it, and writes the folder that a local run would.
/// <para>
/// Before a job is sent, a random ticket for it is written beside its folder, and stays until the job has ended. The
/// server takes the same request under the same ticket for the same job. So a batch that was stopped at any moment
/// finds its jobs again, and none runs twice.
/// </para>
/// </summary>
internal sealed class RemoteJobs(ServerConnection server)
{
    private const string SummaryName = "summary.json";

    public void Solve(BatchJob job, Scenario scenario, string folder, Run run)
    {
        var ticketPath = Path.Combine(Path.GetDirectoryName(folder)!, $".{job.Folder}.ticket");
        try
        {
            var route = Submit(scenario, TicketAt(ticketPath));
            AwaitEnd(route);
            WriteResults(server.Get($"{route}/archive"), scenario, folder, run);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or ServerGoneException))
        {
            File.Delete(ticketPath);
            throw;
        }
        File.Delete(ticketPath);
    }

    private static string TicketAt(string path)
    {
        if (File.Exists(path) && Guid.TryParse(File.ReadAllText(path), out var earlier))
            return $"{earlier}";

        var ticket = $"{Guid.NewGuid()}";
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, ticket);
        return ticket;
    }

    /// <summary>Returns the job's route.</summary>
    private string Submit(Scenario scenario, string ticket)
    {
        HttpRequestMessage Request() =>
            new(HttpMethod.Post, "processes/solve/execution")
            {
                Content = FormOf(scenario),
                Headers =
                {
                    { "Prefer", "respond-async" },
                    { "Expect", "100-continue" },
                    { "Idempotency-Key", ticket },
                },
            };

        var status = JsonNode.Parse(server.Ask(Request))!;
        var id = Guid.Parse((string)status["jobID"]!);
        return $"jobs/{id}";
    }

    private static MultipartFormDataContent FormOf(Scenario scenario)
    {
        var inputs = ScenarioFile.ToJson(scenario, path => path);
        var form = new MultipartFormDataContent();
        foreach (var (key, path) in FilesOf(scenario))
        {
            inputs.Remove(key);
            foreach (var file in JobFiles.WithSidecars(path))
            {
                if (!File.Exists(file))
                    throw new BadInputException($"{file} does not exist. Check its spelling.");

                form.Add(new StreamContent(File.OpenRead(file)), key, Path.GetFileName(file).Replace('"', '_'));
            }
        }

        form.Add(new StringContent(new JsonObject { ["inputs"] = inputs }.ToJsonString()), "request");
        return form;
    }

    private void AwaitEnd(string route)
    {
        for (var milliseconds = 200; !IsOver(route); milliseconds = Math.Min(1500, 2 * milliseconds))
            server.Wait(milliseconds);
    }

    private bool IsOver(string route) =>
        (string?)JsonNode.Parse(server.Get(route))!["status"] is not ("accepted" or "running");

    private static void WriteResults(byte[] archive, Scenario scenario, string folder, Run run)
    {
        using var zip = Archives.Open(archive);

        // The server's summary names its own copies of the inputs.
        var summary = JsonNode.Parse(zip.Read(SummaryName))!.AsObject();
        foreach (var (key, path) in FilesOf(scenario))
        {
            summary["scenario"]![key] = ScenarioFile.RelativeTo(folder, path);
            run.Inputs.Add(new(Path.GetFullPath(path), ""));
        }

        var files = new List<OutputFile>();
        foreach (var name in summary["outputs"]!.AsArray().Select(name => (string)name!))
        {
            if (name != SummaryName && OutputFolder.IsInside(name) && zip.Read(name) is { } bytes)
                files.Add(OutputFile.Streamed(name, stream => stream.Write(bytes)));
        }
        OutputFolder.Write(folder, files, SummaryName, () => summary, run);
    }

    /// <summary>Each input's path by its key.</summary>
    private static Dictionary<string, string> FilesOf(Scenario scenario) =>
        Options
            .Inputs.Where(option => option.Get(scenario) is not null)
            .ToDictionary(option => option.Key, option => (string)option.Get(scenario)!);
}
