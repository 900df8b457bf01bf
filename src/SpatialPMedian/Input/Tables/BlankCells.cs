using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Whoever colours a whole row and a whole column makes a sheet of seventeen billion cells, all of which the library
/// would walk. So such a workbook is copied without the cells that have only a style.
/// </summary>
internal static partial class BlankCells
{
    /// <summary>A larger sheet is not mostly blank, and is left as it is.</summary>
    private const int MostSheetBytes = 300_000_000;

    public static byte[] RemovedFrom(byte[] workbook)
    {
        using var given = new ZipArchive(new MemoryStream(workbook));
        using var copied = new MemoryStream();
        using (var copy = new ZipArchive(copied, ZipArchiveMode.Create))
        {
            foreach (var entry in given.Entries)
            {
                using var from = entry.Open();
                using var to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (IsSheet(entry))
                    to.Write(Encoding.UTF8.GetBytes(Blank().Replace(new StreamReader(from).ReadToEnd(), "")));
                else
                    from.CopyTo(to);
            }
        }
        return copied.ToArray();
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets")
        && entry.Name.EndsWith(".xml", StringComparison.Ordinal)
        && entry.Length <= MostSheetBytes;

    // An empty cell that gives its own place, or the sheet's stated size.
    [GeneratedRegex(@"<(?:\w+:)?(?:c (?=[^<>]*\br=)|dimension )[^<>]*(?:/>|></(?:\w+:)?c>)")]
    private static partial Regex Blank();
}
