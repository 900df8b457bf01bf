using System.Text;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Output;

public class FolderTests : Desk
{
    public FolderTests() => _ = (Write("a.json", Town(4, 3)), Write("now.csv", Sites(("S", 500, 500))));

    [Fact]
    public void A_run_that_fails_leaves_the_earlier_results_whole()
    {
        Solve("solve ~a.json -p 2");
        Directory.CreateDirectory(At("plan/closed_stations.qml"));
        var before = Hashes("plan");
        Run("solve ~a.json -p 3 --demand nothing").Refused(2);
        Run("solve ~a.json -p 3 --where id=T00 --where id=T02 --where id=T11 --strict")
            .Refused(2, "--strict", "[islands]");
        Run("solve ~a.json --existing ~now.csv --add 1").Refused(2, "closed_stations.qml");
        Assert.Equal(before, Hashes("plan"));
    }

    [Fact]
    public void Stale_results_go_but_never_an_input_or_a_file_of_the_users()
    {
        Solve("solve ~a.json --existing ~now.csv --add 1");
        Write("plan/notes.txt", "mine");
        Solve("solve ~a.json -p 2 --format gpkg");
        Assert.Equal(
            "assignments.csv notes.txt plan.gpkg report.html stations.csv summary.json",
            string.Join(' ', Hashes("plan").Keys)
        );
        Run("solve ~a.json --existing ~plan/stations.csv --add 1").Refused(2, "is an input");
        Directory.CreateSymbolicLink(At("link"), At("plan"));
        Run("solve ~a.json --existing ~link/stations.csv --add 1").Refused(2, "is an input");
        Write("other/stations.csv", "mine");
        Run("solve ~a.json -p 2 -o ~other").Refused(2, "not an earlier result");
        Run("solve ~a.json -p 2 -o ~a.json").Refused(2, "is a file");
    }

    [Fact]
    public void A_run_killed_among_its_renames_is_undone_by_the_next()
    {
        Solve("solve ~a.json -p 2");
        var before = Hashes("plan");
        Write("plan/.pmedian-writing/old/stations.csv", File.ReadAllBytes(At("plan/stations.csv")));
        _ = (
            Write("plan/stations.csv", "newer"),
            Write("plan/.pmedian-writing/added/plan.gpkg", ""),
            Write("plan/plan.gpkg", "newer"),
            Write("plan/.pmedian-writing/new/summary.json", "newer")
        );
        Run("solve ~a.json --existing ~plan/assignments.csv --add 0").Refused(2, "is an input");
        Assert.Equal(before, Hashes("plan"));
    }

    [Fact]
    public void Text_stays_text_in_a_spreadsheet_and_in_a_style()
    {
        Write(
            "a.json",
            Collection(
                Feature(
                    Box(0, 0),
                    new
                    {
                        id = "=1+1",
                        name = "@é \"x\";\u0001</a>",
                        pop = 1,
                    }
                )
            )
        );
        Solve("solve ~a.json --id id -p 1");
        Assert.StartsWith("'=1+1,\"'@é \"\"x\"\";", File.ReadAllLines(At("plan/stations.csv"))[1]);
        Assert.Equal(Encoding.UTF8.Preamble, File.ReadAllBytes(At("plan/stations.csv")).AsSpan(0, 3));
        Assert.Equal(
            "@é \"x\"; </a>",
            System
                .Xml.Linq.XDocument.Load(At("plan/service_areas.qml"))
                .Descendants("category")
                .Single()
                .Attribute("label")
                .Value
        );
    }

    [Fact]
    public void Neighbouring_service_areas_never_share_a_colour()
    {
        Write("a.json", Town(9, 9));
        Solve("solve ~a.json -p 30 --method swap");
        var style = System.Xml.Linq.XDocument.Load(At("plan/service_areas.qml"));
        var colours = style
            .Descendants("category")
            .Select(category => category.Attribute("value").Value)
            .Zip(
                style
                    .Descendants("Option")
                    .Where(option => option.Attribute("name")?.Value == "color")
                    .Select(option => option.Attribute("value").Value)
            )
            .ToDictionary();
        var stations = Layer("assignments")
            .ToDictionary(area => (string)area["area_id"], area => (string)area["station_id"]);
        Assert.All(
            Links().Select(link => link.Split('-')).Where(ends => stations[ends[0]] != stations[ends[1]]),
            ends => Assert.NotEqual(colours[stations[ends[0]]], colours[stations[ends[1]]])
        );
    }

    [FactNeeding("python:osgeo_utils")]
    public void The_GeoPackage_passes_GDALs_validator()
    {
        Solve("solve ~a.json --existing ~now.csv --add 2 --format gpkg");
        Assert.Equal(
            new Ran(0, "", ""),
            Shell.Run(
                Here.Python,
                ["-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", At("plan/plan.gpkg")]
            )
        );
    }
}
