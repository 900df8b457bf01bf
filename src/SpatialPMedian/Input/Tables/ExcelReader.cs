using System.Globalization;
using ExcelDataReader;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Tables;

/// <summary>
/// Excel workbooks: each sheet with something in it is a layer. Formulas give the values that were saved.
/// </summary>
internal static class ExcelReader
{
    public static List<LayerEntry> Layers(Source source, byte[] bytes, Run run)
    {
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = Encodings.Western };
        using var workbook = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), configuration);

        var sheets = new List<LayerEntry>();
        long cellCount = 0;
        do
        {
            cellCount += (long)workbook.FieldCount * workbook.RowCount;
            Limits.Check(workbook.FieldCount, Limits.Fields, "fields", source.Name);
            Limits.Check(workbook.RowCount, Limits.TableRows, "rows", source.Name);
            Limits.Check(cellCount, Limits.Cells, "cells", source.Name);

            var rows = FilledRows(workbook, run.Cancellation);
            if (rows.Count > 0)
                sheets.Add(new(workbook.Name, () => TableLayout.Find(source, "Excel workbook", rows)));
        } while (workbook.NextResult());
        return sheets;
    }

    private static List<Feature> FilledRows(IExcelDataReader sheet, CancellationToken cancellation)
    {
        var rows = new List<Feature>();
        for (var row = 1; sheet.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var values = Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue).Select(ValueOf).ToArray();
            if (Array.Exists(values, value => value is not null))
                rows.Add(new(row, null, values));
        }
        return rows;
    }

    private static object? ValueOf(object? cell) =>
        cell switch
        {
            null or double => cell,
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
