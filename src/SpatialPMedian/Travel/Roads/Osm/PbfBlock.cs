using System.Text;

namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// One PrimitiveBlock of osmformat.proto. It has its own strings and its own grid for positions. Lists of ids and
/// positions hold the difference from each to the next. Metadata is never looked at, so any part of it may be absent.
/// </summary>
internal sealed class PbfBlock
{
    private readonly List<ReadOnlyMemory<byte>> groups = [];
    private readonly List<ReadOnlyMemory<byte>> rawStrings = [];
    private readonly string?[] strings;
    private readonly long nanodegreesPerStep = 100;
    private readonly long latitudeOffset;
    private readonly long longitudeOffset;

    private enum BlockField
    {
        Strings = 1,
        Group = 2,
        Granularity = 17,
        LatitudeOffset = 19,
        LongitudeOffset = 20,
    }

    private enum GroupField
    {
        Node = 1,
        DenseNodes = 2,
        Way = 3,
    }

    public PbfBlock(ReadOnlyMemory<byte> block)
    {
        var fields = new ProtoReader(block);
        while (fields.MoveNext())
        {
            switch ((BlockField)fields.Field)
            {
                case BlockField.Strings:
                    rawStrings.AddRange(Members(fields.Bytes, field: 1));
                    break;
                case BlockField.Group:
                    groups.Add(fields.Bytes);
                    break;
                case BlockField.Granularity:
                    nanodegreesPerStep = fields.Number;
                    break;
                case BlockField.LatitudeOffset:
                    latitudeOffset = fields.Number;
                    break;
                case BlockField.LongitudeOffset:
                    longitudeOffset = fields.Number;
                    break;
            }
        }
        strings = new string?[rawStrings.Count];
    }

    public IEnumerable<OsmWay> Ways() => Members(GroupField.Way).Select(Way);

    public IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted)
    {
        var dense = Members(GroupField.DenseNodes).SelectMany(nodes => DenseNodes(nodes, isWanted));
        var plain = Members(GroupField.Node).Select(PlainNode).Where(node => isWanted(node.Id));
        return dense.Concat(plain);
    }

    private IEnumerable<ReadOnlyMemory<byte>> Members(GroupField kind) =>
        groups.SelectMany(group => Members(group, (int)kind));

    private static IEnumerable<ReadOnlyMemory<byte>> Members(ReadOnlyMemory<byte> message, int field)
    {
        var fields = new ProtoReader(message);
        while (fields.MoveNext())
        {
            if (fields.Field == field)
                yield return fields.Bytes;
        }
    }

    private static List<long> Numbers(ReadOnlyMemory<byte> message, int field)
    {
        var numbers = new List<long>();
        var fields = new ProtoReader(message);
        while (fields.MoveNext())
        {
            if (fields.Field == field)
                fields.AddTo(numbers);
        }
        return numbers;
    }

    private static List<long> RunningSums(ReadOnlyMemory<byte> message, int field)
    {
        var numbers = Numbers(message, field);
        var sum = 0L;
        for (var k = 0; k < numbers.Count; k++)
        {
            sum += ProtoReader.Signed(numbers[k]);
            numbers[k] = sum;
        }
        return numbers;
    }

    private OsmWay Way(ReadOnlyMemory<byte> way)
    {
        var ids = RunningSums(way, field: 8);
        var latitudes = RunningSums(way, field: 9);
        if (latitudes.Count == 0)
            return new([.. ids], TagsOf(way), []);

        var longitudes = RunningSums(way, field: 10);
        var places = ids.Select((id, k) => Node(id, longitudes[k], latitudes[k], Tags.None));
        return new([.. ids], TagsOf(way), [.. places]);
    }

    private OsmNode PlainNode(ReadOnlyMemory<byte> node)
    {
        var id = RunningSums(node, field: 1)[0];
        var latitude = RunningSums(node, field: 8)[0];
        var longitude = RunningSums(node, field: 9)[0];
        return Node(id, longitude, latitude, TagsOf(node));
    }

    private IEnumerable<OsmNode> DenseNodes(ReadOnlyMemory<byte> nodes, Func<long, bool> isWanted)
    {
        var ids = RunningSums(nodes, field: 1);
        var latitudes = RunningSums(nodes, field: 8);
        var longitudes = RunningSums(nodes, field: 9);

        // Keys and values alternate, and a 0 ends each node's. The list is empty where no node has any.
        var keysAndValues = Numbers(nodes, field: 10);
        var start = 0;
        for (var k = 0; k < ids.Count; k++)
        {
            var end = start;
            while (end < keysAndValues.Count && keysAndValues[end] != 0)
                end += 2;

            if (isWanted(ids[k]))
                yield return Node(ids[k], longitudes[k], latitudes[k], TagsBetween(keysAndValues, start, end));
            start = end + 1;
        }
    }

    private OsmNode Node(long id, long longitudeSteps, long latitudeSteps, Tags tags)
    {
        var longitude = (longitudeOffset + nanodegreesPerStep * longitudeSteps) / 1e9;
        var latitude = (latitudeOffset + nanodegreesPerStep * latitudeSteps) / 1e9;
        return new(id, longitude, latitude, tags);
    }

    private Tags TagsOf(ReadOnlyMemory<byte> nodeOrWay)
    {
        var keys = Numbers(nodeOrWay, field: 2);
        var values = Numbers(nodeOrWay, field: 3);
        return new([.. keys.Select((key, k) => Tag(key, values[k]))]);
    }

    private Tags TagsBetween(List<long> keysAndValues, int start, int end)
    {
        if (start == end)
            return Tags.None;

        var pairs = new KeyValuePair<string, string>[(end - start) / 2];
        for (var k = 0; k < pairs.Length; k++)
            pairs[k] = Tag(keysAndValues[start + 2 * k], keysAndValues[start + 2 * k + 1]);
        return new(pairs);
    }

    private KeyValuePair<string, string> Tag(long key, long value) => new(Text(key), Text(value));

    private string Text(long number) => strings[number] ??= Encoding.UTF8.GetString(rawStrings[(int)number].Span);
}
