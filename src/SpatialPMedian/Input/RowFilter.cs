namespace SpatialPMedian.Input;

/// <summary>--where: a row stays if it has one of the values given for each field.</summary>
internal static class RowFilter
{
    public static Layer Apply(Layer layer)
    {
        var conditions = layer.Source.File.Where.Select(filter => Parse(layer, filter));
        var kept = layer.Features;
        foreach (var values in conditions.GroupBy(condition => condition.Field, condition => condition.Value))
        {
            var field = values.Key;
            var wanted = Spellings(layer, field, values);
            kept = [.. kept.Where(feature => wanted.Contains(feature.Text(field)))];
        }

        if (kept.Count == 0 && layer.Features.Count > 0)
            throw NoRowHasAll(layer.Source);
        return layer with { Features = kept };
    }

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

    // A field's name may hold "=" too, so the first split that names a field wins.
    private static Condition Parse(Layer layer, string filter)
    {
        var option = layer.Source.Option("where");
        var first = filter.IndexOf('=');
        if (first <= 0)
            throw new BadInputException($"{option} needs FIELD=VALUE, not {Words.Quote(filter)}.");

        for (var at = first; at > 0; at = filter.IndexOf('=', at + 1))
        {
            if (layer.Find(filter[..at]) is { } field)
                return new(field, filter[(at + 1)..].Trim());
        }
        throw layer.NoSuchField(filter[..first], option);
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
