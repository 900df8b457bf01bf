using System.Text.Json.Nodes;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Commands;

/// <summary>
/// The commands and their options as JSON, from which the upload page and the QGIS plugin make their forms. It ships
/// with them and is no promise to other programs.
/// </summary>
internal static class Catalogue
{
    /// <summary>Makes the program print it, for the plugin's build.</summary>
    public const string Argument = "--catalogue";

    public static JsonObject Of(IEnumerable<Command> commands) =>
        new() { ["commands"] = Json.Array(commands.Select(Describe)) };

    private static JsonObject Describe(Command command) =>
        new()
        {
            ["name"] = command.Name,
            ["title"] = command.Title,
            ["description"] = command.Description,
            ["writes_folder"] = command.WritesFolder,
            ["outputs"] = Json.Array(command.Outputs.Select(Describe)),
            ["options"] = Json.Array(command.Options.Select(option => Describe(option, command))),
        };

    private static JsonObject Describe(CommandOutput output) =>
        new()
        {
            ["id"] = output.Id,
            ["title"] = output.Title,
            ["file"] = output.File,
        };

    private static JsonObject Describe(Option option, Command command)
    {
        var isNumber = option.Kind is OptionKind.Whole or OptionKind.Number;
        return new()
        {
            ["name"] = option.Name,
            ["key"] = option.Key,
            ["kind"] = Words.Lower(option.Kind),
            ["group"] = option.Group,
            ["label"] = option.Label,
            ["help"] = option.Help,
            ["placeholder"] = option.Placeholder,
            ["is_common"] = option.IsCommon,
            ["is_required"] = command.Requires(option),
            ["parent"] = option.Parent,
            ["contents"] = option.Contents is { } contents ? Words.Lower(contents) : null,
            ["field_of"] = Json.Texts(option.FieldSources),
            ["choices"] = Json.Texts(option.Choices),
            ["least"] = isNumber ? option.Range.Least : null,
            ["most"] = isNumber ? option.Range.Most : null,
        };
    }
}
