using System.Text.RegularExpressions;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Output.Reports;

/// <summary>
/// A report is the same whichever way it was asked for, and its warnings name options as they are typed. This tells
/// those who filled in a form which boxes are meant.
/// </summary>
internal static partial class FormWords
{
    /// <summary>Null where the message names no option.</summary>
    public static string? For(string message)
    {
        var spellings = Spelling().Matches(message).Select(match => match.Value).Distinct();
        var options = spellings.SelectMany(spelling => Options.All.Where(option => option.Spelling == spelling));
        var boxes = options.Select(option => $"{option.Spelling} is “{option.Label}”").ToList();
        return boxes.Count == 0 ? null : $"On the page and in QGIS, {string.Join(", and ", boxes)}.";
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*")]
    private static partial Regex Spelling();
}
