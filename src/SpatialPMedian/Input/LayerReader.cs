using SpatialPMedian.Input.Formats;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Input;

/// <summary>What a layer is wanted for, which settles the choice where a file has one such layer among others.</summary>
internal enum Wanted
{
    Table,
    Areas,
    Places,
    Lines,
}

/// <summary>Opens any input, chooses its layer and filters its rows.</summary>
internal static class LayerReader
{
    public static Layer Read(Source source, Wanted wanted, Run run)
    {
        var layer = Choose(source, Open(source, run), wanted);
        if (wanted == Wanted.Table && layer.Features.Count == 0)
        {
            throw new BadInputException(
                $"{source.Name} (--{source.Role}) has a header but no rows. Download or export it again."
            );
        }

        return wanted is Wanted.Areas or Wanted.Places
            ? PointColumns.Apply(RowFilter.Apply(layer))
            : RowFilter.Apply(layer);
    }

    public static IReadOnlyList<LayerEntry> Open(Source source, Run run) =>
        [
            .. Guarded(source, () => FormatSniffer.Layers(source, DiskFiles.Of(source, run), run))
                .Select(entry => entry with { Read = Once(() => Guarded(source, entry.Read)) }),
        ];

    public static Layer Choose(Source source, IReadOnlyList<LayerEntry> entries, Wanted wanted)
    {
        var names = Words.List(entries.Select(entry => Words.Quote(entry.Name)), 30);
        if (entries.Count == 0)
            throw new BadInputException($"{source.Name} holds no layer or table. Check that it is the right file.");
        if (source.File.Layer is { } name)
        {
            var named = entries.Where(entry => entry.Name == name).ToList();
            named =
                named.Count > 0
                    ? named
                    :
                    [
                        .. entries.Where(entry =>
                            Layer.Fold(entry.Name) == Layer.Fold(name)
                            || Layer.Fold(entry.Name.Split('/')[^1]) == Layer.Fold(name)
                        ),
                    ];
            return named is [var only]
                ? only.Read()
                : throw new BadInputException(
                    $"{source.Name} has no one layer called {Words.Quote(name)} ({source.Option("layer")}). Its layers are: {names}."
                );
        }
        if (entries is [var single])
            return single.Read();
        var fits = entries.Select(entry => (Entry: entry, Fit: Fit(entry, wanted))).ToList();
        var best = fits.Max(other => other.Fit);
        var suited = fits.FindAll(fit => fit.Fit == best);
        return suited.Count == 1
            ? suited[0].Entry.Read()
            : throw new BadInputException(
                $"{source.Name} has several layers: {names}. Choose one, for example: {source.Option("layer")} {Words.Argument(suited[0].Entry.Name)}"
            );
    }

    private static int Fit(LayerEntry entry, Wanted wanted)
    {
        Layer layer;
        try
        {
            layer = entry.Read();
        }
        catch (BadInputException)
        {
            // It may be the one that was meant, so it must not drop quietly out of the choice.
            return entry.Name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase) ? 0 : 3;
        }
        var dimension = layer
            .Features.Select(feature => feature.Geometry?.Dimension ?? Dimension.False)
            .DefaultIfEmpty(Dimension.False)
            .Max();
        var hasFields = layer.Source.Expected.OfType<string>().All(name => layer.Find(name) is not null);
        return layer.Features.Count == 0 ? 0
            : wanted == Wanted.Table ? (hasFields ? 3 : 1)
            : wanted == Wanted.Lines ? (dimension == Dimension.Curve ? 3 : 1)
            : dimension == Dimension.Surface ? 3
            : dimension == Dimension.Point || (dimension == Dimension.False && PointColumns.Find(layer) is not null)
                ? (wanted == Wanted.Places ? 3 : 2)
            : 1;
    }

    private static Func<T> Once<T>(Func<T> read)
    {
        var lazy = new Lazy<T>(read);
        return () => lazy.Value;
    }

    /// <summary>Parsers, ours and the libraries', tell of a damaged file by running off its end or meeting the wrong type.</summary>
    public static T Guarded<T>(Source source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is not (BadInputException or OperationCanceledException or OutOfMemoryException))
        {
            var cause = failure
                is IndexOutOfRangeException
                    or ArgumentOutOfRangeException
                    or NullReferenceException
                    or OverflowException
                    or InvalidCastException
                ? "it is damaged or cut short."
                : Words.Printable(failure.Message);
            throw new BadInputException($"{source.Name} can't be read: {cause} Download or export it again.", failure);
        }
    }
}
