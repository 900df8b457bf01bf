namespace SpatialPMedian.Input;

/// <summary>--where: a row stays if it has one of the values given for each field.</summary>
internal static class RowFilter
{
    public static Layer Apply(Layer layer)
    {
        var option = layer.Source.Option("where");
        var features = layer.Features;
        foreach (
            var filters in layer
                .Source.File.Where.Select(filter => Parse(layer, filter, option))
                .GroupBy(filter => filter.Field, filter => filter.Value)
        )
        {
            var present = layer.Features.Select(feature => feature.Text(filters.Key)).Distinct().ToList();
            var index = new IdIndex(present);
            var wanted = new HashSet<string>();
            foreach (var value in filters)
            {
                if (index.Find(value) is not { } found)
                {
                    throw new BadInputException(
                        $"No row of {layer.Source.Name} has {layer.Fields[filters.Key]}={Words.Quote(value)} ({option}). Its values are: {Words.List(present.Select(Words.Quote), 40)}."
                    );
                }
                // "Persons" and "persons " are one value to whoever typed them. "01" and "1" may be two codes.
                wanted.UnionWith(present.Where(text => Layer.Fold(text) == Layer.Fold(present[found])));
            }
            features = [.. features.Where(feature => wanted.Contains(feature.Text(filters.Key)))];
        }
        return features.Count > 0 || layer.Features.Count == 0
            ? layer with
            {
                Features = features,
            }
            : throw new BadInputException(
                $"No row of {layer.Source.Name} has all of {string.Join(", ", layer.Source.File.Where)}. Leave out one {option}."
            );
    }

    // A field's name may hold "=" too, so the first split that names a field wins.
    private static (int Field, string Value) Parse(Layer layer, string filter, string option)
    {
        var first = filter.IndexOf('=');
        if (first <= 0)
            throw new BadInputException($"{option} needs FIELD=VALUE, not {Words.Quote(filter)}.");
        for (var at = first; at > 0; at = filter.IndexOf('=', at + 1))
        {
            if (layer.Find(filter[..at]) is { } field)
                return (field, filter[(at + 1)..].Trim());
        }
        return (layer.Field(filter[..first], option), "");
    }
}
