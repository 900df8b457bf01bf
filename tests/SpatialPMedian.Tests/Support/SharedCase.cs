namespace SpatialPMedian.Tests.Support;

/// <summary>One case of a cases.json under ../shared: a command, and what must hold of its results.</summary>
public sealed record SharedCase(string Folder, JsonNode Json)
{
    private const double MetresInADegree = 111_320;

    public string Name => (string)Json["name"];

    public string Group => (string)Json["group"];

    /// <summary>Its paths are relative to <see cref="Folder"/>.</summary>
    public string[] Arguments => [.. Json["args"].AsArray().Select(word => (string)word)];

    public static List<SharedCase> AllIn(string folder)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "cases.json"))).AsArray();
        return [.. cases.Select(one => new SharedCase(folder, one))];
    }

    /// <summary>The names of a group's cases. A theory must have some data even where it is skipped.</summary>
    public static TheoryData<string> NamesIn(string folder, string group)
    {
        if (Here.Lacks(["shared"]) is not null)
            return ["none"];
        return [.. AllIn(folder).Where(one => one.Group == group).Select(one => one.Name)];
    }

    /// <summary>Where a case lists several outcomes, any one will do.</summary>
    public void Check(Ran ran, string results)
    {
        var outcomes = Json["expect"] is JsonArray several ? [.. several] : new[] { Json["expect"] };
        var failures = outcomes
            .Select(outcome => Record.Exception(() => Check(outcome.AsObject(), ran, results)))
            .ToList();
        Assert.True(failures.Contains(null), string.Join("\nor: ", failures.Select(failure => failure?.Message)));
    }

    private static void Check(JsonObject expected, Ran ran, string results)
    {
        var exit = (int?)expected["exit"] ?? 0;
        Assert.True(ran.Exit == exit, $"Exit {ran.Exit}, not {exit}: {ran.Error}");
        Assert.DoesNotContain("   at ", ran.Error);
        Assert.All(Texts(expected["stderr"]), text =>
            Assert.True(ran.Error.Contains(text), $"No \"{text}\" in: {ran.Error}")
        );
        Assert.All(Texts(expected["stdout"]), text =>
            Assert.True(ran.Out.Contains(text), $"No \"{text}\" in: {ran.Out}")
        );
        Assert.All(Texts(expected["stdout_not"]), text => Assert.DoesNotContain(text, ran.Out));

        foreach (
            var (key, value) in expected.Where(pair => pair.Key is not ("exit" or "stderr" or "stdout" or "stdout_not"))
        )
        {
            CheckResult(key, value, results);
        }
    }

    private static void CheckResult(string key, JsonNode expected, string results)
    {
        var summary = Read(results, "summary.json");
        switch (key)
        {
            case "link_count":
                AssertNear(expected, summary[key], 0.01);
                break;
            case "mean_minutes":
                AssertNear(expected, summary[key], 0.005);
                break;
            case "objective_value":
                AssertNear(expected, summary[key], 1e-6);
                break;
            case "at_most":
                Assert.All(expected.AsObject(), most =>
                    Assert.InRange((double)summary[most.Key], 0, (double)most.Value)
                );
                break;
            case "at_least":
                Assert.All(expected.AsObject(), least =>
                    Assert.InRange((double)summary[least.Key], (double)least.Value, 1e300)
                );
                break;
            case "stations":
                Assert.Equal(Texts(expected).Order(), Texts(summary[key]).Order());
                break;
            case "warnings":
                var codes = summary[key].AsArray().Select(warning => (string)warning["code"]);
                Assert.Subset(codes.ToHashSet(), Texts(expected).ToHashSet());
                break;
            case "names":
                var named = Areas(results);
                Assert.All(expected.AsObject(), area =>
                    Assert.Equal((string)area.Value, (string)named[area.Key]["name"])
                );
                break;
            case "points":
                var placed = Areas(results);
                Assert.All(expected.AsObject(), area => Assert.InRange(Metres(placed[area.Key], area.Value), 0, 10));
                break;
            default:
                Assert.Equal(expected.ToJsonString(), summary[key].ToJsonString());
                break;
        }
    }

    private static void AssertNear(JsonNode expected, JsonNode found, double share) =>
        Assert.Equal((double)expected, (double)found, (double)expected * share);

    private static string[] Texts(JsonNode list) => [.. list?.AsArray().Select(text => (string)text) ?? []];

    private static JsonNode Read(string results, string file) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(results, file)));

    private static Dictionary<string, JsonNode> Areas(string results) =>
        Read(results, "assignments.geojson")["features"]
            .AsArray()
            .Select(feature => feature["properties"])
            .ToDictionary(area => (string)area["area_id"]);

    private static double Metres(JsonNode area, JsonNode point)
    {
        var east = ((double)area["lon"] - (double)point[0]) * Math.Cos(double.DegreesToRadians((double)point[1]));
        var north = (double)area["lat"] - (double)point[1];
        return MetresInADegree * double.Hypot(east, north);
    }
}
