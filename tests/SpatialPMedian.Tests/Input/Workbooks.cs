using System.Text;

namespace SpatialPMedian.Tests.Input;

/// <summary>Writes the smallest .xlsx that holds some sheets.</summary>
public static class Workbooks
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = Schemas + "/spreadsheetml/2006/main";
    private const string Relations = Schemas + "/officeDocument/2006/relationships";

    /// <summary>The XML of a sheet's rows.</summary>
    public static string Rows(params object[][] rows) =>
        string.Concat(rows.Select((row, k) => $"<row r='{k + 1}'>{string.Concat(row.Select(Cell))}</row>"));

    public static byte[] Of(params string[] sheets)
    {
        var names = Each(k => $"<sheet name='Sheet{k}' sheetId='{k + 1}' r:id='r{k}'/>");
        var links = Each(k => $"<Relationship Id='r{k}' Type='{Relations}/worksheet' Target='worksheets/{k}.xml'/>");
        (string Name, string Xml)[] files =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{names}</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{links}</Relationships>"
            ),
            .. sheets.Select(
                (rows, k) =>
                    ($"xl/worksheets/{k}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>")
            ),
        ];
        return Shapefiles.Zip([.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Xml)))]);

        string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(0, sheets.Length).Select(xml));
    }

    private static string Cell(object value) =>
        value is string ? $"<c t='inlineStr'><is><t>{value}</t></is></c>" : $"<c><v>{value}</v></c>";
}
