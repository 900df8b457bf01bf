using System.IO.Compression;

namespace SpatialPMedian.Tests.Input;

/// <summary>
/// In the tests' own process, one reader may leave behind what another needs, and ICU is there. So each format plays
/// every part here in a process that reads nothing else. One batch covers the parts that can't share a scenario, and
/// one calibration the records.
/// </summary>
public class FreshProcessTests : Desk
{
    // Three kilometre squares in a row. The tables spell "Växjö" with separate accents, as macOS does.
    private const string Composed = "Växjö";
    private const string Decomposed = "Va\u0308xjo\u0308";

    private const int RecordCount = 160;

    private static readonly Dictionary<string, string> Scenarios = new()
    {
        ["by-road"] = """
            "demand_table": "table.*", "demand": "calls", "existing": "existing.*", "candidates": "candidates.*",
            "existing_id": "name", "candidates_id": "name", "add": 1, "roads": "roads.*", "roads_speed_field": "kmh"
            """,
        ["by-links"] = """ "demand_points": "incidents.*", "links": "links.*", "stations": 1 """,
        ["by-profile"] = """ "demand": "pop", "roads": "map.osm", "roads_profile": "profile.*", "stations": 1 """,
        ["by-matrix"] = """ "demand": "pop", "matrix": "matrix.*", "stations": 1 """,
    };

    [TheoryNeeding("python:osgeo")]
    [InlineData("geojson")]
    [InlineData("geojsonl")]
    [InlineData("topojson")]
    [InlineData("shp")]
    [InlineData("shp.zip")]
    [InlineData("gpkg")]
    [InlineData("kml")]
    [InlineData("kmz")]
    [InlineData("csv.gz")]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("dbf")]
    public void Every_format_plays_every_part(string ending)
    {
        WriteInputs(ending);
        foreach (var (name, keys) in Scenarios)
        {
            var scenario = $$"""{"format_version": 1, "areas": "areas.*", "id": "code", "strict": true, {{keys}}}""";
            Write($"{name}.json", scenario.Replace("*", ending));
        }

        Shell
            .Run(
                "dotnet",
                [Here.Pmedian, "batch", .. Scenarios.Keys.Select(name => name + ".json"), "-o", "plans"],
                Folder
            )
            .Succeeded();

        // The middle square's 20 calls are a kilometre from either station, at 60 km/h.
        var byRoad = Json("plans/by-road/summary.json");
        Assert.Equal(["East", "West"], byRoad["stations"].AsArray().Select(id => (string)id).Order());
        Assert.Equal(20.0 / 60, (double)byRoad["mean_minutes"], 0.01);

        // Two of three incidents are in the first square, and the third is half a minute away by the added link.
        Assert.Equal(0.5 / 3, (double)Json("plans/by-links/summary.json")["mean_minutes"], 0.001);

        // From either of the last two squares, the 6 people are 4 km away in all, at 30 km/h.
        Assert.Equal(8.0 / 6, (double)Json("plans/by-profile/summary.json")["mean_minutes"], 0.01);

        // From the last square, of 3 people, it is 2 minutes to 2 people and 3 minutes to 1.
        Assert.Equal(7.0 / 6, (double)Json("plans/by-matrix/summary.json")["mean_minutes"], 0.001);

        var calibrate =
            $"calibrate --existing existing.{ending} --incidents records.{ending} --incidents-minutes taken -o fit";
        Shell.Run("dotnet", [Here.Pmedian, .. calibrate.Split(' ')], Folder).Succeeded();
        Assert.Equal(RecordCount, (int)Json("fit/calibration.json")["records"]["used"]);
    }

    private static string Wkt(string type, params double[] metres)
    {
        var points = string.Join(
            ", ",
            metres.Chunk(2).Select(point => $"{Made.Lon(point[0]):F7} {Made.Lat(point[1]):F7}")
        );
        return type == "POLYGON" ? $"POLYGON (({points}))" : $"{type} ({points})";
    }

    private static string Square(double x) => Wkt("POLYGON", x, 0, x + 1000, 0, x + 1000, 1000, x, 1000, x, 0);

    private static string Point(double x) => Wkt("POINT", x, 500);

    private static string[] Record(int call) => [$"{3 + call / 40.0 + call % 3}", Point(600 + 15 * call)];

    private static string Street() =>
        $"""
            <osm version="0.6">
            <node id="1" lon="{Made.Lon(0)}" lat="{Made.Lat(500)}"/>
            <node id="2" lon="{Made.Lon(3000)}" lat="{Made.Lat(500)}"/>
            <way id="3"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way>
            </osm>
            """;

    private static Dictionary<string, List<string[]>> Tables() =>
        new()
        {
            ["areas"] =
            [
                ["code", "pop", "WKT"],
                ["A", "1", Square(0)],
                ["B", "2", Square(1000)],
                [Composed, "3", Square(2000)],
            ],
            ["table"] =
            [
                ["code", "calls"],
                ["A", "10"],
                ["B", "20"],
                [Decomposed, "30"],
            ],
            ["existing"] =
            [
                ["name", "WKT"],
                ["West", Point(500)],
            ],
            ["candidates"] =
            [
                ["name", "WKT"],
                ["Middle", Point(1500)],
                ["East", Point(2500)],
            ],
            ["incidents"] =
            [
                ["kind", "WKT"],
                ["fire", Point(100)],
                ["fall", Point(200)],
                ["fire", Point(2900)],
            ],
            ["records"] =
            [
                ["taken", "WKT"],
                .. Enumerable.Range(0, RecordCount).Select(Record),
            ],
            ["profile"] =
            [
                ["highway", "kmh"],
                ["residential", "30"],
            ],
            ["roads"] =
            [
                ["kmh", "WKT"],
                ["60", Wkt("LINESTRING", 0, 500, 3000, 500)],
            ],
            ["links"] =
            [
                ["from_id", "to_id", "minutes"],
                ["A", Decomposed, "0.5"],
            ],
            ["matrix"] =
            [
                ["site_id", "area_id", "minutes"],
                .. "A,A,0 A,B,4 A,C,3 B,A,4 B,B,0 B,C,2 C,A,3 C,B,2 C,C,0"
                    .Replace("C", Composed)
                    .Split(' ')
                    .Select(row => row.Split(',')),
            ],
        };

    private static byte[] Gzipped(string text)
    {
        using var packed = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(packed, CompressionLevel.Fastest)))
            writer.Write(text);
        return packed.ToArray();
    }

    private void WriteInputs(string ending)
    {
        Write("map.osm", Street());
        foreach (var (name, rows) in Tables())
        {
            var text = string.Concat(rows.Select(row => $"\"{string.Join("\",\"", row)}\"\n"));
            if (ending == "xls")
                Write($"{name}.xls", OldWorkbooks.Of(rows));
            else if (ending == "csv.gz")
                Write($"{name}.csv.gz", Gzipped(text));
            else
                Write($"plain/{name}.csv", text);
        }

        if (Directory.Exists(At("plain")))
            Shell.Run(Here.Python, [Here.Beside("Input/gdal_copies.py"), At("plain"), Folder, ending]).Succeeded();
    }
}
