using SpatialPMedian.Incidents.Clocks;
using SpatialPMedian.Input;

namespace SpatialPMedian.Incidents;

/// <summary>Where a stamp is in a table: in one field, or in two.</summary>
internal sealed record StampFields(int Date, int? Time, StampColumn Column)
{
    /// <summary>The fields that an option names, as FIELD or DATE,TIME.</summary>
    public static StampFields? Find(Layer layer, string? names, string option)
    {
        if (names is null)
            return null;

        // A field's own name may hold a comma.
        var parts = layer.Find(names) is null ? names.Split(',', 2, StringSplitOptions.TrimEntries) : [names];
        var fields = Array.ConvertAll(parts, part => layer.Field(part, option));
        var column = new StampColumn(
            Words.Printable(string.Join(',', fields.Select(field => layer.Fields[field]))),
            layer.Features.Count
        );
        return new(fields[0], fields.Length == 2 ? fields[1] : null, column);
    }

    public void Add(Feature row)
    {
        if (Time is { } time)
            Column.Add(row[Date], row[time]);
        else
            Column.Add(row[Date]);
    }
}
