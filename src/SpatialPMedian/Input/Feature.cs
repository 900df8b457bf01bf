using System.Globalization;

namespace SpatialPMedian.Input;

/// <summary>One row of a layer.</summary>
/// <param name="Row">Its number for people: the line of a table, else its place in the layer from 1.</param>
/// <param name="Geometry">In the file's own coordinates, or null.</param>
/// <param name="Values">Text, a long, a double or null for each field. Fields past the end are null.</param>
internal sealed record Feature(int Row, Geometry? Geometry, object?[] Values)
{
    /// <summary>True for a row of text with more cells than the header, whose values may have slipped along.</summary>
    public bool IsRagged { get; init; }

    public int FilledCells => Values.Count(value => value is not null);

    public object? this[int field] => field < Values.Length ? Values[field] : null;

    /// <summary>A value as text, empty where there is none. A whole number has no decimals.</summary>
    public string Text(int field) =>
        this[field] switch
        {
            null => "",
            string text => text.Trim(),
            double number when IsWhole(number) => ((long)number).ToString(CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };

    private static bool IsWhole(double number) => double.IsInteger(number) && Math.Abs(number) < 1e18;
}
