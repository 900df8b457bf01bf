using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>A job's results in the form that its request asked for: raw or as a document, by value or by reference.</summary>
internal static class JobResults
{
    public static void CheckWishes(JsonObject request, Process process)
    {
        if ((string?)request["response"] is not (null or "raw" or "document"))
            throw new BadInputException("\"response\" must be raw or document.");
        if (
            request.Select(member => member.Key).Except(["inputs", "outputs", "response"]).FirstOrDefault() is
            { } unknown
        )
        {
            throw new BadInputException(
                $"The request has {Words.Quote(unknown)}, which this server doesn't take. It takes inputs, outputs and response."
            );
        }

        foreach (var (id, wish) in request["outputs"]?.AsObject() ?? [])
        {
            if (
                Array.Find(process.Outputs, output => output.Id == id) is not { } output
                || (string?)wish?["transmissionMode"] is not (null or "value" or "reference")
            )
            {
                throw new BadInputException(
                    $"The outputs of {process.Id} are {string.Join(", ", process.Outputs.Select(output => output.Id))}, each by value or reference; not {Words.Quote(id)} as it was asked for."
                );
            }

            if (
                output.MediaType.Contains("geo+json")
                && string.Equals((string?)request["inputs"]!["format"], "gpkg", StringComparison.OrdinalIgnoreCase)
            )
            {
                throw new BadInputException(
                    $"With the format gpkg the layers are in the archive, so there is no output \"{id}\"."
                );
            }
        }
    }

    public static byte[] ArchiveOf(Job job, JobStore store) =>
        !job.IsOver
            ? throw new ProblemException(
                404,
                "The job has not finished. Its status says when it has.",
                "result-not-ready"
            )
        : job.Status == "failed" ? throw ProblemException.Of(job)
        : store.Archive(job.Id, "results") ?? throw Routes.NoSuchJob();

    public static async Task Write(HttpContext context, Job job, JobStore store)
    {
        var (archive, request, response) = (ArchiveOf(job, store), JsonNode.Parse(job.Request)!, context.Response);
        using var zip = Archives.Open(archive);
        var wishes = request["outputs"] is JsonObject { Count: > 0 } named ? named : null;
        var outputs = Process
            .Named(job.Process)!
            .Outputs.Where(output =>
                (wishes?.ContainsKey(output.Id) ?? true)
                && (output.File is null || zip.GetEntry(output.File) is not null)
            )
            .Select(output =>
                (
                    Output: output,
                    Href: $"{Documents.Root(context.Request)}/jobs/{job.Id}/{(output.File is null ? "archive" : "files/" + output.File)}",
                    Bytes: (string?)wishes?[output.Id]?["transmissionMode"] == "reference" ? null
                    : output.File is null ? archive
                    : zip.Read(output.File)
                )
            )
            .ToList();

        if ((string?)request["response"] == "document")
        {
            await response.WriteAsJsonAsync(
                new JsonObject(
                    outputs.Select(item =>
                        KeyValuePair.Create(
                            item.Output.Id,
                            (JsonNode?)InDocument(item.Output.MediaType, item.Href, item.Bytes)
                        )
                    )
                )
            );
        }
        else if (outputs.TrueForAll(item => item.Bytes is null))
        {
            response.StatusCode = 204;
            outputs.ForEach(item =>
                response.Headers.Append(
                    "Link",
                    $"<{item.Href}>; type=\"{item.Output.MediaType}\"; title=\"{item.Output.Id}\""
                )
            );
        }
        else if (outputs is [var only])
        {
            await Results.Bytes(only.Bytes!, only.Output.MediaType).ExecuteAsync(context);
        }
        else
        {
            using var parts = new MultipartContent("related");
            foreach (var (output, href, bytes) in outputs)
            {
                parts.Add(
                    new ByteArrayContent(bytes ?? [])
                    {
                        Headers =
                        {
                            { "Content-ID", $"<{output.Id}>" },
                            { "Content-Type", output.MediaType },
                            { "Content-Location", href },
                        },
                    }
                );
            }

            parts.Headers.ContentType!.Parameters.Add(
                new NameValueHeaderValue("type", $"\"{outputs[0].Output.MediaType}\"")
            );
            response.ContentType = parts.Headers.ContentType.ToString();
            await parts.CopyToAsync(response.Body);
        }
    }

    private static JsonObject InDocument(string mediaType, string href, byte[]? bytes) =>
        bytes is null ? new() { ["href"] = href, ["type"] = mediaType }
        : mediaType.EndsWith("json", StringComparison.Ordinal)
            ? new() { ["value"] = JsonNode.Parse(bytes), ["mediaType"] = mediaType }
        : mediaType.StartsWith("text/", StringComparison.Ordinal)
            ? new() { ["value"] = Encoding.UTF8.GetString(bytes), ["mediaType"] = mediaType }
        : new()
        {
            ["value"] = Convert.ToBase64String(bytes),
            ["mediaType"] = mediaType,
            ["encoding"] = "base64",
        };
}
