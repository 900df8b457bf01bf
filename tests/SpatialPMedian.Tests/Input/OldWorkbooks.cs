using System.Text;

namespace SpatialPMedian.Tests.Input;

/// <summary>
/// Writes the smallest .xls that holds a sheet of text: BIFF8 records, in a compound file of one stream.
/// </summary>
public static class OldWorkbooks
{
    private const int SectorBytes = 512;
    private const int End = -2;
    private const int Free = -1;

    public static byte[] Of(List<string[]> rows)
    {
        byte[] Globals(int sheetAt) =>
            [.. Start(0x05), .. Record(0x85, [.. Ints(sheetAt), 0, 0, 1, 0, (byte)'A']), .. Record(0x0A, [])];

        var cells = rows.SelectMany((row, down) => row.Select((text, across) => Label(down, across, text)));
        byte[] records =
        [
            .. Globals(Globals(0).Length),
            .. Start(0x10),
            .. cells.SelectMany(cell => cell),
            .. Record(0x0A, []),
        ];
        return CompoundFile(records);
    }

    private static byte[] Start(int kind) => Record(0x0809, Shorts(0x0600, kind, 0, 0, 0, 0, 0, 0));

    private static byte[] Label(int row, int column, string text) =>
        Record(0x0204, [.. Shorts(row, column, 0, text.Length), 1, .. Encoding.Unicode.GetBytes(text)]);

    private static byte[] Record(int type, byte[] content) => [.. Shorts(type, content.Length), .. content];

    // Sector 0 chains the others, sector 1 is the directory, and the stream follows. Under 4096 bytes it would have to
    // go in a stream of small streams.
    private static byte[] CompoundFile(byte[] records)
    {
        var sectors = Math.Max(8, records.Length / SectorBytes + 1);
        int[] chain = [-3, End, .. Enumerable.Range(3, sectors - 1), End];
        byte[] header =
        [
            .. Padded([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1], 24),
            .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Ints(0, 1, 1, 0, 4096, End, 0, End, 0, 0),
        ];
        byte[] directory =
        [
            .. Entry("Root Entry", 5, child: 1, End, 0),
            .. Entry("Workbook", 2, Free, 2, sectors * SectorBytes),
        ];
        return
        [
            .. Padded(header, SectorBytes, 0xFF),
            .. Padded(Ints(chain), SectorBytes, 0xFF),
            .. Padded(directory, SectorBytes),
            .. Padded(records, sectors * SectorBytes),
        ];
    }

    private static byte[] Entry(string name, byte type, int child, int firstSector, int length) =>
        [
            .. Padded(Encoding.Unicode.GetBytes(name), 64),
            .. Padded([.. Shorts(2 * name.Length + 2), type, 1, .. Ints(Free, Free, child)], 52),
            .. Ints(firstSector, length, 0),
        ];

    private static byte[] Padded(byte[] bytes, int length, byte fill = 0) =>
        [.. bytes, .. Enumerable.Repeat(fill, length - bytes.Length)];

    private static byte[] Shorts(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
