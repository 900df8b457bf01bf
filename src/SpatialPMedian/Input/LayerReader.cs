using SpatialPMedian.Input.Formats;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Input;

/// <summary>Opens any input, chooses its layer and filters its rows.</summary>
internal static class LayerReader
{
    public static Layer Read(Source source, Wanted wanted, Run run)
    {
        var layer = Choose(source, Open(source, run), wanted);
        if (wanted == Wanted.Table && layer.Features.Count == 0)
            throw NoRows(source);

        CutDownload.Check(layer, run);
        var filtered = RowFilter.Apply(layer);
        return wanted == Wanted.Table ? filtered : PointColumns.Apply(filtered, wanted);
    }

    /// <summary>The file's layers. Each is read at most once, however often it is asked for.</summary>
    public static IReadOnlyList<LayerEntry> Open(Source source, Run run)
    {
        var entries = Guarded(source, () => FormatSniffer.Layers(source, DiskFiles.Of(source, run), run));
        return [.. entries.Select(entry => ReadOnce(source, entry))];
    }

    public static Layer Choose(Source source, IReadOnlyList<LayerEntry> entries, Wanted wanted)
    {
        var layer = LayerChoice.Among(entries, source, wanted).Read();
        return wanted is Wanted.Areas or Wanted.Places ? Footnotes.WithUnplacedRows(layer) : layer;
    }

    /// <summary>
    /// Makes any failure to read a refusal. Parsers, ours and the libraries', tell of a damaged file by running off
    /// its end or meeting the wrong type.
    /// </summary>
    public static T Guarded<T>(Source source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is not (BadInputException or OperationCanceledException or OutOfMemoryException))
        {
            throw Unreadable(source, failure);
        }
    }

    private static LayerEntry ReadOnce(Source source, LayerEntry entry)
    {
        var layer = new Lazy<Layer>(() => Guarded(source, entry.Read));
        return new(entry.Name, () => layer.Value);
    }

    private static BadInputException NoRows(Source source) =>
        new($"{source.Name} (--{source.Role}) has a header but no rows. Download or export it again.");

    private static BadInputException Unreadable(Source source, Exception failure)
    {
        var saysNothingOfTheFile =
            failure
            is IndexOutOfRangeException
                or ArgumentOutOfRangeException
                or NullReferenceException
                or OverflowException
                or InvalidCastException;
        var cause = saysNothingOfTheFile ? "it is damaged or cut short." : Words.Printable(failure.Message);
        return new($"{source.Name} can't be read: {cause} Download or export it again.", failure);
    }
}
