using System.IO.Compression;
using System.Text;
using K4os.Compression.LZ4;
using OsmSharp.Streams;
using SpatialPMedian.Travel.Roads.Osm;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

/// <summary>
/// The forms of an OpenStreetMap file. Each made one holds a primary road of 1 km, which takes a minute.
/// </summary>
public class ExtractTests : RoadDesk
{
    private const string Primary = """<tag k="highway" v="primary"/>""";
    private const string Way = $"""<way id="5"><nd ref="1"/><nd ref="-2"/>{Primary}</way>""";

    private static readonly string Nodes =
        $"""<node id="1" lat="0" lon="30"/><node id="-2" lat="0" lon="{Lon(1000)}"/>""";
    private static readonly long[] Longitudes = [300_000_000, (long)(Lon(1000) * 1e7)];

    private static byte[] Varint(long value) =>
        (ulong)value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >>> 7)];

    private static byte[] Number(int field, long value) => [.. Varint(field << 3), .. Varint(value)];

    private static long Zigzag(long value) => (value << 1) ^ (value >> 63);

    private static byte[] Message(int field, params byte[][] parts) =>
        [.. Varint(field << 3 | 2), .. Varint(parts.Sum(part => part.Length)), .. parts.SelectMany(part => part)];

    private static byte[] Text(int field, string text) => Message(field, Encoding.UTF8.GetBytes(text));

    private static byte[] Deltas(int field, params long[] pair) =>
        Message(field, Varint(Zigzag(pair[0])), Varint(Zigzag(pair[1] - pair[0])));

    private static byte[] Packed(byte[] bytes, Func<Stream, Stream> packer)
    {
        var packed = new MemoryStream();
        using (var stream = packer(packed))
            stream.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Blob(string type, byte[] block, string packing = "raw")
    {
        var lz4 = new byte[LZ4Codec.MaximumOutputSize(block.Length)];
        byte[] content = packing switch
        {
            "zlib" => Message(3, Packed(block, to => new ZLibStream(to, CompressionLevel.Fastest))),
            "lz4" => Message(6, lz4[..LZ4Codec.Encode(block, lz4)]),
            "zstd" => Message(7, Packed(block, to => new SharpCompress.Compressors.ZStandard.CompressionStream(to))),
            _ => Message(1, block),
        };
        byte[] blob = [.. content, .. Number(2, block.Length)];
        byte[] header = [.. Text(2, new('x', 100)), .. Text(1, type), .. Number(3, blob.Length)];
        return [0, 0, 0, (byte)header.Length, .. header, .. blob];
    }

    private static byte[] Block(byte[] group, params byte[][] grid) =>
        [
            .. Message(2, group),
            .. Message(1, Text(1, ""), Text(1, "highway"), Text(1, "primary")),
            .. grid.SelectMany(field => field),
        ];

    private static byte[] Pbf(string form, string feature = "DenseNodes")
    {
        byte[] PlainNode(int k) => Message(1, Number(1, Zigzag(k + 1)), Number(8, 0), Number(9, Zigzag(Longitudes[k])));

        var onlyVersions = Message(5, Message(1, [1, 1]));
        var nodes = form switch
        {
            "plain nodes" => Block([.. PlainNode(0), .. PlainNode(1)]),
            "own grid" => Block(
                Message(2, Deltas(1, 1, 2), Deltas(8, -7, -7), Deltas(9, 0, (Longitudes[1] - Longitudes[0]) / 10)),
                Number(17, 1000),
                Number(19, 7000),
                Number(20, 30_000_000_000)
            ),
            "places on ways" => Block([]),
            _ => Block(Message(2, Deltas(1, 1, 2), onlyVersions, Deltas(8, 0, 0), Deltas(9, Longitudes))),
        };
        byte[] ids = form == "unpacked lists" ? [.. Number(8, Zigzag(1)), .. Number(8, Zigzag(1))] : Deltas(8, 1, 2);
        byte[] places = form == "places on ways" ? [.. Deltas(9, 0, 0), .. Deltas(10, Longitudes)] : [];
        var ways = Block(Message(3, Number(1, 5), Message(2, [1]), Message(3, [2]), ids, places));
        return
        [
            .. Blob("OSMHeader", [.. Text(4, "OsmSchema-V0.6"), .. Text(4, feature)]),
            .. Blob("OSMData", ways, form),
            .. Blob("Unknown", [0xFF]),
            .. Blob("OSMData", nodes, form),
        ];
    }

    [Theory]
    [InlineData("raw")]
    [InlineData("zlib")]
    [InlineData("lz4")]
    [InlineData("zstd")]
    [InlineData("plain nodes")]
    [InlineData("own grid")]
    [InlineData("places on ways")]
    [InlineData("unpacked lists")]
    public void Every_form_of_PBF_is_read(string form)
    {
        Write("r.pbf", Pbf(form));
        Assert.Equal(1, Minutes("r.pbf", (0, 0), (1000, 0)));
    }

    [Fact]
    public void A_PBF_file_that_needs_an_unknown_feature_or_is_cut_short_is_refused()
    {
        Write("r.pbf", Pbf("raw", "Teleports"));
        Trip("r.pbf", (0, 0), (1000, 0)).Refused(2, "\"Teleports\"");
        Write("r.pbf", Pbf("raw")[..^3]);
        Trip("r.pbf", (0, 0), (1000, 0)).Refused(2, "cut short");
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    [InlineData("zip")]
    public void XML_is_read_however_it_is_packed_and_without_what_was_deleted(string packing)
    {
        const string Deleted =
            $"""<way id="6" action="delete"><nd ref="1"/><nd ref="-2"/>{Primary}<tag k="maxspeed" v="120"/></way>""";
        var xml = Encoding.UTF8.GetBytes(
            $"<?xml version='1.0'?><!-- a --><osm><note>a</note>{Way}{Deleted}{Nodes}</osm>"
        );
        Stream Bzip2(Stream to) =>
            SharpCompress.Compressors.BZip2.BZip2Stream.Create(
                to,
                SharpCompress.Compressors.CompressionMode.Compress,
                false
            );

        Write("in/r.osm", xml);
        ZipFile.CreateFromDirectory(At("in"), At("r.zip"));
        byte[] bytes = packing switch
        {
            "gzip" => Packed(xml, to => new GZipStream(to, CompressionLevel.Fastest)),
            "bzip2" => [.. Packed(xml[..99], Bzip2), .. Packed(xml[99..], Bzip2)],
            "zip" => File.ReadAllBytes(At("r.zip")),
            _ => xml,
        };
        Write("r", bytes);
        Assert.Equal(1, Minutes("r", (0, 0), (1000, 0)));
    }

    [Fact]
    public void Overpass_may_put_the_positions_on_the_way_and_damaged_XML_never_crashes()
    {
        var places = $"""<nd ref="1" lat="0" lon="30"/><nd ref="2" lat="0" lon="{Lon(1000)}"/>""";
        Write("r.osm", $"""<osm><way id="5">{places}{Primary}</way></osm>""");
        Assert.Equal(1, Minutes("r.osm", (0, 0), (1000, 0)));
        Mutations.Survive(At("r.osm"), () => Trip("r.osm", (0, 0), (1000, 0)));
    }

    [Theory]
    [InlineData("<osm>*<remark> runtime error: Query timed out </remark></osm>", "only part of a download")]
    [InlineData("""<osm>*<way id="7" version="1"/><way id="7" version="2" visible="false"/></osm>""", "history")]
    [InlineData("<osmChange><create>*</create></osmChange>", "list of changes")]
    [InlineData("""{"osm3s":{},"elements":[]}""", "[out:xml]")]
    public void A_file_that_is_not_the_whole_of_todays_map_in_a_form_we_read_is_refused(string text, string cause)
    {
        Write("r.osm", text.Replace("*", Nodes + Way));
        Trip("r.osm", (0, 0), (1000, 0)).Refused(2, cause);
    }

    [FactNeeding("shared")]
    public void A_real_extract_reads_as_it_does_in_OsmSharp()
    {
        var path = Here.Shared("places/br-poa-osm/poa_osm.pbf");
        using var file = File.OpenRead(path);
        var theirs = new PBFOsmStreamSource(file).ToList();
        var ours = new PbfExtract(() => File.OpenRead(path), "", CancellationToken.None);

        Assert.Equal(
            theirs.OfType<OsmSharp.Way>().Select(way => (way.Nodes.Sum(), TagOf(way, "name"))),
            ours.Ways().Select(way => (way.Nodes.Sum(), way.Tags["name"]))
        );
        Assert.Equal(
            theirs
                .OfType<OsmSharp.Node>()
                .Select(node =>
                    (
                        node.Id.Value,
                        Math.Round(node.Latitude.Value - 2 * node.Longitude.Value, 7),
                        TagOf(node, "highway")
                    )
                ),
            ours.Nodes(_ => true)
                .Select(node => (node.Id, Math.Round(node.Latitude - 2 * node.Longitude, 7), node.Tags["highway"]))
        );

        static string TagOf(OsmSharp.OsmGeo thing, string key) =>
            thing.Tags is not null && thing.Tags.TryGetValue(key, out var value) ? value.Trim() : null;
    }
}
