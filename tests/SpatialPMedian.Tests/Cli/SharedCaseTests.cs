namespace SpatialPMedian.Tests.Cli;

/// <summary>The cases of ../shared/data/cases.json: real files, with answers from a separate implementation.</summary>
public abstract class SharedCases : Desk
{
    protected static TheoryData<string> Named(string group) => SharedCase.NamesIn(Here.Shared(), group);

    protected static SharedCase Case(string name) => SharedCase.AllIn(Here.Shared()).First(one => one.Name == name);

    protected static string[] ArgumentsOf(string name) =>
        Array.ConvertAll(Case(name).Arguments, word =>
            word.StartsWith("places/", StringComparison.Ordinal) ? Here.Shared(word) : word
        );

    protected void Holds(string name)
    {
        var ran = Pmedian([.. ArgumentsOf(name), "-o", At("plan")]);
        Case(name).Check(ran, At("plan"));
        if (ran.Exit == 0)
        {
            Assert.Equal(
                (double)Summary["total_demand"],
                Layer("stations").Sum(station => (double)station["demand"]),
                1e-6
            );
        }
    }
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
            1.03 * (double)Case(name).Json["expect"]["mean_minutes"]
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
