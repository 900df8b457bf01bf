using SpatialPMedian.Input;
using SpatialPMedian.Running;
using SpatialPMedian.Solvers.Numerics;

namespace SpatialPMedian.Tests.Input;

public class FormatTests : Desk
{
    [FactNeeding("ogr2ogr")]
    public void One_place_in_every_format_three_systems_and_three_encodings_gives_the_same_links_and_stations()
    {
        Write(
            "town.json",
            Made.Town(6, 5)
                .Replace("Ward", "Côte")
                .Replace("[30.", "[5.")
                .Replace("[29.", "[4.")
                .Replace(",0.", ",52.")
                .Replace(",-0.00", ",51.99")
        );
        string Plan(string file)
        {
            Solve($"solve ~{file} --id id --name name --demand pop -p 4");
            return $"{Summary["stations"]} {string.Join(' ', Links())} {Layer("stations")[0]["name"]}";
        }

        var expected = Plan("town.json");
        string[] conversions =
        [
            "rd.shp -t_srs EPSG:28992 -lco ENCODING=CP1252",
            "utm.shp -t_srs EPSG:23031 -lco ENCODING=UTF-8",
            "laea.shp -t_srs EPSG:3035 -lco ENCODING=CP850",
            "web.shp.zip -t_srs EPSG:3857",
            "rd.gpkg -t_srs EPSG:28992",
            "z.gpkg -dim XYZM -nlt MULTISURFACE",
            "rd.geojson -t_srs EPSG:28992",
            "lines.geojsonl",
            "a.kml -f KML",
            "b.kmz -f LIBKML",
        ];
        Assert.All(conversions, conversion =>
        {
            Shell
                .Run("ogr2ogr", [conversion.Split(' ')[0], "town.json", .. conversion.Split(' ')[1..]], Folder)
                .Succeeded();
            Assert.Equal(expected, Plan(conversion.Split(' ')[0]));
        });
    }

    [FactNeeding("ogr2ogr")]
    public void A_GeoPackages_curves_become_lines_and_its_layers_are_chosen_by_name()
    {
        Write(
            "disc.csv",
            "id,pop,WKT\nD,1,\"CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(499000 0,500000 1000,501000 0),(501000 0,499000 0)))\"\n"
        );
        Write("row.json", Made.Strip(1, 2));
        Shell
            .Run("ogr2ogr", ["a.gpkg", "disc.csv", "-a_srs", "EPSG:32631", "-nlt", "CURVEPOLYGON"], Folder)
            .Succeeded();
        Shell.Run("ogr2ogr", ["a.gpkg", "row.json", "-update"], Folder).Succeeded();
        Run("solve ~a.gpkg -p 1").Refused(2, "--layer", "disc", "row");
        Solve("solve ~a.gpkg --layer disc -p 1");
        Assert.Equal(Math.PI / 2 / 0.9996 / 0.9996, (double)Layer("service_areas")[0]["area_km2"], 2e-4);
    }

