using System.IO.Compression;
using System.Text;

namespace SpatialPMedian.Tests.Input;

/// <summary>Shapefiles written byte by byte, so that they can have the faults of real ones.</summary>
public static class Shapefiles
{
    public const string Wgs84 =
        """GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],"""
        + """PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]""";

    public static double[] Square(double x, double y = 0, double size = 1000) =>
        [x, y, x, y + size, x + size, y + size, x + size, y, x, y];

    /// <summary>
    /// The .shp and .shx of polygons, each a list of rings in metres, with so many unused bytes after each record.
    /// </summary>
    public static (byte[] Shp, byte[] Shx) Shapes(double[][][] polygons, int gap = 0)
    {
        static byte[] Words(int bytes) => [.. Enumerable.Reverse(BitConverter.GetBytes(bytes / 2))];
        static byte[] Header(int bytes) =>
            [
                0,
                0,
                0x27,
                0x0A,
                .. new byte[20],
                .. Words(bytes),
                .. BitConverter.GetBytes(1000),
                .. BitConverter.GetBytes(5),
                .. new byte[64],
            ];
        List<byte> shp = [],
            shx = [];
        foreach (var (number, rings) in polygons.Index())
        {
            int[] counts =
            [
                rings.Length,
                rings.Sum(ring => ring.Length / 2),
                .. rings.Select((_, k) => rings.Take(k).Sum(ring => ring.Length / 2)),
            ];
            byte[] record =
            [
                5,
                0,
                0,
                0,
                .. new byte[32],
                .. counts.SelectMany(BitConverter.GetBytes),
                .. rings
                    .SelectMany(ring => ring.Select((metres, k) => k % 2 == 0 ? Made.Lon(metres) : Made.Lat(metres)))
                    .SelectMany(BitConverter.GetBytes),
            ];
            shx.AddRange([.. Words(100 + shp.Count), .. Words(record.Length)]);
            shp.AddRange([.. Words(2 * number + 2), .. Words(record.Length), .. record, .. new byte[gap]]);
        }
        return ([.. Header(100 + shp.Count), .. shp], [.. Header(100 + shx.Count), .. shx]);
    }

    /// <summary>
    /// Fields are "NAME:C", each 40 wide. A row is its cells with bars between; one that starts with * is deleted.
    /// </summary>
    public static byte[] Table(
        string fields,
        string[] rows,
        Encoding encoding = null,
        byte language = 0,
        byte version = 3
    )
    {
        static byte[] Padded(byte[] bytes, int width, byte fill) =>
            [.. bytes, .. Enumerable.Repeat(fill, width - bytes.Length)];
        var columns = fields.Split(' ');
        return
        [
            version,
            100,
            1,
            1,
            .. BitConverter.GetBytes(rows.Length),
            .. BitConverter.GetBytes((short)(33 + 32 * columns.Length)),
            .. BitConverter.GetBytes((short)(1 + 40 * columns.Length)),
            .. new byte[17],
            language,
            0,
            0,
            .. columns.SelectMany(column =>
                Padded(
                    [.. Padded(Encoding.ASCII.GetBytes(column[..^2]), 11, 0), (byte)column[^1], 0, 0, 0, 0, 40],
                    32,
                    0
                )
            ),
            0x0D,
            .. rows.SelectMany(row =>
                row.TrimStart('*')
                    .Split('|')
                    .SelectMany(cell => Padded((encoding ?? Encoding.UTF8).GetBytes(cell), 40, 32))
                    .Prepend(row[0] == '*' ? (byte)'*' : (byte)' ')
            ),
        ];
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var buffer = new MemoryStream();
        using (var zip = new ZipArchive(buffer, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }
        return buffer.ToArray();
    }
}
