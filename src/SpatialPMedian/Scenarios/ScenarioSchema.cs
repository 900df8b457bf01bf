using System.Text.Json.Nodes;

namespace SpatialPMedian.Scenarios;

/// <summary>The options as JSON Schema.</summary>
internal static class ScenarioSchema
{
    public static JsonObject OfFile()
    {
        var properties = new JsonObject
        {
            ["$schema"] = new JsonObject { ["type"] = "string" },
            ["format_version"] = new JsonObject { ["const"] = ScenarioFile.FormatVersion },
        };
        foreach (var option in Options.All)
        {
            var schema = Of(option);
            schema.Insert(0, "description", option.Help);
            properties[option.Key] = schema;
        }
        return new()
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["title"] = "SpatialPMedian scenario",
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
    }

    public static JsonObject Of(Option option) =>
        option.Kind switch
        {
            OptionKind.Flag => new() { ["type"] = "boolean" },
            OptionKind.Whole or OptionKind.Number => new()
            {
                ["type"] = option.Kind == OptionKind.Whole ? "integer" : "number",
                ["minimum"] = option.Range.Least,
                ["maximum"] = option.Range.Most,
            },
            OptionKind.Choice => new()
            {
                ["type"] = "string",
                ["enum"] = new JsonArray([.. option.Choices.Select(choice => (JsonNode)choice)]),
            },
            OptionKind.List => new()
            {
                ["type"] = "array",
                ["items"] = new JsonObject { ["type"] = "string" },
            },
            _ when option.MayBeNumber => new()
            {
                ["oneOf"] = new JsonArray(
                    new JsonObject { ["type"] = "string" },
                    new JsonObject { ["type"] = "integer" }
                ),
            },
            _ => new() { ["type"] = "string" },
        };
}
