namespace SpatialPMedian.Input.Positions;

/// <summary>--xy: two columns as X,Y, or one, which may be followed by the order of its two coordinates.</summary>
internal static class NamedColumns
{
    public static IPositionColumns Of(Layer layer, string names)
    {
        var columns = Find(layer, names) ?? throw NotFound(layer, names);
        if (columns is GeometryColumn && !layer.Features.Any(row => GeometryText.IsPlace(row.Text(columns.Fields[0]))))
            throw HoldsNoPlaces(layer, columns.Fields[0]);
        return columns;
    }

    /// <summary>Null where the table lacks them.</summary>
    public static IPositionColumns? Find(Layer layer, string names)
    {
        // A column's own name may hold a comma, as "Lat, Long" does.
        for (var at = names.IndexOf(','); at >= 0; at = names.IndexOf(',', at + 1))
        {
            if (layer.Find(names[..at]) is { } x && layer.Find(names[(at + 1)..]) is { } y)
                return new ColumnPair(layer, new(x, y, AreDegrees(layer, x, y), IsUsual: true));
        }

        return Single(layer, names, "", isLongitudeFirst: null)
            ?? Single(layer, names, PairOrdering.LongitudeFirst, isLongitudeFirst: true)
            ?? Single(layer, names, PairOrdering.LatitudeFirst, isLongitudeFirst: false);
    }

    // The user may well be swapping two columns whose names are the wrong way round.
    private static bool AreDegrees(Layer layer, int x, int y) =>
        CoordinateNames.In([layer.Fields[x], layer.Fields[y]]).Exists(pair => pair.IsDegrees)
        || CoordinateNames.IsLongitude(layer.Fields[x]);

    private static GeometryColumn? Single(Layer layer, string text, string ending, bool? isLongitudeFirst)
    {
        if (!text.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            return null;
        return layer.Find(text[..^ending.Length]) is { } field ? new(layer, field, isLongitudeFirst) : null;
    }

    private static BadInputException NotFound(Layer layer, string names)
    {
        var lacking = Array.Find(names.Split(','), name => layer.Find(name) is null) ?? names;
        return layer.NoSuchField(lacking, layer.Source.Option("xy"));
    }

    private static BadInputException HoldsNoPlaces(Layer layer, int field)
    {
        var example = layer.Features.Select(row => row.Text(field)).FirstOrDefault(text => text.Length > 0, "");
        return new(
            $"In {layer.Source.Name}, {layer.Fields[field]} holds values such as {Words.Quote(example)}, which are not "
                + $"positions. {layer.Source.Option("xy")} needs two column names, as X,Y, or one that holds WKT, "
                + "GeoJSON or a latitude and longitude."
        );
    }
}
