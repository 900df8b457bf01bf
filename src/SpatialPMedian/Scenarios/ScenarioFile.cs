using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpatialPMedian.Scenarios;

/// <summary>A scenario as JSON: the long option names in snake_case, with paths relative to the file.</summary>
internal static class ScenarioFile
{
    public const int FormatVersion = 1;
    private const long MostBytes = 50_000_000;

    private static readonly JsonDocumentOptions AsPeopleWrite = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
    };

    /// <summary>Reads a scenario file, or the scenario within a run's record.</summary>
    public static Scenario Read(string path)
    {
        try
        {
            if (new FileInfo(path) is { Exists: true, Length: > MostBytes })
                throw TooLarge(path);

            using var document = JsonDocument.Parse(File.ReadAllText(path), AsPeopleWrite);
            var json = document.RootElement;
            if (json.ValueKind == JsonValueKind.Object && json.TryGetProperty("scenario", out var recorded))
                json = recorded;

            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            return Parse(json, path, (_, file) => Path.GetFullPath(file.Replace('\\', '/'), folder));
        }
        catch (JsonException failure)
        {
            throw NotJson(path, failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"The scenario file {path} can't be read: {failure.Message}", failure);
        }
    }

    /// <param name="json">An object of options.</param>
    /// <param name="source">What to call it in messages.</param>
    /// <param name="resolve">Turns an option's path, as written, into the one to open.</param>
    public static Scenario Parse(JsonElement json, string source, Func<Option, string, string> resolve)
    {
        if (json.ValueKind != JsonValueKind.Object)
            throw NotAnObject(source);
        CheckVersion(json, source);

        var scenario = new Scenario();
        foreach (
            var member in json.EnumerateObject().Where(member => member.Name is not ("format_version" or "$schema"))
        )
        {
            var option = Options.All.FirstOrDefault(option => option.Key == member.Name)
                ?? throw UnknownKey(source, member.Name);
            if (member.Value.ValueKind == JsonValueKind.Null)
                continue;

            var texts = Texts(option, member.Value) ?? throw WrongKind(source, option, member.Value);
            scenario = option.Set(scenario, option.Kind == OptionKind.Path ? [resolve(option, texts[0])] : texts);
        }
        return scenario;
    }

    /// <param name="scenario">The options to record; those not set are left out.</param>
    /// <param name="spell">Turns a path into the one to record.</param>
    public static JsonObject ToJson(Scenario scenario, Func<string, string> spell)
    {
        var json = new JsonObject { ["format_version"] = FormatVersion };
        foreach (var option in Options.All)
        {
            JsonNode? node = option.Get(scenario) switch
            {
                string text => option.Kind == OptionKind.Path ? spell(text) : text,
                bool flag => flag,
                double number => number,
                IReadOnlyList<string> texts => new JsonArray([.. texts.Select(text => (JsonNode)text)]),
                _ => null,
            };
            if (node is not null)
                json[option.Key] = node;
        }
        return json;
    }

    public static string RelativeTo(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    private static void CheckVersion(JsonElement json, string source)
    {
        if (!json.TryGetProperty("format_version", out var version))
            return;

        // JSON makes no difference between 1 and 1.0, and R and spreadsheets write the second, or text.
        var isOurs =
            double.TryParse($"{version}", CultureInfo.InvariantCulture, out var number) && number == FormatVersion;
        if (!isOurs)
        {
            throw new BadInputException(
                $"{source} has format_version {version.GetRawText()}, "
                    + $"and this version of the program reads {FormatVersion}. Install a newer one."
            );
        }
    }

    /// <summary>The value as it would be typed, or null where it is of the wrong kind for the option.</summary>
    private static string[]? Texts(Option option, JsonElement value) =>
        (option.Kind, value.ValueKind) switch
        {
            (OptionKind.Flag, JsonValueKind.True or JsonValueKind.False) => [value.GetRawText()],
            (OptionKind.Whole or OptionKind.Number, JsonValueKind.Number) => [value.GetRawText()],
            (OptionKind.Flag or OptionKind.Whole or OptionKind.Number, _) => null,
            (_, JsonValueKind.Number) when option.MayBeNumber => [value.GetRawText()],
            (_, JsonValueKind.String) => [value.GetString()!],
            (OptionKind.List, JsonValueKind.Array) => TextsOfList(value),
            _ => null,
        };

    private static string[]? TextsOfList(JsonElement list)
    {
        var items = list.EnumerateArray().ToArray();
        var arePlain = items.All(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number);
        return arePlain ? Array.ConvertAll(items, item => item.ToString()) : null;
    }

    private static BadInputException TooLarge(string path) =>
        new($"{path} is too large to be a scenario file. Give areas as the first argument, not under --scenario.");

    private static BadInputException NotJson(string path, JsonException failure)
    {
        var place = failure.LineNumber is { } line ? $" at line {line + 1}" : "";
        var reason = failure.Message.Split(" LineNumber")[0];
        return new($"{path} is not valid JSON{place}: {reason}", failure);
    }

    private static BadInputException NotAnObject(string source) =>
        new($$"""{{source}} must hold one JSON object, such as { "areas": "wards.shp", "stations": 3 }.""");

    private static BadInputException WrongKind(string source, Option option, JsonElement value)
    {
        var kind = option.Kind switch
        {
            OptionKind.Flag => "true or false",
            OptionKind.Whole or OptionKind.Number => "a number",
            OptionKind.List => "a list of texts",
            _ => "a text in quotes",
        };
        var given =
            value.ValueKind == JsonValueKind.String
                ? $"the text {Words.Quote(value.GetString()!)}"
                : Words.Quote(value.GetRawText());
        return new($"{source}: \"{option.Key}\" needs {kind}, not {given}.");
    }

    private static BadInputException UnknownKey(string source, string key)
    {
        var near = Words.Nearest(key, Options.All.Select(option => option.Key), Words.Bare);
        var guess = near is null ? "" : $"Did you mean \"{near}\"? ";
        return new(
            $"{source} has the key {Words.Quote(key)}, which is not an option. "
                + $"{guess}Keys are the long option names in snake_case."
        );
    }
}
