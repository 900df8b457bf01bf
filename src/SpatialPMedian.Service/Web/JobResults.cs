using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>A job's results as its request asked for them: raw or as a document, by value or by reference.</summary>
internal static class JobResults
{
    public static byte[] ArchiveOf(Job job, JobStore store)
    {
        if (!job.IsOver)
        {
            throw new ProblemException(
                404,
                "The job has not finished. Its status says when it has.",
                "result-not-ready"
            );
        }
        if (job.Status == "failed")
            throw ProblemException.Of(job);

        return store.Archive(job.Id, "results") ?? throw ProblemException.NoSuchJob();
    }

    public static Task Write(HttpContext context, Job job, JobStore store)
    {
        var wishes = new Wishes(JsonNode.Parse(job.Request)!.AsObject());
        var results = Collect(job, ArchiveOf(job, store), wishes, context.Root());

        if (wishes.WantsDocument)
            return WriteDocument(context.Response, results);
        if (results.TrueForAll(result => result.Bytes is null))
            return WriteLinks(context.Response, results);
        if (results.Count == 1)
            return Results.Bytes(results[0].Bytes!, results[0].MediaType).ExecuteAsync(context);

        return WriteParts(context.Response, results);
    }

    private static List<Result> Collect(Job job, byte[] archive, Wishes wishes, string root)
    {
        using var zip = Archives.Open(archive);
        var results = new List<Result>();
        foreach (var output in Process.Named(job.Process)!.Outputs.Where(wishes.Wants))
        {
            if (output.File is not null && zip.GetEntry(output.File) is null)
                continue;

            var route = output.File is null ? "archive" : $"files/{output.File}";
            var result = new Result(output.Id, output.MediaType, $"{root}/jobs/{job.Id}/{route}");
            if (!wishes.WantsReferenceTo(output))
                result = result with { Bytes = output.File is null ? archive : zip.Read(output.File) };

            results.Add(result);
        }
        return results;
    }

    private static Task WriteDocument(HttpResponse response, List<Result> results)
    {
        var document = new JsonObject();
        foreach (var result in results)
            document[result.Id] = InDocument(result);

        return response.WriteAsJsonAsync(document);
    }

    private static JsonObject InDocument(Result result)
    {
        var type = result.MediaType;
        if (result.Bytes is not { } bytes)
            return new() { ["href"] = result.Href, ["type"] = type };
        if (MediaTypes.IsJson(type))
            return new() { ["value"] = JsonNode.Parse(bytes), ["mediaType"] = type };
        if (MediaTypes.IsText(type))
            return new() { ["value"] = Encoding.UTF8.GetString(bytes), ["mediaType"] = type };

        return new()
        {
            ["value"] = Convert.ToBase64String(bytes),
            ["mediaType"] = type,
            ["encoding"] = "base64",
        };
    }

    private static Task WriteLinks(HttpResponse response, List<Result> results)
    {
        response.StatusCode = 204;
        foreach (var result in results)
            response.Headers.Append("Link", $"<{result.Href}>; type=\"{result.MediaType}\"; title=\"{result.Id}\"");

        return Task.CompletedTask;
    }

    private static async Task WriteParts(HttpResponse response, List<Result> results)
    {
        using var parts = new MultipartContent("related");
        foreach (var result in results)
        {
            var part = new ByteArrayContent(result.Bytes ?? []);
            part.Headers.Add("Content-ID", $"<{result.Id}>");
            part.Headers.Add("Content-Type", result.MediaType);
            part.Headers.Add("Content-Location", result.Href);
            parts.Add(part);
        }

        var type = parts.Headers.ContentType!;
        type.Parameters.Add(new NameValueHeaderValue("type", $"\"{results[0].MediaType}\""));
        response.ContentType = type.ToString();
        await parts.CopyToAsync(response.Body);
    }

    private sealed record Result(string Id, string MediaType, string Href)
    {
        /// <summary>Null where only a reference is wanted.</summary>
        public byte[]? Bytes { get; init; }
    }
}
