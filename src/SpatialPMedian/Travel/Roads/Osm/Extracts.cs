using System.Text.RegularExpressions;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Formats;
using SpatialPMedian.Input.Text;
using GZipStream = System.IO.Compression.GZipStream;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// Tells an OpenStreetMap file by its content: PBF or XML, as it is or packed with gzip, bzip2 or zip.
/// </summary>
internal static partial class Extracts
{
    private const int HeadBytes = 66 << 10;

    /// <summary>Null for any other file.</summary>
    public static IExtract? Open(Source source, Run run) => LayerReader.Guarded(source, () =>
        {
            var files = DiskFiles.Of(source, run);
            var content = files.Open(files.Names[0]);
            if (ArchiveReader.IsZip(content.Head))
                content = InArchive(content, source) ?? content;
            return Open(content, source, run);
        });

    /// <summary>Large downloads are packed in parallel, as several streams end to end.</summary>
    public static Stream Bunzip(Stream packed) =>
        BZip2Stream.Create(packed, CompressionMode.Decompress, decompressConcatenated: true);

    public static BadInputException HoldsHistory(string fileName) =>
        new(
            $"{fileName} holds the map's history, with old and deleted roads. Use a current extract, "
                + "or make one with: osmium time-filter FILE -o roads.osm.pbf"
        );

    private static IExtract? Open(Content content, Source source, Run run)
    {
        var head = HeadOf(content);
        var text = TextDecoding.Head(head);
        var isPbf = PbfExtract.Opens(head);
        if (!isPbf && RootElement().Match(text).Groups[1].Value != "osm")
        {
            RefuseOtherForms(head, text, source);
            return null;
        }

        // This checks that a gzipped file is whole, which its stream alone does not.
        var whole = Gzip.IsPacked(content.Head) ? Gzip.Unpack(content, source) : content;
        return isPbf
            ? new PbfExtract(() => Unpacked(whole), source.Name, run.Cancellation)
            : new XmlExtract(() => Unpacked(whole), source.Name, run.Cancellation);
    }

    private static Content? InArchive(Content archive, Source source)
    {
        var files = new ZippedFiles(archive.ReadAll(), source);
        var extracts = files.Names.Where(name => ExtractName().IsMatch(name)).ToList();
        if (extracts.Count > 1)
        {
            throw new BadInputException(
                $"{source.Name} holds several extracts: {Words.List(extracts.Select(Words.Quote))}. "
                    + "Unpack the one that you mean."
            );
        }

        return extracts.Count == 1 ? files.Open(extracts[0]) : null;
    }

    private static byte[] HeadOf(Content content)
    {
        using var stream = Unpacked(content);
        var head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static Stream Unpacked(Content content)
    {
        if (Gzip.IsPacked(content.Head))
            return new GZipStream(content.Open(), System.IO.Compression.CompressionMode.Decompress);
        return content.Head.AsSpan().StartsWith("BZh"u8) ? Bunzip(content.Open()) : content.Open();
    }

    private static void RefuseOtherForms(byte[] head, string text, Source source)
    {
        if (RootElement().Match(text).Groups[1].Value == "osmChange")
            throw new BadInputException($"{source.Name} is a list of changes to OpenStreetMap. Use a whole extract.");

        if (head is [0xFF, 0xE0, 0x04, (byte)'o', (byte)'5', ..])
        {
            throw new BadInputException(
                $"{source.Name} is in the o5m format, which we don't read. "
                    + "Convert it with: osmium cat FILE -o roads.osm.pbf"
            );
        }

        if (text.Contains("\"osm3s\"") && text.Contains("\"elements\""))
        {
            throw new BadInputException(
                $"{source.Name} is Overpass's JSON, which we don't read. Ask for it again with [out:xml]."
            );
        }
    }

    [GeneratedRegex(@"^(?>[\s\uFEFF]+|<\?.*?\?>|<!--.*?-->|<![^>]*>)*<(\w+)", RegexOptions.Singleline)]
    private static partial Regex RootElement();

    [GeneratedRegex(@"\.(osm|pbf|osm\.xml)$", RegexOptions.IgnoreCase)]
    private static partial Regex ExtractName();
}
