using System.Text.Json.Nodes;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Inspection;

/// <summary>What inspect says of a file's layers, for programs.</summary>
internal static class LayerJson
{
    public static JsonObject Of(List<LayerFacts> layers) =>
        new() { ["format_version"] = Summary.FormatVersion, ["layers"] = Json.Array(layers.Select(Of)) };

    private static JsonObject Of(LayerFacts layer) =>
        new()
        {
            ["name"] = layer.Name,
            ["format"] = layer.Format,
            ["row_count"] = layer.RowCount,
            ["geometry"] = layer.Geometry,
            ["crs"] = layer.Crs,
            ["encoding"] = layer.Encoding,
            ["fields"] = Json.Array(layer.Fields.Select(Of)),
            ["faults"] = Json.Array(layer.Faults.Select(fault => (JsonNode)fault)),
            ["scenario"] = layer.Suggestion is null ? null : ScenarioFile.ToJson(layer.Suggestion, path => path),
            ["command"] = layer.Command,
            ["notes"] = Json.Array(layer.Notes.Select(note => (JsonNode)note)),
            ["calibrate"] = layer.Calibrate is null ? null : ScenarioFile.ToJson(layer.Calibrate, path => path),
        };

    private static JsonObject Of(FieldFacts field) =>
        new()
        {
            ["name"] = field.Name,
            ["type"] = field.IsNumeric ? "number" : "text",
            ["unique"] = field.IsUnique,
            ["missing_count"] = field.MissingCount,
            ["example"] = field.Example,
        };
}
