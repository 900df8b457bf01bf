using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// dBASE tables, as loosely as GIS programs write them: repeated names, overfull numbers, decimal commas, bad dates.
/// A header of 32 bytes is followed by 32 for each column, and then by records of one width.
/// </summary>
internal sealed class DbfReader
{
    private const int HeaderBytes = 32;
    private const int ColumnBytes = 32;
    private const int LanguageByte = 29;
    private const byte EndOfColumns = 0x0D;
    private const byte AnsiLanguage = 0x57;
    private const int MostSampleBytes = 1_000_000;
    private const int BlockBytes = 1 << 20;

    private readonly Content content;
    private readonly int recordCount;
    private readonly int firstRecordAt;
    private readonly int recordBytes;
    private readonly List<Column> columns;

    /// <summary>Opens a table. Where there are shapes, it must have as many records.</summary>
    public DbfReader(Source source, IFiles files, string name, Content content, Run run, int? shapeCount = null)
    {
        this.content = content;
        recordCount = BinaryPrimitives.ReadInt32LittleEndian(content.Head.AsSpan(4));
        firstRecordAt = BinaryPrimitives.ReadUInt16LittleEndian(content.Head.AsSpan(8));
        recordBytes = BinaryPrimitives.ReadUInt16LittleEndian(content.Head.AsSpan(10));
        columns = firstRecordAt <= content.Length ? Columns(Header()) : [];

        if (!IsWhole)
            throw new InvalidDataException($"{Path.GetFileName(name)} is damaged or cut short.");
        if (shapeCount is { } shapes && shapes != recordCount)
            throw Mismatched(source, shapes, name, recordCount);
        Limits.Check(recordCount, Limits.TableRows, "rows", source.Name);
        Limits.Check((long)recordCount * columns.Count, Limits.Cells, "cells", source.Name);

        var foreign = ForeignText();
        var declared = EncodingBeside(files, name) ?? EncodingOfLanguage(content.Head[LanguageByte], foreign);
        Encoding = TextDecoding.Choose(foreign, declared, source, run);
        Fields = Layer.Distinct(columns.Select(column => Encoding.GetString(column.Name).Trim()));
    }

    public Encoding Encoding { get; }

    public string[] Fields { get; }

    private bool IsWhole
    {
        get
        {
            var recordsFit = firstRecordAt + (long)recordCount * recordBytes <= content.Length;
            var columnsFit = recordCount == 0 || 1 + columns.Sum(column => column.Width) <= recordBytes;
            return recordCount >= 0 && recordsFit && columnsFit;
        }
    }

    /// <summary>The format has no signature. It opens with a version, a date, and a count that is never vast.</summary>
    public static bool IsDbf(byte[] bytes)
    {
        if (bytes.Length <= HeaderBytes)
            return false;

        var isKnownVersion = bytes[0] is 0x03 or 0x04 or 0x05 or 0x30 or 0x31 or 0x32 or 0x83 or 0x8B or 0xF5;
        var isDate = bytes[2] <= 12 && bytes[3] <= 31;
        return isKnownVersion && isDate && bytes[7] == 0;
    }

    public static Layer Read(Source source, IFiles files, string name, Content content, Run run)
    {
        var table = new DbfReader(source, files, name, content, run);
        var store = new RowStore(source, table.Fields);
        foreach (var row in table.Rows(run, finish: row => row))
            store.Add(row);
        return new(source, "dBASE table", table.Fields, store.Rows) { Encoding = table.Encoding.WebName };
    }

    /// <summary>The rows that are not marked deleted, each as a step that runs on many threads leaves it.</summary>
    public IEnumerable<Feature> Rows(Run run, Func<Feature, Feature> finish) =>
        Blocks()
            .SelectMany(block => run.Workers.Map(block.Count, k => Row(block, k) is { } row ? finish(row) : null))
            .OfType<Feature>();

    private static Encoding? EncodingOfLanguage(byte language, byte[] foreignText) =>
        language == AnsiLanguage ? TextDecoding.AnsiPageOf(foreignText) : Encodings.OfLanguageByte(language);

    private static Encoding? EncodingBeside(IFiles files, string name) =>
        files.Sidecar(name, ".cpg") is { } page ? Encodings.Named(TextDecoding.Head(files.Open(page).Head)) : null;

    private static List<Column> Columns(ReadOnlySpan<byte> header)
    {
        var columns = new List<Column>();

        // A record's first byte says whether it is deleted.
        var offset = 1;
        for (var at = HeaderBytes; at + ColumnBytes <= header.Length && header[at] != EndOfColumns; at += ColumnBytes)
        {
            var name = Unpadded(header.Slice(at, 11)).ToArray();
            var type = char.ToUpperInvariant((char)header[at + 11]);
            var width = header[at + 16];
            columns.Add(new(name, type, offset, width));
            offset += width;
        }
        return columns;
    }

