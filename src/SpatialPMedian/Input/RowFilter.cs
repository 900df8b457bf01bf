namespace SpatialPMedian.Input;

/// <summary>--where: a row stays if it has one of the values given for each field.</summary>
internal static class RowFilter
{
    public static Layer Apply(Layer layer)
    {
        if (layer.Source.File.Where.Count == 0)
            return layer;

        var conditions = layer.Source.File.Where.Select(filter => Parse(layer, filter));
        var rows = layer.Features;
        var kept = Enumerable.Range(0, rows.Count).ToList();
        foreach (var values in conditions.GroupBy(condition => condition.Field, condition => condition.Value))
        {
            var field = values.Key;
            var wanted = Spellings(layer, field, values);
            kept.RemoveAll(row => !wanted.Contains(rows[row].Text(field)));
        }

        if (kept.Count == 0 && rows.Count > 0)
            throw NoRowHasAll(layer.Source);
        return layer with { Features = layer.Source.Hold(kept.Count, k => rows[kept[k]]) };
    }

    /// <summary>The fields that the filters name.</summary>
    public static IEnumerable<int> FieldsOf(Layer layer) =>
        layer.Source.File.Where.Select(filter => Split(layer, filter)?.Field).OfType<int>();

    /// <summary>The filters on any field but this one.</summary>
    public static List<string> Besides(Layer layer, int field) =>
        [.. layer.Source.File.Where.Where(filter => Split(layer, filter)?.Field != field)];

    /// <summary>Each way in which the file spells one of these values.</summary>
    private static HashSet<string> Spellings(Layer layer, int field, IEnumerable<string> values)
    {
        var present = layer.Features.Select(feature => feature.Text(field)).Distinct().ToList();
        var index = new IdIndex(present);
        var spellings = new HashSet<string>();
        foreach (var value in values)
        {
            var found = index.Find(value) ?? throw NoRowHas(layer, field, value, present);

            // "Persons" and "persons " are one value to whoever typed them. "01" and "1" may be two codes.
            var folded = Layer.Fold(present[found]);
            spellings.UnionWith(present.Where(text => Layer.Fold(text) == folded));
        }
        return spellings;
    }

    private static Condition Parse(Layer layer, string filter)
    {
        var option = layer.Source.Option("where");
        var first = filter.IndexOf('=');
        if (first <= 0)
            throw new BadInputException($"{option} needs FIELD=VALUE, not {Words.Quote(filter)}.");
        return Split(layer, filter) ?? throw layer.NoSuchField(filter[..first], option);
    }

    // A field's name may hold "=" too, so the first split that names a field wins.
    private static Condition? Split(Layer layer, string filter)
    {
        for (var at = filter.IndexOf('='); at > 0; at = filter.IndexOf('=', at + 1))
        {
            if (layer.Find(filter[..at]) is { } field)
                return new(field, filter[(at + 1)..].Trim());
        }
        return null;
    }

    private static BadInputException NoRowHas(Layer layer, int field, string value, List<string> present) =>
        new(
            $"No row of {layer.Source.Name} has {layer.Fields[field]}={Words.Quote(value)} "
                + $"({layer.Source.Option("where")}). Its values are: {Words.List(present.Select(Words.Quote), 40)}."
        );

    private static BadInputException NoRowHasAll(Source source)
    {
        var filters = string.Join(", ", source.File.Where);
        return new($"No row of {source.Name} has all of {filters}. Leave out one {source.Option("where")}.");
    }

    private sealed record Condition(int Field, string Value);
}
