using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>
/// An execute request, from JSON or a form. Each input file is taken out and given a name of ours, so nothing in a
/// request is ever a path on the server or a URL to fetch.
/// </summary>
internal sealed class Submission
{
    private const int MostFiles = 64;

    /// <summary>The standard's request, with each file input replaced by its name among <see cref="Files"/>.</summary>
    public JsonObject Request { get; private init; } = [];

    public Dictionary<string, byte[]> Files { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static async Task<Submission> Read(HttpRequest http, Process process)
    {
        if (!http.HasFormContentType && !http.HasJsonContentType())
        {
            throw new ProblemException(
                415,
                "Send the request as application/json, or as multipart/form-data with the files."
            );
        }

        try
        {
            var form = http.HasFormContentType ? await http.ReadFormAsync(http.HttpContext.RequestAborted) : null;
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            var body = form is null
                ? await JsonNode.ParseAsync(http.Body, null, strict, http.HttpContext.RequestAborted)
                : JsonNode.Parse(form["request"].FirstOrDefault() ?? "{}", null, strict);
            var submission = new Submission
            {
                Request =
                    body as JsonObject
                    ?? throw new BadInputException("The request must be a JSON object with \"inputs\"."),
            };
            var inputs =
                (submission.Request["inputs"] ??= new JsonObject()) as JsonObject
                ?? throw new BadInputException("\"inputs\" must be an object.");
            submission.TakeInline(inputs);
            if (form is not null)
                await submission.TakeForm(form, inputs, process);
            InvariantCulture.Run(() => process.Parse(inputs, ""));
            JobResults.CheckWishes(submission.Request, process);
            return submission;
        }
        catch (Exception failure)
            when (failure
                    is JsonException
                        or InvalidDataException
                        or FormatException
                        or InvalidOperationException
                        or (IOException and not BadHttpRequestException)
            )
        {
            throw new BadInputException($"The request can't be read: {failure.Message}");
        }
    }

    private void TakeInline(JsonObject inputs)
    {
        foreach (var (key, value) in inputs.ToList())
        {
            if (Options.Inputs.All(option => option.Key != key))
            {
                inputs[key] = (
                    value is JsonObject qualified && qualified["value"] is { } plain ? plain : value
                )?.DeepClone();
            }
            else if (value is not null)
            {
                inputs[key] = Keep(
                    key,
                    [.. (value as IEnumerable<JsonNode?> ?? [value]).Select(file => Inline(key, file))]
                );
            }
        }
    }

    private static (string Name, byte[] Bytes) Inline(string key, JsonNode? node)
    {
        if (node is not JsonObject file || file.ContainsKey("href"))
        {
            throw new BadInputException(
                $"\"{key}\" can't be a path or a link: this server opens and fetches nothing for a request. Send the file itself, as GeoJSON, as {{\"value\": TEXT}} with \"encoding\": \"base64\" if it is binary, or as an upload."
            );
        }

        var (content, name) = (file["value"] ?? file, (string?)file["filename"]);
        return content.GetValueKind() != JsonValueKind.String
            ? (name ?? key + ".geojson", Encoding.UTF8.GetBytes(content.ToJsonString()))
            : (
                name ?? key,
                (string?)file["encoding"] is "base64" or "binary"
                    ? Convert.FromBase64String((string)content!)
                    : Encoding.UTF8.GetBytes((string)content!)
            );
    }

    private async Task TakeForm(IFormCollection form, JsonObject inputs, Process process)
    {
        // A form has only text, and sends the boxes that were left empty too.
        foreach (var (key, texts) in form.Where(field => field.Key != "request" && field.Value.Any(text => text != "")))
        {
            inputs[key] = (Options.All.FirstOrDefault(option => option.Key == key)?.Kind, texts[^1]!) switch
            {
                (OptionKind.Path, _) => throw new BadInputException(
                    $"\"{key}\" must be an uploaded file, not a path or a link."
                ),
                (OptionKind.List, _) => new JsonArray([.. texts.Select(text => (JsonNode?)text)]),
                (OptionKind.Flag, var text) => text is "true" or "on" ? true
                : text == "false" ? false
                : text,
                (OptionKind.Whole or OptionKind.Number, var text)
                    when !(process.Id == "sweep" && key == "stations")
                        && double.TryParse(text, CultureInfo.InvariantCulture, out var number)
                        && double.IsFinite(number) => number,
                (_, var text) => text,
            };
        }
        foreach (var uploads in form.Files.GroupBy(file => file.Name))
        {
            if (Options.Inputs.All(option => option.Key != uploads.Key))
            {
                throw new BadInputException(
                    $"{Words.Quote(uploads.Key)} is not a file input. Use one of: {string.Join(", ", Options.Inputs.Select(option => option.Key))}."
                );
            }

            var files = new List<(string, byte[])>();
            foreach (var upload in uploads)
            {
                using var buffer = new MemoryStream();
                await upload.CopyToAsync(buffer);
                files.Add((upload.FileName, buffer.ToArray()));
            }
            inputs[uploads.Key] = Keep(uploads.Key, files);
        }
    }

    // Several files under one key are a shapefile and its sidecars.
    private string Keep(string key, List<(string Name, byte[] Bytes)> files)
    {
        var names = files.ConvertAll(file => $"{key}/{SafeName(file.Name)}");
        var main =
            names.Count == 1 ? names
            : names.FindAll(name => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase)) is [_, ..] shapes
                ? shapes
            : names.FindAll(name => name.EndsWith(".dbf", StringComparison.OrdinalIgnoreCase));
        if (
            main.Count != 1
            || Files.Count + files.Count > MostFiles
            || !files.Zip(names).All(file => Files.TryAdd(file.Second, file.First.Bytes))
        )
        {
            throw new BadInputException(
                $"\"{key}\" takes one file, or one shapefile with its .dbf, .shx, .prj and .cpg."
            );
        }

        return main[0];
    }

    private static string SafeName(string name)
    {
        var safe = string.Concat(
                name.Split('/', '\\')[^1]
                    .Select(c => char.IsControl(c) || char.IsSurrogate(c) || "<>:\"|?*".Contains(c) ? '_' : c)
            )
            .Trim('.', ' ');
        return safe.Length == 0 ? "file"
            : Encoding.UTF8.GetByteCount(safe) > 200 ? safe[^60..]
            : safe;
    }
}
