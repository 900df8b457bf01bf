using System.Globalization;
using ExcelDataReader;
using SpatialPMedian.Input.Formats;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Excel workbooks: each sheet with something in it is a layer. Formulas give the values that were saved.
/// </summary>
internal static class ExcelReader
{
    /// <summary>A sheet has room for so many rows, in the old format and the new. Excel drops any more.</summary>
    private static readonly int[] FullSheets = [1 << 16, 1 << 20];

    /// <summary>The library walks every place of a sheet, blank or not. More than this would take it minutes.</summary>
    private const long MostPlaces = 10 * Limits.Cells;

    public static List<LayerEntry> Layers(Source source, byte[] bytes, Run run) =>
        Sheets(source, bytes, run, mayGiveUp: ArchiveReader.IsZip(bytes))
        ?? Sheets(source, BlankCells.RemovedFrom(bytes), run, mayGiveUp: false)!;

    /// <summary>Null where it gives up, on meeting a sheet so vast that it must be mostly blank.</summary>
    private static List<LayerEntry>? Sheets(Source source, byte[] bytes, Run run, bool mayGiveUp)
    {
        // The configuration's own constructor asks for a code page, so ours must have been registered before it runs.
        var western = Encodings.Western;
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = western };
        using var workbook = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), configuration);

        var sheets = new List<LayerEntry>();
        do
        {
            if (mayGiveUp && (long)workbook.FieldCount * workbook.RowCount > Limits.Cells)
                return null;
            if (ReadSheet(source, workbook, run) is { } sheet)
                sheets.Add(new(workbook.Name, () => sheet));
        } while (workbook.NextResult());
        return sheets;
    }

    private static Layer? ReadSheet(Source source, IExcelDataReader sheet, Run run)
    {
        Limits.Check(sheet.FieldCount, Limits.Fields, "fields", source.Name);
        Limits.Check(sheet.RowCount, Limits.TableRows, "rows", source.Name);
        Limits.Check((long)sheet.FieldCount * sheet.RowCount, MostPlaces, "cells, counting blank ones", source.Name);

        using var rows = FilledRows(source, sheet, run.Cancellation).GetEnumerator();
        if (!rows.MoveNext())
            return null;

        var layer = TableLayout.Find(source, "Excel workbook", FromCurrent(rows), hasFixedColumns: true);
        var lastRow = layer.Features.Count > 0 ? layer.Features[^1].Row : 0;
        var isFull = FullSheets.Contains(lastRow) && layer.Features.Count > lastRow / 2;
        return isFull ? layer with { CutShort = $"it stops at row {lastRow:N0}, the last that a sheet has" } : layer;
    }

    private static IEnumerable<Feature> FromCurrent(IEnumerator<Feature> rows)
    {
        do
        {
            yield return rows.Current;
        } while (rows.MoveNext());
    }

    // A sheet's stated size takes in the empty cells that were formatted, often to its last column or row.
    private static IEnumerable<Feature> FilledRows(
        Source source,
        IExcelDataReader sheet,
        CancellationToken cancellation
    )
    {
        var name = source.Name;
        var cells = new object?[sheet.FieldCount];
        long cellCount = 0;
        for (var row = 1; sheet.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var width = 0;
            for (var column = 0; column < cells.Length; column++)
            {
                var value = sheet.GetValue(column) is { } cell ? ValueOf(cell) : null;
                if (value is null)
                    continue;
                cells[column] = value;
                width = column + 1;
            }
            if (width == 0)
                continue;

            cellCount += width;
            Limits.Check(cellCount, Limits.Cells, "cells", name);
            yield return new(row, null, cells[..width]);
            Array.Clear(cells, 0, width);
        }
    }

    private static object? ValueOf(object cell) =>
        cell switch
        {
            double => cell,
            int whole => (long)whole,
            DateTime date => IsoText(date),
            _ => TextOf(cell),
        };

    private static string IsoText(DateTime date)
    {
        var format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }

    private static string? TextOf(object cell)
    {
        var text = Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim();
        return string.IsNullOrEmpty(text) ? null : text;
    }
}
