using System.Text.Json;
using System.Text.Json.Nodes;
using SpatialPMedian.Commands;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Service.Working;

/// <summary>The service's view of a command of the <see cref="CommandList"/>. Its inputs are the options.</summary>
internal sealed record Process(Command Command)
{
    public static IReadOnlyList<Process> All { get; } = [.. CommandList.All.Select(command => new Process(command))];

    public string Id => Command.Name;

    public string Title => Command.Title;

    public CommandOutput[] Outputs => [.. Command.Outputs];

    /// <summary>Where results go and how many threads a job gets are the server's affair.</summary>
    public IEnumerable<Option> Inputs => Command.Options.Where(option => option.Name is not ("out" or "threads"));

    public static Process? Named(string id) => All.FirstOrDefault(process => process.Id == id);

    /// <summary>Reads and checks a request's inputs, whose paths are names in the folder.</summary>
    public Request Parse(JsonObject inputs, string folder)
    {
        var options = inputs.DeepClone().AsObject();
        JsonNode? counts = null;
        if (Inputs.Contains(SweepCounts.Option))
            options.Remove(SweepCounts.Option.Key, out counts);

        using var json = JsonDocument.Parse(options.ToJsonString());
        var scenario = ScenarioFile.Parse(json.RootElement, "The request", (_, name) => Path.Combine(folder, name));
        var idle = Options.All.Except(Inputs).FirstOrDefault(option => option.IsSetIn(scenario));
        if (idle is not null)
            throw new BadInputException($"\"{idle.Key}\" plays no part in {Id} on a server. Leave it out.");

        var request = new Request(scenario, counts?.ToString());
        Command.Check(request);
        return request;
    }

    /// <summary>Runs the command, and leaves all its results in the folder.</summary>
    public void Write(Request request, string folder, Run run)
    {
        var outcome = Command.Run(request, folder, run);
        if (Command.WritesFolder)
            return;
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, Command.RecordFile), outcome.Record);
    }
}
