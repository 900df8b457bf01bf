using System.Text;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Input;

public class GeoJsonTests : Desk
{
    private static readonly string[] Three =
    [
        Area("A", Box(0, 0), 10),
        Area("B", Box(1000, 0), 20),
        Area("C", Box(2000, 0), 40),
    ];

    public static TheoryData<string, string> Spellings =>
        new()
        {
            { "one a line", string.Join('\n', Three) },
            { "record separators", string.Concat(Three.Select(feature => $"\x1E{feature}\n")) },
            { "an array", $"[{string.Join(',', Three)}]" },
            {
                "members in another order",
                $$"""{"features":[{{string.Join(',', Three)}}],"bbox":[0,0,1,1],"type":"FeatureCollection"}"""
            },
            {
                "clockwise",
                Collection(
                    Area("A", Polygon(Made.Path(0, 0, 0, 1000, 1000, 1000, 1000, 0, 0, 0)), 10),
                    Three[1],
                    Three[2]
                )
            },
            {
                "unclosed",
                Collection(Area("A", Polygon(Made.Path(0, 0, 1000, 0, 1000, 1000, 0, 1000)), 10), Three[1], Three[2])
            },
            {
                "heights and measures",
                System.Text.RegularExpressions.Regex.Replace(Collection(Three), @"(\d)\]", "$1,12.5,7]")
            },
            {
                "a geometry collection",
                Collection(
                    Area("A", $$"""{"type":"GeometryCollection","geometries":[{{Point(5, 5)}},{{Box(0, 0)}}]}""", 10),
                    Three[1],
                    Three[2]
                )
            },
            {
                "foreign members",
                Collection(Three)
                    .Replace(
                        "{\"type\":\"Polygon\",",
                        "{\"note\":{\"type\":\"x\"},\"bbox\":[1,2,3,4],\"type\":\"Polygon\","
                    )
            },
            {
                "a feature id as well",
                Collection(Three).Replace("{\"type\":\"Feature\",", "{\"type\":\"Feature\",\"id\":7,")
            },
            { "numbers as text", Collection(Three).Replace(":10}", ":\" 10 \"}").Replace(":20}", ":2e1}") },
        };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Any_ordinary_spelling_gives_the_same_plan(string kind, string text)
    {
        Write(kind + ".dat", text);
        // From C: 10 people at 3 minutes and 20 at 1.5.
        Assert.Equal(60, (double)Solve($"solve '~{kind}.dat' --id id -p 1")["objective_value"], 1e-4);
        Assert.Equal(["C"], StationIds);
        Assert.Empty(WarningCodes);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_byte_order_mark_says_the_encoding(string encoding)
    {
        Write("a.json", Collection(Three).Replace("\"C\"", "\"Łódź\""), Encoding.GetEncoding(encoding));
        Solve("solve ~a.json --id id -p 1");
        Assert.Equal(["Łódź"], StationIds);
    }

    [Fact]
    public void A_bare_feature_is_one_area_and_ids_stay_as_stored()
    {
        foreach (var id in new[] { "007", "2021-03-04T00:00:00" })
        {
            Write("a.json", Area(id, Box(0, 0)));
            Solve("solve ~a.json --id id -p 1");
            Assert.Equal([id], StationIds);
        }
    }

    [Fact]
    public void TopoJSON_is_stitched_from_its_shared_arcs()
    {
        Write(
            "a.json",
            """
            {"transform":{"scale":[0.01,0.01],"translate":[30,0]},
             "arcs":[[[1,0],[0,1]],[[1,1],[-1,0],[0,-1],[1,0]],[[1,0],[1,0],[0,1],[-1,0]]],"type":"Topology",
             "objects":{"wards":{"type":"GeometryCollection","geometries":[
             {"type":"Polygon","arcs":[[0,1]],"id":"W","properties":{"pop":1}},
             {"type":"Polygon","arcs":[[2,-1]],"id":"E","properties":{"pop":2}}]}}}
            """
        );
        Solve("solve ~a.json -p 1");
        Assert.Equal(["W-E"], Links());
        Assert.Equal(30.015, AreaValues("lon")["E"], 1e-7);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("{\"type\":\"FeatureCollection\",\"features\":[]}", "no polygons")]
    [InlineData("{\"error\":\"not found\"}", "not GeoJSON")]
    [InlineData("<!DOCTYPE html><html></html>", "web page")]
    [InlineData("{\"features\":[{\"attributes\":{},\"geometry\":{\"rings\":[]}}]}", "Esri JSON")]
    [InlineData("{\"type\":\"FeatureCollection\",\"features\":[\n{\"type\":\"Feature\",\"geometry\":null}", "line 2")]
    [InlineData(
        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[0,0],[1,1]]}}",
        "holds lines"
    )]
    [InlineData("{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[532948,181895]}}", "--crs")]
    [InlineData(
        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[-33.9,151.2]}}",
        "wrong way round"
    )]
    public void A_file_that_is_no_set_of_areas_is_refused_for_what_it_is(string text, string cause)
    {
        Write("a.json", text);
        Run("solve ~a.json --equal-demand -p 1").Refused(2, "a.json", cause);
    }

    [Theory]
    [InlineData("EPSG:99999", "not a coordinate system that we know")]
    [InlineData("EPSG:3031", "Antarctic Polar Stereographic")]
    [InlineData("EPSG:27700", "look like degrees")]
    public void A_coordinate_system_that_cannot_be_right_is_refused_by_name(string crs, string cause)
    {
        Write(
            "a.json",
            crs.EndsWith("3031", StringComparison.Ordinal)
                ? Area("A", """{"type":"Point","coordinates":[5000,5000]}""")
                : Strip(1, 2)
        );
        Run($"solve ~a.json -p 1 --crs {crs}").Refused(2, cause, "--crs");
    }
}
