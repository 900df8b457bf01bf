using System.Text.RegularExpressions;
using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Roads.Lines;

/// <summary>
/// Where OSMnx merges several ways into one line, it keeps all their values: ['30', '50']. GDAL writes such a list as
/// (2:30,50), and mappers as 30;50 or, for each lane, 30|50.
/// </summary>
internal static partial class Lists
{
    /// <summary>
    /// The values in a cell, in lower case. There is one, which may be blank, unless it holds a list.
    /// </summary>
    public static string[] In(Feature row, int field)
    {
        var text = row.Text(field).ToLowerInvariant();
        var list = Bracketed().Match(text);
        var items = list.Success ? list.Groups["items"].Value.Split(',', ';', '|') : text.Split(';', '|');
        return Array.ConvertAll(items, item => item.Trim(' ', '\'', '"'));
    }

    [GeneratedRegex(@"^(?:\[(?<items>.*)\]|\{(?<items>.*)\}|\([0-9]+:(?<items>.*)\))$", RegexOptions.Singleline)]
    private static partial Regex Bracketed();
}
