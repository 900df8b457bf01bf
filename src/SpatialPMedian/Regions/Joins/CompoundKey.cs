using SpatialPMedian.Input;

namespace SpatialPMedian.Regions.Joins;

/// <summary>
/// An id that is spread over several columns, such as a department and a commune, and named as "A,B". The layer gains
/// a field of that name, so that nothing after this knows of it.
/// </summary>
internal static class CompoundKey
{
    private const int MostParts = 4;
    private const int MostZerosLost = 3;
    private static readonly string[] Separators = ["", "-", "_", ".", " ", ", "];

    /// <summary>The name, and its parts if it may have some: all that a header might hold.</summary>
    public static string[] Names(string? name) =>
        name is null ? [] : [name, .. name.Split(',').Select(part => part.Trim())];

    /// <summary>Numbers are padded to the longest in their column, so that 1 and 11 differ from 11 and 1.</summary>
    public static Layer ForAreas(Layer areas)
    {
        if (FieldsOf(areas) is not { } fields)
            return areas;

        var hasWords = areas.Features.Any(row => fields.Any(field => row.Text(field).Any(char.IsLower)));
        var widths = fields.Select(field => LongestNumber(areas, field)).ToArray();
        return With(areas, new(fields, widths, hasWords ? " " : ""));
    }

    /// <summary>The parts are put together in whichever way gives the most of the areas' ids.</summary>
    public static Layer ForTable(Layer table, List<KeyColumn> areaColumns)
    {
        if (FieldsOf(table) is not { } fields)
            return table;

        var ids = areaColumns.SelectMany(column => column.Distinct).ToHashSet();
        int MatchCount(Spelling spelling) =>
            table.Features.Select(row => IdIndex.Loose(spelling.Of(row))).Where(ids.Contains).Distinct().Count();

        var asStored = Separators.Select(separator => new Spelling(fields, new int[fields.Length], separator));
        var padded = Paddings(table, fields).Select(widths => new Spelling(fields, widths, ""));
        return With(table, asStored.Concat(padded).MaxBy(MatchCount)!);
    }

    private static int[]? FieldsOf(Layer layer)
    {
        if (layer.Source.File.Id is not { } name || layer.Find(name) is not null)
            return null;

        var fields = name.Split(',').Select(part => layer.Find(part.Trim())).ToList();
        return fields.Count is > 1 and <= MostParts && !fields.Contains(null) ? [.. fields.OfType<int>()] : null;
    }

    // A spreadsheet turns commune 001 into 1. Zeros at the very front don't matter, so the first part is left alone.
    private static List<int[]> Paddings(Layer table, int[] fields)
    {
        List<int[]> paddings =
        [
            [0],
        ];
        foreach (var field in fields[1..])
        {
            var keepsZeros = table.Features.Any(row => row.Text(field) is ['0', _, ..]);
            var widths = Enumerable.Range(LongestNumber(table, field), keepsZeros ? 1 : MostZerosLost + 1);
            paddings = [.. paddings.SelectMany(start => widths.Select(width => start.Append(width).ToArray()))];
        }
        return paddings;
    }

    private static int LongestNumber(Layer layer, int field) =>
        layer.Unfiltered.Select(row => row.Text(field)).Where(IsNumber).Max(text => (int?)text.Length) ?? 0;

    private static bool IsNumber(string text) => text != "" && text.All(char.IsAsciiDigit);

    private static Layer With(Layer layer, Spelling spelling)
    {
        Feature WithKey(Feature row) =>
            row with
            {
                Values = [.. layer.Fields.Numbers().Select(field => row[field]), spelling.Of(row)],
            };

        return layer with
        {
            Fields = [.. layer.Fields, layer.Source.File.Id!],
            Features = [.. layer.Features.Select(WithKey)],
            Unfiltered = [.. layer.Unfiltered.Select(WithKey)],
        };
    }

    private sealed record Spelling(int[] Fields, int[] Widths, string Separator)
    {
        /// <summary>Empty where a part is missing, as on the row of a department's total.</summary>
        public string Of(Feature row)
        {
            var parts = Array.ConvertAll(Fields, row.Text);
            if (parts.Contains(""))
                return "";
            return string.Join(
                Separator,
                parts.Select((part, k) => IsNumber(part) ? part.PadLeft(Widths[k], '0') : part)
            );
        }
    }
}
