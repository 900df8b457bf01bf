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
    private const int MostSampleBytes = 1_000_000;

    private readonly byte[] bytes;
    private readonly int recordCount;
    private readonly int firstRecordAt;
    private readonly int recordBytes;
    private readonly List<Column> columns;

    private DbfReader(byte[] bytes)
    {
        this.bytes = bytes;
        recordCount = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(4));
        firstRecordAt = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8));
        recordBytes = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10));
        columns = Columns(bytes.AsSpan(0, firstRecordAt));
    }

    private bool IsWhole
    {
        get
        {
            var recordsFit = firstRecordAt + (long)recordCount * recordBytes <= bytes.Length;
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

    /// <summary>The rows that are not marked deleted. Where there are shapes, there must be as many records.</summary>
    public static Layer Read(Source source, IFiles files, string name, byte[] bytes, Run run, int? shapeCount = null)
    {
        var table = new DbfReader(bytes);
        if (!table.IsWhole)
            throw new InvalidDataException($"{Path.GetFileName(name)} is damaged or cut short.");
        if (shapeCount is { } shapes && shapes != table.recordCount)
            throw Mismatched(source, shapes, name, table.recordCount);
        Limits.Check(table.recordCount, Limits.TableRows, "rows", source.Name);
        Limits.Check((long)table.recordCount * table.columns.Count, Limits.Cells, "cells", source.Name);

        var declared = EncodingBeside(files, name) ?? Encodings.OfLanguageByte(bytes[LanguageByte]);
        var encoding = TextDecoding.Choose(table.ForeignText(), declared, source, run);

        var fields = Layer.Distinct(table.columns.Select(column => encoding.GetString(column.Name).Trim()));
        var rows = run.Workers.Map(table.recordCount, row => table.Row(row, encoding));
        return new(source, "dBASE table", fields, [.. rows.OfType<Feature>()]) { Encoding = encoding.WebName };
    }

    private static Encoding? EncodingBeside(IFiles files, string name) =>
        files.Sidecar(name, ".cpg") is { } page ? Encodings.Named(TextDecoding.Head(files.Read(page))) : null;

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

    private ReadOnlySpan<byte> Record(int row) => bytes.AsSpan(firstRecordAt + row * recordBytes, recordBytes);

    /// <summary>Null for a deleted row.</summary>
    private Feature? Row(int row, Encoding encoding)
    {
        var record = Record(row);
        var values = new object?[columns.Count];
        for (var field = 0; field < values.Length; field++)
            values[field] = ValueOf(columns[field].Type, columns[field].CellIn(record), encoding);
        return record[0] == '*' ? null : new Feature(row + 1, null, values);
    }

    /// <summary>The names, and the text cells that hold more than ASCII, a line each.</summary>
    private byte[] ForeignText()
    {
        var text = columns.SelectMany(column => column.Name.Append((byte)'\n')).ToList();
        for (var row = 0; row < recordCount && text.Count < MostSampleBytes; row++)
        {
            if (Ascii.IsValid(Record(row)))
                continue;

            foreach (var column in columns.Where(column => column.Type == 'C'))
            {
                var cell = Unpadded(column.CellIn(Record(row)));
                if (!Ascii.IsValid(cell))
                    text.AddRange([.. cell, (byte)'\n']);
            }
        }
        return [.. text];
    }

    private sealed record Column(byte[] Name, char Type, int Offset, int Width)
    {
        public ReadOnlySpan<byte> CellIn(ReadOnlySpan<byte> record) => record.Slice(Offset, Width);
    }
}
