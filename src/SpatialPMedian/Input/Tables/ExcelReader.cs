using System.Globalization;
using ExcelDataReader;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Tables;

/// <summary>Excel workbooks: each sheet with something in it is a layer. Formulas give the values that were saved.</summary>
internal static class ExcelReader
{
    public static List<LayerEntry> Layers(Source source, byte[] bytes, Run run)
    {
        using var workbook = ExcelReaderFactory.CreateReader(
            new MemoryStream(bytes),
            new() { FallbackEncoding = Encodings.Western }
        );
        var sheets = new List<LayerEntry>();
        long cells = 0;
        do
        {
            Limits.Check(workbook.FieldCount, Limits.Fields, "fields", source.Name);
            Limits.Check(workbook.RowCount, Limits.TableRows, "rows", source.Name);
            Limits.Check(cells += (long)workbook.FieldCount * workbook.RowCount, Limits.Cells, "cells", source.Name);
            var rows = new List<Feature>();
            for (var row = 1; workbook.Read(); row++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                var values = Enumerable
                    .Range(0, workbook.FieldCount)
                    .Select(column => Value(workbook.GetValue(column)))
                    .ToArray();
                if (Array.Exists(values, value => value is not null))
                    rows.Add(new(row, null, values));
            }
            if (rows.Count > 0)
                sheets.Add(new(workbook.Name, () => TableLayout.Find(source, "Excel workbook", rows)));
        } while (workbook.NextResult());
        return sheets;
    }

    private static object? Value(object? cell) =>
        cell switch
        {
            null or double => cell,
            int whole => (long)whole,
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } text ? text : null,
        };
}
