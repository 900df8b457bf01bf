using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Formats;

/// <summary>dBASE tables, as loosely as GIS programs write them: repeated names, overfull numbers, decimal commas, bad dates.</summary>
internal static class DbfReader
{
    public static bool IsDbf(byte[] bytes) =>
        bytes is [0x03 or 0x04 or 0x05 or 0x30 or 0x31 or 0x32 or 0x83 or 0x8B or 0xF5, _, <= 12, <= 31, _, _, _, 0, ..]
        && bytes.Length > 32;

    /// <summary>The rows that are not marked deleted. Where there are shapes, there must be as many records.</summary>
    public static Layer Read(Source source, IFiles files, string name, byte[] bytes, Run run, int? shapeCount = null)
    {
        var count = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(4));
        int start = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8)),
            width = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10));
        var columns = Columns(bytes.AsSpan(0, start));
        if (
            count < 0
            || start + (long)count * width > bytes.Length
            || (count > 0 && 1 + columns.Sum(column => column.Width) > width)
        )
        {
            throw new InvalidDataException($"{Path.GetFileName(name)} is damaged or cut short.");
        }

        if (shapeCount is { } shapes && shapes != count)
        {
            throw new BadInputException(
                $"{source.Name} has {Words.Count(shapes, "shape")} but {Path.GetFileName(name)} has {Words.Count(count, "row")}, so they can't be matched up. Use the files of one download, unedited."
            );
        }

        Limits.Check(count, Limits.TableRows, "rows", source.Name);
        Limits.Check((long)count * columns.Count, Limits.Cells, "cells", source.Name);

        var declared = (
            files.Sidecar(name, ".cpg") is { } page ? Encodings.Named(TextDecoding.Head(files.Read(page))) : null
        ) ?? Encodings.OfLanguageByte(bytes[29]);
        var encoding = TextDecoding.Choose(ForeignText(bytes, columns, start, width, count), declared, source, run);
        var rows = run.Workers.Map(count, row =>
        {
            var record = bytes.AsSpan(start + row * width, width);
            var values = new object?[columns.Count];
            for (var field = 0; field < values.Length; field++)
            {
                values[field] = Value(
                    columns[field].Type,
                    record.Slice(columns[field].Offset, columns[field].Width),
                    encoding
                );
            }

            return record[0] == '*' ? null : new Feature(row + 1, null, values);
        });
        return new(
            source,
            "dBASE table",
            Layer.Distinct(columns.Select(column => encoding.GetString(column.Name).Trim())),
            [.. rows.OfType<Feature>()]
        )
        {
            Encoding = encoding.WebName,
        };
    }

    private static List<Column> Columns(ReadOnlySpan<byte> header)
    {
        var columns = new List<Column>();
        for (int at = 32, offset = 1; at + 32 <= header.Length && header[at] != 0x0D; at += 32)
        {
            columns.Add(
                new(
                    [.. Text(header.Slice(at, 11))],
                    char.ToUpperInvariant((char)header[at + 11]),
                    offset,
                    header[at + 16]
                )
            );
            offset += header[at + 16];
        }
        return columns;
    }

    // The names and text cells that hold more than ASCII, a line each.
    private static byte[] ForeignText(byte[] bytes, List<Column> columns, int start, int width, int count)
    {
        var text = columns.SelectMany(column => column.Name.Append((byte)'\n')).ToList();
        for (var row = 0; row < count && text.Count < 1_000_000; row++)
        {
            if (Ascii.IsValid(bytes.AsSpan(start + row * width, width)))
                continue;
            foreach (var column in columns.Where(column => column.Type == 'C'))
            {
                var cell = Text(bytes.AsSpan(start + row * width + column.Offset, column.Width));
                text.AddRange(Ascii.IsValid(cell) ? [] : [.. cell, (byte)'\n']);
            }
        }
        return [.. text];
    }

    private static object? Value(char type, ReadOnlySpan<byte> cell, Encoding encoding) =>
        type switch
        {
            'I' when cell.Length == 4 => (long)BinaryPrimitives.ReadInt32LittleEndian(cell),
            'B' when cell.Length == 8 => BinaryPrimitives.ReadDoubleLittleEndian(cell),
            'Y' when cell.Length == 8 => BinaryPrimitives.ReadInt64LittleEndian(cell) / 1e4,
            'M' or 'B' or 'G' or 'P' or 'T' or '0' => null,
            _ when Text(cell).IsEmpty => null,
            'N' or 'F' => Number(Text(cell)),
            _ => encoding.GetString(Text(cell)),
        };

    // Asterisks are how dBASE writes a null or an overflow.
    private static object? Number(ReadOnlySpan<byte> cell)
    {
        if (long.TryParse(cell, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
            return whole;
        var text = Encoding.ASCII.GetString(cell);
        return text[0] == '*' ? null
            : !text.All(char.IsAsciiDigit)
            && double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
            : text;
    }

    private static ReadOnlySpan<byte> Text(ReadOnlySpan<byte> cell) =>
        (cell.IndexOf((byte)0) is >= 0 and var end ? cell[..end] : cell).Trim((byte)' ');

    private sealed record Column(byte[] Name, char Type, int Offset, int Width);
}
