using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>
/// An execute request, from JSON or a form. Each input file is taken out and given a name of ours, so nothing in a
/// request is ever a path on the server or a URL to fetch.
/// </summary>
internal sealed class Submission
{
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    private readonly Process process;
    private readonly JsonObject inputs;
    private readonly InputFiles files = new();

    private Submission(JsonNode? body, Process process)
    {
        this.process = process;
        Request =
            body as JsonObject ?? throw new BadInputException("The request must be a JSON object with \"inputs\".");

        Request["inputs"] ??= new JsonObject();
        inputs = Request["inputs"] as JsonObject ?? throw new BadInputException("\"inputs\" must be an object.");
    }

    /// <summary>The standard's request, with each file input replaced by its name among <see cref="Files"/>.</summary>
    public JsonObject Request { get; }

    public IReadOnlyDictionary<string, byte[]> Files => files.ByName;

    public static async Task<Submission> Read(HttpRequest http, Process process, EarlierFiles earlier)
    {
        if (!http.HasFormContentType && !http.HasJsonContentType())
            throw UnknownContent();

        try
        {
            var submission = http.HasFormContentType
                ? await FromForm(http, process, earlier)
                : await FromJson(http, process, earlier);
            InvariantCulture.Run(() => process.Parse(submission.inputs, ""));
            new Wishes(submission.Request).Check(process);
            return submission;
        }
        catch (Exception failure) when (IsMalformed(failure))
        {
            throw new BadInputException($"The request can't be read: {failure.Message}");
        }
    }

    /// <summary>
    /// A new id, unless the client gave an idempotency key: the same key with the same request is the same job.
    /// </summary>
    public string JobId(string? idempotencyKey)
    {
        if (string.IsNullOrEmpty(idempotencyKey))
            return $"{Guid.NewGuid()}";

        var parts = new JsonArray(idempotencyKey, process.Id, Request.ToJsonString());
        foreach (var (name, bytes) in Files)
            parts.Add(new JsonArray(name, Convert.ToHexString(SHA256.HashData(bytes))));

        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(parts.ToJsonString()));
        return $"{new Guid(hash.AsSpan(0, 16))}";
    }

    private static async Task<Submission> FromJson(HttpRequest http, Process process, EarlierFiles earlier)
    {
        var body = await JsonNode.ParseAsync(http.Body, null, Strict, http.HttpContext.RequestAborted);
        var submission = new Submission(body, process);
        submission.TakeInline(earlier);
        return submission;
    }

    private static async Task<Submission> FromForm(HttpRequest http, Process process, EarlierFiles earlier)
    {
        var form = await http.ReadFormAsync(http.HttpContext.RequestAborted);
        var body = JsonNode.Parse(form["request"].FirstOrDefault() ?? "{}", null, Strict);
        var submission = new Submission(body, process);
        submission.TakeInline(earlier);
        submission.TakeFields(form);
        await submission.TakeUploads(form.Files);
        return submission;
    }

    private void TakeInline(EarlierFiles earlier)
    {
        foreach (var (key, value) in inputs.ToList())
        {
            if (!IsFileInput(key))
            {
                inputs[key] = Unqualified(value)?.DeepClone();
            }
            else if (value is not null && EarlierFiles.AreNamedBy(value))
            {
                inputs[key] = files.Keep(key, earlier.Take(key, value));
            }
            else if (value is not null)
            {
                var parts = value as IEnumerable<JsonNode?> ?? [value];
                inputs[key] = files.Keep(key, [.. parts.Select(part => InlineFile(key, part))]);
            }
        }
    }

    /// <summary>The standard lets any value come as <c>{ "value": ... }</c>.</summary>
    private static JsonNode? Unqualified(JsonNode? value) => (value as JsonObject)?["value"] ?? value;

    private static SentFile InlineFile(string key, JsonNode? node)
    {
        if (node is not JsonObject file || file.ContainsKey("href"))
            throw ByReference(key);

        var content = file["value"] ?? file;
        var name = (string?)file["filename"];
        if (content.GetValueKind() != JsonValueKind.String)
            return new(name ?? key + ".geojson", Encoding.UTF8.GetBytes(content.ToJsonString()));

        var text = (string)content!;
        var isBinary = (string?)file["encoding"] is "base64" or "binary";
        return new(name ?? key, isBinary ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text));
    }

    // A form sends the boxes that were left empty too.
    private void TakeFields(IFormCollection form)
    {
        foreach (var (key, texts) in form)
        {
            if (key != "request" && texts.Any(text => text != ""))
                inputs[key] = FieldValue(key, texts);
        }
    }

    /// <summary>A form has only text. What doesn't suit its option stays text, and is refused later.</summary>
    private JsonNode FieldValue(string key, StringValues texts)
    {
        var text = texts[^1]!;
        var option = process.Inputs.Concat(Options.All).FirstOrDefault(option => option.Key == key);
        return option?.Kind switch
        {
            OptionKind.Path => throw new BadInputException(
                $"\"{key}\" must be an uploaded file, not a path or a link."
            ),
            OptionKind.List => new JsonArray([.. texts.Select(item => (JsonNode?)item)]),
            OptionKind.Flag when text is "true" or "on" => true,
            OptionKind.Flag when text is "false" => false,
            OptionKind.Whole or OptionKind.Number when IsNumber(text, out var number) => number,
            _ => text,
        };
    }

    private async Task TakeUploads(IFormFileCollection uploads)
    {
        foreach (var input in uploads.GroupBy(upload => upload.Name))
        {
            if (!IsFileInput(input.Key))
                throw NotAFileInput(input.Key);

            var sent = new List<SentFile>();
            foreach (var upload in input)
            {
                var bytes = new byte[upload.Length];
                await using var stream = upload.OpenReadStream();
                await stream.ReadExactlyAsync(bytes);
                sent.Add(new(upload.FileName, bytes));
            }
            inputs[input.Key] = files.Keep(input.Key, sent);
        }
    }

    private static bool IsFileInput(string key) => Options.Inputs.Any(option => option.Key == key);

    private static bool IsNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private static bool IsMalformed(Exception failure) =>
        failure is JsonException or InvalidDataException or FormatException or InvalidOperationException
        || failure is IOException and not BadHttpRequestException;

    private static ProblemException UnknownContent() =>
        new(415, "Send the request as application/json, or as multipart/form-data with the files.");

    private static BadInputException ByReference(string key) =>
        new(
            $"\"{key}\" can't be a path or a link: this server opens and fetches nothing for a request. "
                + "Send the file itself, as GeoJSON, as {\"value\": TEXT} with \"encoding\": \"base64\" "
                + "if it is binary, or as an upload."
        );

    private static BadInputException NotAFileInput(string key)
    {
        var known = string.Join(", ", Options.Inputs.Select(option => option.Key));
        return new($"{Words.Quote(key)} is not a file input. Use one of: {known}.");
    }
}
