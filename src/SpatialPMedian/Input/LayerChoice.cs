using SpatialPMedian.Input.Positions;

namespace SpatialPMedian.Input;

/// <summary>Chooses among a file's layers: the one that was named, else the only one that suits best.</summary>
internal static class LayerChoice
{
    private enum Fit
    {
        Empty,
        Poor,
        Usable,
        Good,
    }

    public static LayerEntry Among(IReadOnlyList<LayerEntry> entries, Source source, Wanted wanted)
    {
        if (entries.Count == 0)
            throw new BadInputException($"{source.Name} holds no layer or table. Check that it is the right file.");
        if (source.File.Layer is { } name)
            return Named(entries, source, name);
        if (entries.Count == 1)
            return entries[0];

        var best = entries.GroupBy(entry => FitOf(entry, wanted)).MaxBy(group => group.Key)!.ToList();
        if (best.Count > 1)
            throw SeveralLayers(entries, source, best[0]);
        return best[0];
    }

    private static LayerEntry Named(IReadOnlyList<LayerEntry> entries, Source source, string name)
    {
        var matches = entries.Where(entry => entry.Name == name).ToList();
        if (matches.Count == 0)
            matches = [.. entries.Where(entry => IsNearlyCalled(entry, name))];

        if (matches.Count != 1)
            throw NoSuchLayer(entries, source, name);
        return matches[0];
    }

    // In an archive a layer's name starts with its folder or file, which need not be typed.
    private static bool IsNearlyCalled(LayerEntry entry, string name)
    {
        var lastPart = entry.Name.Split('/')[^1];
        return Layer.Fold(entry.Name) == Layer.Fold(name) || Layer.Fold(lastPart) == Layer.Fold(name);
    }

    private static Fit FitOf(LayerEntry entry, Wanted wanted)
    {
        Layer layer;
        try
        {
            layer = entry.Read();
        }
        catch (BadInputException)
        {
            // It may be the one that was meant, so it must not drop quietly out of the choice.
            return entry.Name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase) ? Fit.Empty : Fit.Good;
        }

        if (layer.Features.Count == 0)
            return Fit.Empty;
        if (wanted == Wanted.Table)
            return HasExpectedFields(layer) ? Fit.Good : Fit.Poor;

        var dimension = layer.Features.Max(feature => feature.Geometry?.Dimension ?? Dimension.False);
        if (dimension == Dimension.False)
            dimension = PositionChoice.DimensionOf(layer, wanted);
        if (wanted == Wanted.Lines)
            return dimension == Dimension.Curve ? Fit.Good : Fit.Poor;
        if (dimension == Dimension.Surface)
            return Fit.Good;
        if (dimension == Dimension.Point)
            return wanted == Wanted.Places ? Fit.Good : Fit.Usable;
        return Fit.Poor;
    }

    private static bool HasExpectedFields(Layer layer) =>
        layer.Source.Expected.OfType<string>().All(name => layer.Find(name) is not null);

    private static BadInputException NoSuchLayer(IReadOnlyList<LayerEntry> entries, Source source, string name) =>
        new(
            $"{source.Name} has no one layer called {Words.Quote(name)} ({source.Option("layer")}). "
                + $"Its layers are: {NamesOf(entries)}."
        );

    private static BadInputException SeveralLayers(IReadOnlyList<LayerEntry> entries, Source source, LayerEntry best) =>
        new(
            $"{source.Name} has several layers: {NamesOf(entries)}. "
                + $"Choose one, for example: {source.Option("layer")} {Shells.Argument(best.Name)}"
        );

    private static string NamesOf(IReadOnlyList<LayerEntry> entries) =>
        Words.List(entries.Select(entry => Words.Quote(entry.Name)), 30);
}
