using System.IO.Compression;
using System.Text;
using SpatialPMedian.Input;

namespace SpatialPMedian.Tests.Input;

/// <summary>Archives, formats that we don't read, and downloads that are only part of a layer.</summary>
public class PackingTests : Reading
{
    private static readonly byte[] Table = "id,lon,lat\nA,1.5,2.5\nB,1.6,2.6\n"u8.ToArray();

    [Theory]
    [InlineData(932, "東京都の消防署", "大阪府の消防署")]
    [InlineData(936, "北京市消防站", "上海市消防站")]
    [InlineData(866, "Пожарные части", "Больницы города")]
    [InlineData(850, "Köln Süd", "Köln Säd")]
    [InlineData(65001, "Łódź", "Ło\u0301dz")]
    public void Names_in_a_legacy_code_page_are_read(int page, string one, string other)
    {
        using (var zip = ZipFile.Open(At("a.zip"), ZipArchiveMode.Create, CodePage(page)))
        {
            zip.CreateEntryFromFile(Write("one", Table), one + ".csv");
            zip.CreateEntryFromFile(Write("other", "id,lon,lat\nC,1.5,2.5\n"), other + ".csv");
        }
        Run("solve ~a.zip -p 1").Refused(2, "several layers", one, other);
        Assert.Equal("C", Read("a.zip", layer: other).Features.Single().Text(0));
    }

    [Theory]
    [InlineData("tracts.txt", "readme.txt")]
    [InlineData("export", "metadata.csv")]
    [InlineData("tracts.csv", "columns.txt")]
    public void A_zipped_table_is_found_whatever_its_ending_and_notes_beside_it_are_passed_over(
        string table,
        string notes
    )
    {
        Write("a.zip", Shapefiles.Zip((notes, "id,the code\nlon,degrees east\n"u8.ToArray()), (table, Table)));
        Assert.Equal(2, Read("a.zip", Wanted.Table).Features.Count(row => row.Text(2).Length > 0));
    }

    [Fact]
    public void A_gzip_file_of_several_members_is_read_whole_or_not_at_all()
    {
        byte[] emptyMember = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, .. new byte[8]];
        byte[] whole = [.. Gzipped(Table[..15]), .. Gzipped(Table[15..])];
        Assert.All([whole, [.. whole, .. emptyMember]], (byte[] bytes) =>
        {
            Write("a.gz", bytes);
            Assert.Equal(2, Read("a.gz").Features.Count);
        });

        Assert.All([whole[..^12], [.. whole[..^12], .. new byte[40]]], (byte[] bytes) =>
        {
            Write("a.gz", bytes);
            Run("inspect ~a.gz").Refused(2, "a.gz can't be read");
        });
    }

    [TheoryNeeding("ogr2ogr")]
    [InlineData("OpenFileGDB", "a.gdb", "a.gdb/a00000001.gdbtable", "Geodatabase")]
    [InlineData("MapInfo File", "a.tab", "a.dat", "MapInfo")]
    [InlineData("MapInfo File", "a.mif", "a.mid", "MapInfo")]
    [InlineData("GML", "a.gml", "a.gml", "GML")]
    [InlineData("FlatGeobuf", "a.fgb", "a.fgb", "FlatGeobuf")]
    [InlineData("SQLite", "a.sqlite", "a.sqlite", "SpatiaLite")]
    [InlineData("ODS", "a.ods", "a.ods", "OpenDocument")]
    public void A_format_that_we_dont_read_is_refused_by_name_loose_or_zipped(
        string driver,
        string main,
        string part,
        string name
    )
    {
        Write("town.json", Made.Strip(1, 2));
        Directory.CreateDirectory(At("given"));
        Shell.Run("ogr2ogr", ["-f", driver, "given/" + main, "town.json"], Folder).Succeeded();
        ZipFile.CreateFromDirectory(At("given"), At("a.zip"));

        var mend = name == "OpenDocument" ? ".xlsx" : "ogr2ogr -f GPKG converted.gpkg";
        Assert.All([$"given/{main}", $"given/{part}", "a.zip"], file => Run($"inspect ~{file}").Refused(2, name, mend));
    }

    [Theory]
    [InlineData("PAR1\x15\x04\0\0\0", "Parquet")]
    [InlineData("7z\u00BC\u00AF'\x1C\0\x04", "7-Zip")]
    [InlineData("<ows:ExceptionReport xmlns:gml='http://www.opengis.net/gml'/>", "server's error")]
    [InlineData("<wfs:FeatureCollection outputFormat='kml'/>", "GML")]
    [InlineData("""{"error":{"code":400,"message":"Invalid URL"}}""", "Invalid URL")]
    public void Other_files_are_refused_for_what_they_are(string start, string name)
    {
        Write("download", Encoding.Latin1.GetBytes(start));
        Run("inspect ~download").Refused(2, name);
    }

    [Theory]
    [InlineData(""" "exceededTransferLimit": true """, "exceededTransferLimit")]
    [InlineData(""" "properties": {"exceededTransferLimit": true} """, "exceededTransferLimit")]
    [InlineData(""" "numberMatched": "unknown", "totalFeatures": 4835 """, "2 of 4,835")]
    [InlineData(""" "numberReturned": 2, "links": [{"rel": "next", "href": "items?offset=2"}] """, "next page")]
    [InlineData(""" "numberMatched": 2, "links": [{"rel": "next", "href": "items?offset=2"}] """, "")]
    [InlineData(""" "exceededTransferLimit": false, "links": [{"rel": "self"}] """, "")]
    public void A_download_that_says_it_is_only_a_page_is_marked(string members, string clause)
    {
        var cutShort = ReadText($"{Made.Strip(1, 2)[..^1]},{members}}}").CutShort;
        if (clause == "")
            Assert.Null(cutShort);
        else
            Assert.Contains(clause, cutShort);
    }

    [Fact]
    public void All_the_pages_one_after_another_are_a_whole_download()
    {
        var page = Made.Strip(1, 2)[..^1] + ",\"numberMatched\":4}";
        Assert.Null(ReadText($"{page}\n{page}").CutShort);
    }

    private static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(bytes);
        return packed.ToArray();
    }
}