    [FactNeeding("shared", "python:osgeo")]
    public void The_test_files_of_other_libraries_read_as_GDAL_reads_them()
    {
        var layers = Shell
            .Run(Here.Python, [Here.Beside("Input/gdal_readings.py"), Here.Shared("formats"), Folder])
            .Succeeded()
            .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line))
            .ToList();
        Assert.True(layers.Count > 35);
        Assert.All(layers, theirs =>
        {
            var source = new Source(new InputFile((string)theirs["path"]) { Layer = (string)theirs["layer"] }, "areas");
            var ours = LayerReader.Choose(source, LayerReader.Open(source, new Run(Workers.All)), Wanted.Table);
            Assert.Equal((int)theirs["count"], ours.Features.Count);
            Assert.Equal(
                (double)theirs["area"],
                ours.Features.Sum(feature => feature.Geometry?.Area ?? 0),
                1e-9 * (double)theirs["area"]
            );
            Assert.All(theirs["texts"].AsObject(), column =>
                Assert.Equal(
                    column.Value.AsArray().Select(text => (string)text),
                    ours.Features.Select(feature => feature.Text(int.Parse(column.Key)))
                )
            );
        });
    }

    [Fact]
    public void Kml_reads_nothing_but_itself()
    {
        Write("secret.txt", "SECRET");
        const string Body =
            "<Document><Placemark><name>NAME</name><Point><coordinates>30, 0, 5</coordinates></Point></Placemark></Document></kml>";
        Write(
            "a.kml",
            $"<!DOCTYPE kml [<!ENTITY x SYSTEM \"file://{At("secret.txt")}\">]><kml>{Body.Replace("NAME", "&x;")}"
        );
        var ran = Run("solve ~a.kml --equal-demand -p 1");
        ran.Refused(2, "a.kml");
        Assert.DoesNotContain("SECRET", ran.Error);
        Write(
            "a.kml",
            $"<?xml version='1.0' encoding='ISO-8859-2'?><kml>{Body.Replace("NAME", "Łódź &amp; co")}",
            CodePage(28592)
        );
        Solve("solve ~a.kml --equal-demand -p 1");
        Assert.Equal(["Łódź & co"], StationIds);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        using (var sparse = File.Create(At("bytes")))
            sparse.SetLength(Limits.FileBytes + 1);
        var bomb = Shapefiles.Zip(("a.shp", new byte[100]));
        BitConverter.GetBytes(2_100_000_000).CopyTo(bomb, bomb.AsSpan().IndexOf("PK\x01\x02"u8) + 24);
        Write("unpacked", bomb);
        Write("nesting", $"{{\"type\":\"Feature\",\"properties\":{{\"a\":{new string('[', 100_000)}");
        Write("levels", $"<kml>{string.Concat(Enumerable.Repeat("<Folder>", 100))}");
        Write("features", $"[{string.Concat(Enumerable.Repeat("{\"type\":\"Feature\"},", Limits.Features + 1))}");
        Write("fields", "a" + new string(',', Limits.Fields + 1) + "\n1,2");
        Write(
            "vertices",
            $$$"""
            {"arcs":[[{{{string.Join(',', Enumerable.Repeat("[0,0]", 20_000))}}}]],
             "objects":{"a":{"type":"Polygon","arcs":[[{{{string.Join(',', new int[6000])}}}]]}} }
            """
        );
        Assert.All(["bytes", "unpacked", "nesting", "levels", "features", "fields", "vertices"], limit =>
            Run($"solve ~{limit} -p 1").Refused(2, "past the limit", " " + limit)
        );
    }

    [TheoryNeeding("ogr2ogr")]
    [InlineData("a.geojson")]
    [InlineData("a.topojson")]
    [InlineData("a.shp")]
    [InlineData("a.dbf")]
    [InlineData("a.shx")]
    [InlineData("a.prj")]
    [InlineData("a.shp.zip")]
    [InlineData("a.gpkg")]
    [InlineData("a.kml")]
    [InlineData("a.csv")]
    [InlineData("a.xlsx")]
    public void A_mutated_file_gives_a_plan_or_exit_2(string name)
    {
        var main = name is "a.dbf" or "a.shx" or "a.prj" ? "a.shp" : name;
        Write("town.json", Made.Town(2, 2));
        Write("points.csv", "id,lon,lat,pop\nA,30.5,1.25,\"1,200\"\nB,30.25,1.5,7\n");
        if (name == "a.topojson")
        {
            Write(
                name,
                """
                {"type":"Topology","transform":{"scale":[0.01,0.01],"translate":[30,0]},
                "arcs":[[[1,0],[0,1]],[[1,1],[-1,0],[0,-1],[1,0]]],
                "objects":{"w":{"type":"Polygon","arcs":[[0,1]],"properties":{"pop":1}}}}
                """
            );
        }
        else
        {
            Shell
                .Run(
                    "ogr2ogr",
                    name is "a.csv" or "a.xlsx"
                        ? [main, "points.csv"]
                        : [main, "town.json", .. name == "a.kml" ? [] : new[] { "-t_srs", "EPSG:21036" }],
                    Folder
                )
                .Succeeded();
        }

        Run($"solve ~{main} --demand pop -p 1").Succeeded();
        Mutations.Survive(At(name), () => Run($"solve ~{main} --demand pop -p 1 --method swap"));
    }
}
