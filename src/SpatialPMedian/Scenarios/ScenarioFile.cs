using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpatialPMedian.Scenarios;

/// <summary>A scenario as JSON: the long option names in snake_case, with paths relative to the file.</summary>
internal static class ScenarioFile
{
    public const int FormatVersion = 1;
    private const long MostBytes = 50_000_000;

    public static Scenario Read(string path)
    {
        try
        {
            if (new FileInfo(path) is { Exists: true, Length: > MostBytes })
            {
                throw new BadInputException(
                    $"{path} is too large to be a scenario file. Give areas as the first argument, not under --scenario."
                );
            }

            using var document = JsonDocument.Parse(
                File.ReadAllText(path),
                new()
                {
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowTrailingCommas = true,
                    AllowDuplicateProperties = false,
                }
            );
            var root = document.RootElement;
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            return Parse(
                root.ValueKind == JsonValueKind.Object && root.TryGetProperty("scenario", out var inner) ? inner : root,
                path,
                (_, file) => Path.GetFullPath(file.Replace('\\', '/'), folder)
            );
        }
        catch (JsonException failure)
        {
            throw new BadInputException(
                $"{path} is not valid JSON{(failure.LineNumber is { } line ? $" at line {line + 1}" : "")}: {failure.Message.Split(" LineNumber")[0]}",
                failure
            );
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
        {
            throw new BadInputException(
                $"{source} must hold one JSON object, such as {{ \"areas\": \"wards.shp\", \"stations\": 3 }}."
            );
        }

        if (json.TryGetProperty("format_version", out var version) && version.GetRawText() != $"{FormatVersion}")
        {
            throw new BadInputException(
                $"{source} has format_version {version.GetRawText()}, and this version of the program reads {FormatVersion}. Install a newer one."
            );
        }

        var scenario = new Scenario();
        foreach (
            var member in json.EnumerateObject().Where(member => member.Name is not ("format_version" or "$schema"))
        )
        {
            var option = Options.All.FirstOrDefault(option => option.Key == member.Name)
                ?? throw UnknownKey(source, member.Name);
            if (member.Value.ValueKind == JsonValueKind.Null)
                continue;
            var values = Texts(option, member.Value)
                ?? throw new BadInputException(
                    $"{source}: \"{option.Key}\" needs {Describe(option.Kind)}, not {Words.Quote(member.Value.GetRawText())}."
                );
            scenario = option.Set(scenario, option.Kind == OptionKind.Path ? [resolve(option, values[0])] : values);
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

    private static string[]? Texts(Option option, JsonElement value) =>
        (option.Kind, value.ValueKind) switch
        {
            (OptionKind.Flag, JsonValueKind.True or JsonValueKind.False) => [value.GetRawText()],
            (OptionKind.Whole or OptionKind.Number, JsonValueKind.Number) => [value.GetRawText()],
            (OptionKind.Text or OptionKind.Path or OptionKind.Choice or OptionKind.List, JsonValueKind.String) =>
            [
                value.GetString()!,
            ],
            (OptionKind.List, JsonValueKind.Array)
                when value
                    .EnumerateArray()
                    .All(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number) =>
            [
                .. value.EnumerateArray().Select(item => item.ToString()),
            ],
            _ => null,
        };

    private static string Describe(OptionKind kind) =>
        kind switch
        {
            OptionKind.Flag => "true or false",
            OptionKind.Whole or OptionKind.Number => "a number",
            OptionKind.List => "a list of texts",
            _ => "a text in quotes",
        };

    private static BadInputException UnknownKey(string source, string key)
    {
        var bare = Words.Bare(key);
        var near = Options
            .All.Select(option => option.Key)
            .MaxBy(known => 2 * Words.Bare(known).AsSpan().CommonPrefixLength(bare) - known.Length / 100.0)!;
        return new(
            $"{source} has the key {Words.Quote(key)}, which is not an option. {(Words.Bare(near).AsSpan().CommonPrefixLength(bare) >= 3 ? $"Did you mean \"{near}\"? " : "")}Keys are the long option names in snake_case."
        );
    }
}
