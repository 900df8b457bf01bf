namespace SpatialPMedian.Tests.Cli;

/// <summary>The cases of ../shared/data/cases.json: real files, with answers from a separate implementation.</summary>
public abstract class SharedCases : Desk
{
    protected static TheoryData<string> Named(string group) =>
        [
            .. Here.Lacks(["shared"]) is null
                ? All().Where(one => (string)one["group"] == group).Select(one => (string)one["name"])
                : ["none"],
        ];

    protected static string[] ArgumentsOf(string name) =>
        [
            .. Case(name)["args"]
                .AsArray()
                .Select(word => (string)word)
                .Select(word => word.StartsWith("places/", StringComparison.Ordinal) ? Here.Shared(word) : word),
        ];

    protected static JsonNode Case(string name) => All().First(one => (string)one["name"] == name);

    protected void Holds(string name)
    {
        var (expected, ran) = (Case(name)["expect"].AsObject(), Pmedian([.. ArgumentsOf(name), "-o", At("plan")]));
        if (expected["exit"] is { } exit)
        {
            ran.Refused((int)exit, [.. expected["stderr"]?.AsArray().Select(text => (string)text) ?? []]);
            return;
        }
        ran.Succeeded();
        var (summary, areas) = (Summary, Layer("assignments").ToDictionary(area => (string)area["area_id"]));
        foreach (var (key, value) in expected)
        {
            if (key is "link_count" or "mean_minutes" or "objective_value")
            {
                Assert.Equal(
                    (double)value,
                    (double)summary[key],
                    (double)value
                        * (
                            key == "link_count" ? 0.01
                            : key == "mean_minutes" ? 0.005
                            : 1e-6
                        )
                );
            }
            else if (key == "warnings")
            {
                Assert.Subset(WarningCodes.ToHashSet(), value.AsArray().Select(code => (string)code).ToHashSet());
            }
            else if (key == "names")
            {
                Assert.All(value.AsObject(), area => Assert.Equal((string)area.Value, (string)areas[area.Key]["name"]));
            }
            else if (key == "points")
            {
                Assert.All(value.AsObject(), area =>
                    Assert.InRange(Metres(areas[area.Key], (double)area.Value[0], (double)area.Value[1]), 0, 10)
                );
            }
            else
            {
                Assert.Equal(value.ToJsonString(), summary[key].ToJsonString());
            }
        }
        Assert.Equal(
            (double)summary["total_demand"],
            Layer("stations").Sum(station => (double)station["demand"]),
            1e-6
        );
    }

    private static double Metres(JsonNode area, double lon, double lat) =>
        111_320 * double.Hypot(((double)area["lon"] - lon) * Math.Cos(lat * Math.PI / 180), (double)area["lat"] - lat);

    private static JsonArray All() => JsonNode.Parse(File.ReadAllText(Here.Shared("cases.json"))).AsArray();
}

public class CoreCaseTests : SharedCases
{
    public static TheoryData<string> Names => Named("core");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_case_holds(string name) => Holds(name);

    [TheoryNeeding("shared")]
    [InlineData("Central New York")]
    [InlineData("Trafford")]
    [InlineData("London wards")]
    [InlineData("Winnipeg")]
    public void The_default_is_proved_optimal_and_rrh_is_within_three_percent(string name)
    {
        var summaries = new[] { "auto", "rrh" }
            .Select(method =>
                JsonNode.Parse(
                    Pmedian([.. ArgumentsOf(name), "--method", method, "--json", "-o", At("plan")]).Succeeded().Out
                )
            )
            .ToList();
        Assert.True((bool)summaries[0]["proved_optimal"]);
        Assert.InRange(
            (double)summaries[1]["mean_minutes"],
            (double)summaries[0]["mean_minutes"] - 1e-9,
            1.03 * (double)Case(name)["expect"]["mean_minutes"]
        );
    }
}

public class FileCaseTests : SharedCases
{
    public static TheoryData<string> Names => Named("files");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_case_holds(string name) => Holds(name);
}

public class PlanningCaseTests : SharedCases
{
    public static TheoryData<string> Names => Named("planning");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_case_holds(string name) => Holds(name);

    [TheoryNeeding("shared", "python:osgeo", "ogrinfo")]
    [InlineData("Central New York")]
    [InlineData("London LSOAs")]
    [InlineData("Auckland, GeoPackage")]
    [InlineData("New Zealand, slivers and the Chathams")]
    public void Gdal_finds_every_layer_valid_and_the_service_areas_whole(string name)
    {
        Pmedian([.. ArgumentsOf(name), "--method", "swap", "-o", At("plan")]).Succeeded();
        Assert.All(["stations", "service_areas", "links", "allocations"], layer =>
            Assert.Contains(
                "Feature Count",
                Shell.Run("ogrinfo", ["-so", "-al", At($"plan/{layer}.geojson")]).Succeeded().Out
            )
        );
        var found = JsonNode.Parse(
            Shell
                .Run(Here.Python, [Here.Beside("Output/measure_layers.py"), At("plan"), ArgumentsOf(name)[1]])
                .Succeeded()
                .Out
        );
        Assert.Equal("[]", found["faults"].ToJsonString());
        Assert.Equal(1, (double)found["service_share_of_input"], 1e-4);
        Assert.Equal(0, (int)found["slivers"]);
        Assert.True(new FileInfo(At("plan/report.html")).Length < 3_000_000);
    }
}
