using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SpatialPMedian.Input;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Response;

/// <summary>calibration.json. It is a stored format: add to its keys, never change them.</summary>
internal static class CalibrationFile
{
    public const string Name = "calibration.json";

    private const int FormatVersion = 1;
    private const int MostBytes = 4_000_000;
    private const double MostMinutes = 1e6;

    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static JsonObject ToJson(Calibration calibration)
    {
        var curve = calibration.Curve;
        var scatter = calibration.Scatter;
        var stored = new Stored(
            FormatVersion,
            new([.. curve.ModelledMinutes], [.. curve.ExpectedMinutes]),
            new(scatter.Power, [.. scatter.Shares], [.. scatter.Deviations]),
            calibration.Travel,
            calibration.Records,
            calibration.Check
        );
        return JsonSerializer.SerializeToNode(stored, Style)!.AsObject();
    }

    public static Calibration Read(InputFile file, Run run)
    {
        var source = new Source(file, "calibration");
        var files = DiskFiles.Of(source, run);
        var path = files.Names[0];
        if (new FileInfo(path).Length > MostBytes)
            throw NotOne(source, "it is far too large");

        var stored = Parse(files.Read(path), source);
        if ((FaultOf(stored.Curve) ?? FaultOf(stored.Scatter) ?? FaultOf(stored.Travel)) is { } fault)
            throw NotOne(source, fault);

        return new(
            new(stored.Curve.ModelledMinutes, stored.Curve.ExpectedMinutes),
            new(stored.Scatter.Power, stored.Scatter.Shares, stored.Scatter.Deviations),
            stored.Travel,
            stored.Records,
            stored.Check
        );
    }

    private static Stored Parse(byte[] bytes, Source source)
    {
        // An editor may have saved it with a byte order mark, or as UTF-16.
        using var reader = new StreamReader(new MemoryStream(bytes));
        try
        {
            using var document = JsonDocument.Parse(reader.ReadToEnd());
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("curve", out _))
                throw NotOne(source, "it has no curve");
            if (root.Deserialize<Versioned>(Style)!.FormatVersion is not FormatVersion and var version)
                throw OtherVersion(source, version);

            return root.Deserialize<Stored>(Style)!;
        }
        catch (JsonException failure)
        {
            var fault = failure.Path is null
                ? "it is not whole JSON"
                : $"something at {failure.Path} is wrong or missing";
            throw NotOne(source, Words.Printable(fault));
        }
    }

    private static string? FaultOf(StoredCurve curve)
    {
        var modelled = curve.ModelledMinutes;
        var expected = curve.ExpectedMinutes;
        if (modelled.Length == 0 || modelled.Length != expected.Length || modelled[0] != 0)
            return "its curve needs as many expected minutes as modelled ones, which start at 0";

        var rises = IsOrdered(modelled, mayRepeat: false) && IsOrdered(expected, mayRepeat: false);
        return rises && expected[0] >= 0 ? null : "its curve does not always rise";
    }

    private static string? FaultOf(StoredScatter scatter)
    {
        if (scatter.Power is not (>= 0 and <= 1))
            return "its scatter's power is not from 0 to 1";
        if (scatter.Shares is not [0, .., 1] || scatter.Shares.Length != scatter.Deviations.Length)
            return "its scatter needs as many deviations as shares, which run from 0 to 1";

        var rises = IsOrdered(scatter.Shares, mayRepeat: false) && IsOrdered(scatter.Deviations, mayRepeat: true);
        return rises ? null : "its scatter is not in rising order";
    }

    private static string? FaultOf(CalibratedTravel travel)
    {
        try
        {
            ScenarioRules.CheckValues(travel.AsOptions());
            return null;
        }
        catch (BadInputException refusal)
        {
            return $"among its travel settings, {refusal.Message.TrimEnd('.')}";
        }
    }

    private static bool IsOrdered(double[] values, bool mayRepeat) =>
        values.All(value => Math.Abs(value) <= MostMinutes)
        && values.Zip(values.Skip(1), (one, next) => one < next || (mayRepeat && one == next)).All(isSo => isSo);

    private static BadInputException NotOne(Source source, string fault) =>
        new(
            $"{source.Name} (--calibration) can't be used as a calibration: {fault}. "
                + $"Give the {Name} that pmedian calibrate wrote, unchanged."
        );

    private static BadInputException OtherVersion(Source source, int version) =>
        new(
            $"{source.Name} (--calibration) has format_version {version}, and this release reads version "
                + $"{FormatVersion}. Use a newer pmedian, or calibrate again."
        );

    private sealed record Versioned(int FormatVersion);

    private sealed record Stored(
        int FormatVersion,
        StoredCurve Curve,
        StoredScatter Scatter,
        CalibratedTravel Travel,
        RecordCounts Records,
        Check Check
    );

    private sealed record StoredCurve(double[] ModelledMinutes, double[] ExpectedMinutes);

    private sealed record StoredScatter(double Power, double[] Shares, double[] Deviations);
}
