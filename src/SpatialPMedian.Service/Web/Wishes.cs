using System.Text.Json;
using System.Text.Json.Nodes;
using SpatialPMedian.Commands;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>Which outputs an execute request asks for, and in what form.</summary>
internal sealed class Wishes(JsonObject request)
{
    public bool WantsDocument => Response == "document";

    private string? Response => (string?)request["response"];

    private JsonObject Outputs => request["outputs"]?.AsObject() ?? [];

    /// <summary>A request that names no output gets them all.</summary>
    public bool Wants(CommandOutput output) => Outputs.Count == 0 || Outputs.ContainsKey(output.Id);

    public bool WantsReferenceTo(CommandOutput output) => ModeOf(output.Id) == "reference";

    public void Check(Process process)
    {
        if (Response is not (null or "raw" or "document"))
            throw new BadInputException("\"response\" must be raw or document.");

        if (request[Job.KeepInputs]?.GetValueKind() is not (null or JsonValueKind.True or JsonValueKind.False))
            throw new BadInputException($"\"{Job.KeepInputs}\" must be true or false.");

        string[] known = ["inputs", "outputs", "response", Job.KeepInputs];
        var unknown = request.Select(member => member.Key).Except(known).FirstOrDefault();
        if (unknown is not null)
            throw UnknownMember(unknown);

        foreach (var (id, _) in Outputs)
            CheckOutput(id, process);
    }

    private void CheckOutput(string id, Process process)
    {
        var output = process.Outputs.FirstOrDefault(output => output.Id == id);
        if (output is null || ModeOf(id) is not (null or "value" or "reference"))
            throw UnknownOutput(id, process);
        if (output.MediaType.Contains("geo+json") && WantsGeoPackage())
            throw LayerInArchive(id);
    }

    private string? ModeOf(string id) => (string?)Outputs[id]?["transmissionMode"];

    private bool WantsGeoPackage() =>
        string.Equals((string?)request["inputs"]!["format"], "gpkg", StringComparison.OrdinalIgnoreCase);

    private static BadInputException UnknownMember(string key) =>
        new(
            $"The request has {Words.Quote(key)}, which this server doesn't take. "
                + $"It takes inputs, outputs, response and {Job.KeepInputs}."
        );

    private static BadInputException UnknownOutput(string id, Process process)
    {
        var known = string.Join(", ", process.Outputs.Select(output => output.Id));
        return new(
            $"The outputs of {process.Id} are {known}, each by value or reference; "
                + $"not {Words.Quote(id)} as it was asked for."
        );
    }

    private static BadInputException LayerInArchive(string id) =>
        new($"With the format gpkg the layers are in the archive, so there is no output \"{id}\".");
}
