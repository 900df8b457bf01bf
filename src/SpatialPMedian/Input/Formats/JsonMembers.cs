using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>What GeoJSON and TopoJSON share: how the text is opened, properties, and the legacy crs member.</summary>
internal static class JsonMembers
{
    public static JsonLoadSettings Loading { get; } = new() { LineInfoHandling = LineInfoHandling.Ignore };

    public static JsonTextReader Open(TextReader text) =>
        new(new WithoutRecordSeparators(text))
        {
            DateParseHandling = DateParseHandling.None,
            MaxDepth = Limits.Nesting,
        };

    /// <summary>What a legacy crs member names, or null.</summary>
    public static string? CrsOf(JToken? member) =>
        member switch
        {
            JObject crs when crs["properties"] is JObject properties => CrsNamedIn(properties),
            JValue name => (string?)name,
            _ => member?.ToString(Formatting.None),
        };

    /// <summary>A feature's properties. Its own id is a field too, unless a property has that name.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> PropertiesOf(JObject? properties, JToken? id)
    {
        foreach (var property in properties?.Properties() ?? [])
            yield return new(property.Name, ValueOf(property.Value));

        if (id is JValue { Value: not null } && properties?["id"] is null)
            yield return new("id", ValueOf(id));
    }

    private static string CrsNamedIn(JObject properties)
    {
        if ((string?)properties["name"] is { } name)
            return name;
        return properties["code"] is { } code ? $"EPSG:{code}" : properties.ToString(Formatting.None);
    }

    private static object? ValueOf(JToken token) =>
        token is JValue { Value: null or string or long or double } plain
            ? plain.Value
            : token.ToString(Formatting.None);

    /// <summary>RFC 8142 starts each feature of a sequence with one, and the parser would stop at it.</summary>
    private sealed class WithoutRecordSeparators(TextReader text) : TextReader
    {
        public override int Read(char[] buffer, int index, int count)
        {
            var read = text.Read(buffer, index, count);
            buffer.AsSpan(index, read).Replace('\x1E', ' ');
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            text.Dispose();
            base.Dispose(disposing);
        }
    }
}