    private static object? ValueOf(char type, ReadOnlySpan<byte> cell, Encoding encoding) =>
        type switch
        {
            // FoxPro's binary integers, doubles and currency.
            'I' when cell.Length == 4 => (long)BinaryPrimitives.ReadInt32LittleEndian(cell),
            'B' when cell.Length == 8 => BinaryPrimitives.ReadDoubleLittleEndian(cell),
            'Y' when cell.Length == 8 => BinaryPrimitives.ReadInt64LittleEndian(cell) / 1e4,
            // Memos and objects, which lie in another file, binary stamps, and flags.
            'M' or 'B' or 'G' or 'P' or 'T' or '0' => null,
            _ when Unpadded(cell).IsEmpty => null,
            'N' or 'F' => NumberOf(Unpadded(cell)),
            _ => encoding.GetString(Unpadded(cell)),
        };

    private static object? NumberOf(ReadOnlySpan<byte> cell)
    {
        if (long.TryParse(cell, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
            return whole;

        // Asterisks are how dBASE writes a null or an overflow.
        var text = Encoding.ASCII.GetString(cell);
        if (text[0] == '*')
            return null;

        // Digits too many for a long are an id, which a double would round.
        if (text.All(char.IsAsciiDigit))
            return text;
        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : text;
    }

    private static ReadOnlySpan<byte> Unpadded(ReadOnlySpan<byte> cell)
    {
        var end = cell.IndexOf((byte)0);
        var used = end < 0 ? cell : cell[..end];
        return used.Trim((byte)' ');
    }

    private static BadInputException Mismatched(Source source, int shapeCount, string name, int rowCount) =>
        new(
            $"{source.Name} has {Words.Count(shapeCount, "shape")} but {Path.GetFileName(name)} has "
                + $"{Words.Count(rowCount, "row")}, so they can't be matched up. "
                + "Use the files of one download, unedited."
        );

    private byte[] Header()
    {
        using var stream = content.Open();
        var header = new byte[firstRecordAt];
        stream.ReadExactly(header);
        return header;
    }

    /// <summary>The records, some at a time. Each block is overwritten by the next.</summary>
    private IEnumerable<Block> Blocks()
    {
        using var stream = content.Open();
        stream.ReadExactly(new byte[firstRecordAt]);

        var perBlock = Math.Min(recordCount, BlockBytes / Math.Max(64, recordBytes));
        var bytes = new byte[perBlock * recordBytes];
        for (var first = 0; first < recordCount; first += perBlock)
        {
            var count = Math.Min(perBlock, recordCount - first);
            stream.ReadExactly(bytes, 0, count * recordBytes);
            yield return new(bytes, first, count, recordBytes);
        }
    }

    /// <summary>Null for a deleted row.</summary>
    private Feature? Row(Block block, int place)
    {
        var record = block.Record(place);
        var values = new object?[columns.Count];
        for (var field = 0; field < values.Length; field++)
            values[field] = ValueOf(columns[field].Type, columns[field].CellIn(record), Encoding);
        return record[0] == '*' ? null : new Feature(block.FirstRow + place + 1, null, values);
    }

    /// <summary>The names, and the text cells that hold more than ASCII, a line each.</summary>
    private byte[] ForeignText()
    {
        var text = columns.SelectMany(column => column.Name.Append((byte)'\n')).ToList();
        foreach (var block in Blocks().TakeWhile(_ => text.Count < MostSampleBytes))
        {
            for (var place = 0; place < block.Count; place++)
                AddForeignCells(block.Record(place), text);
        }
        return [.. text];
    }

    private void AddForeignCells(ReadOnlySpan<byte> record, List<byte> text)
    {
        if (Ascii.IsValid(record))
            return;

        foreach (var column in columns.Where(column => column.Type == 'C'))
        {
            var cell = Unpadded(column.CellIn(record));
            if (!Ascii.IsValid(cell))
                text.AddRange([.. cell, (byte)'\n']);
        }
    }

    private sealed record Block(byte[] Bytes, int FirstRow, int Count, int RecordBytes)
    {
        public ReadOnlySpan<byte> Record(int place) => Bytes.AsSpan(place * RecordBytes, RecordBytes);
    }

    private sealed record Column(byte[] Name, char Type, int Offset, int Width)
    {
        public ReadOnlySpan<byte> CellIn(ReadOnlySpan<byte> record) => record.Slice(Offset, Width);
    }
}
