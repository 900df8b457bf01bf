using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpatialPMedian.Output;

/// <summary>JSON files as people read them: indented, with names in their own letters.</summary>
internal static class Json
{
    private static readonly JsonWriterOptions ForPeople = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text(JsonNode node)
    {
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer, ForPeople))
            node.WriteTo(writer);

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonArray Texts(IEnumerable<string> texts) => Array(texts.Select(text => (JsonNode)text));

    /// <summary>The object with another's members added at its end.</summary>
    public static JsonObject And(this JsonObject json, JsonObject more)
    {
        foreach (var (key, value) in more)
            json[key] = value?.DeepClone();
        return json;
    }
}
