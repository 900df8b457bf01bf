using System.Buffers.Binary;
using System.Text;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// An .osm.pbf file, as fileformat.proto frames it: a series of blobs, each behind a header that gives its type and
/// size, and each header behind its own length.
/// </summary>
internal sealed class PbfExtract(Func<Stream> open, string fileName, CancellationToken cancellation) : IExtract
{
    private const int MostHeaderBytes = 64 << 10;
    private const int TypeField = 1;
    private const int SizeField = 3;
    private const int RequiredFeatureField = 4;

    private static readonly string[] KnownFeatures =
    [
        "OsmSchema-V0.6",
        "DenseNodes",
        "LocationsOnWays",
        "Has_Metadata",
        "Sort.Type_then_ID",
        "Sort.Geographic",
    ];

    public static bool Opens(ReadOnlySpan<byte> head) => head is [0, 0, ..] && head.IndexOf("OSMHeader"u8) >= 0;

    public IEnumerable<OsmWay> Ways() => Blocks().SelectMany(block => block.Ways());

    public IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted) => Blocks().SelectMany(block => block.Nodes(isWanted));

    private IEnumerable<PbfBlock> Blocks()
    {
        using var stream = open();
        while (NextHeader(stream) is { } header)
        {
            cancellation.ThrowIfCancellationRequested();
            var blob = Take(stream, header.BlobBytes, PbfBlob.MostBytes);

            // The format asks a reader to pass over blobs of any other type.
            if (header.Type == "OSMHeader")
                CheckFeatures(PbfBlob.Unpack(blob));
            else if (header.Type == "OSMData")
                yield return new PbfBlock(PbfBlob.Unpack(blob));
        }
    }

    private static BlobHeader? NextHeader(Stream stream)
    {
        Span<byte> length = stackalloc byte[4];
        var count = stream.ReadAtLeast(length, length.Length, throwOnEndOfStream: false);
        if (count == 0)
            return null;
        if (count < length.Length)
            throw CutShort();

        var header = new BlobHeader("", -1);
        var fields = new ProtoReader(Take(stream, BinaryPrimitives.ReadInt32BigEndian(length), MostHeaderBytes));
        while (fields.MoveNext())
        {
            if (fields.Field == TypeField)
                header = header with { Type = Encoding.UTF8.GetString(fields.Bytes.Span) };
            else if (fields.Field == SizeField)
                header = header with { BlobBytes = fields.Number };
        }
        return header;
    }

    private static byte[] Take(Stream stream, long count, int most)
    {
        if (count < 0 || count > most)
            throw new InvalidDataException("it is damaged.");

        var bytes = new byte[count];
        var read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return read == count ? bytes : throw CutShort();
    }

    private void CheckFeatures(ReadOnlyMemory<byte> headerBlock)
    {
        var fields = new ProtoReader(headerBlock);
        while (fields.MoveNext())
        {
            if (fields.Field != RequiredFeatureField)
                continue;

            var feature = Encoding.UTF8.GetString(fields.Bytes.Span);
            if (feature == "HistoricalInformation")
                throw Extracts.HoldsHistory(fileName);
            if (!KnownFeatures.Contains(feature))
                throw NeedsFeature(feature);
        }
    }

    private BadInputException NeedsFeature(string feature) =>
        new(
            $"{fileName} needs a reader that knows {Words.Quote(feature)}, which ours does not. "
                + "Write it again as a plain .osm.pbf file with the program that made it."
        );

    private static InvalidDataException CutShort() => new("it is cut short.");

    private sealed record BlobHeader(string Type, long BlobBytes);
}
