using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace SpatialPMedian.Output.Layers;

/// <summary>RFC 7946, a feature a line.</summary>
internal static class GeoJsonWriter
{
    private static readonly JsonWriterOptions Options = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        SkipValidation = true,
    };

    public static void Write(Stream stream, MapLayer layer, CancellationToken cancellation)
    {
        var opening = $$"""{"type":"FeatureCollection","name":"{{layer.Name}}","features":[""";
        stream.Write(Encoding.UTF8.GetBytes(opening));

        var line = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(line, Options);
        foreach (var (index, row) in layer.Rows.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            WriteFeature(json, layer, row.Shape, row.Values);
            json.Flush();

            stream.Write(index == 0 ? "\n"u8 : ",\n"u8);
            stream.Write(line.WrittenSpan);
            line.ResetWrittenCount();
            json.Reset();
        }
        stream.Write("\n]}\n"u8);
    }

    private static void WriteFeature(Utf8JsonWriter json, MapLayer layer, Geometry shape, object?[] values)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");

        json.WriteStartObject("properties");
        for (var field = 0; field < values.Length; field++)
            WriteProperty(json, layer.Fields[field].Name, values[field]);
        json.WriteEndObject();

        json.WriteStartObject("geometry");
        json.WriteString("type", layer.GeometryType);
        json.WritePropertyName("coordinates");
        WriteCoordinates(json, shape);
        json.WriteEndObject();

        json.WriteEndObject();
    }

    private static void WriteProperty(Utf8JsonWriter json, string name, object? value)
    {
        json.WritePropertyName(name);
        if (value is double real)
            json.WriteRawValue(WithDecimalPoint(real), skipInputValidation: true);
        else if (value is int count)
            json.WriteNumberValue(count);
        else
            json.WriteStringValue((string?)value);
    }

    // Readers take a field's type from its values, so a real number must never look whole.
    private static string WithDecimalPoint(double real) =>
        real.ToString(double.IsInteger(real) ? "0.0" : "R", CultureInfo.InvariantCulture);

    private static void WriteCoordinates(Utf8JsonWriter json, Geometry shape)
    {
        if (shape is Point point)
        {
            WritePosition(json, point.Coordinate);
            return;
        }

        json.WriteStartArray();
        if (shape is LineString line)
        {
            foreach (var position in line.Coordinates)
                WritePosition(json, position);
        }
        else
        {
            foreach (var part in PartsOf(shape))
                WriteCoordinates(json, part);
        }
        json.WriteEndArray();
    }

    private static Geometry[] PartsOf(Geometry shape) =>
        shape is Polygon polygon ? [polygon.Shell, .. polygon.Holes] : ((GeometryCollection)shape).Geometries;

    private static void WritePosition(Utf8JsonWriter json, Coordinate position)
    {
        json.WriteStartArray();
        WriteDegrees(json, position.X);
        WriteDegrees(json, position.Y);
        json.WriteEndArray();
    }

    // Printing a rounded value as a decimal is several times quicker than finding a double's shortest digits.
    private static void WriteDegrees(Utf8JsonWriter json, double degrees)
    {
        var units = (long)Math.Round(Math.Abs(degrees) * 1e8);
        if (units / 1e8 != Math.Abs(degrees))
        {
            json.WriteNumberValue(degrees);
            return;
        }

        byte places = Publishing.Digits;
        while (places > 0 && units % 10 == 0)
        {
            units /= 10;
            places--;
        }
        json.WriteNumberValue(new decimal((int)units, (int)(units >> 32), 0, isNegative: degrees < 0, places));
    }
}
