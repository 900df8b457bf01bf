using SpatialPMedian.Input.Positions;

namespace SpatialPMedian.Input;

/// <summary>
/// Collects a layer's rows, and holds them as its source asks. The first and the last rows always stay whole: the first
/// show how the table is written and where its positions are, and the last may be totals or notes.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="fields">The fields' names, which may grow as rows are added.</param>
internal sealed class RowStore(Source source, IReadOnlyList<string> fields)
{
    /// <summary>How many rows are looked at to learn what kind of values a field holds.</summary>
    public const int EvidenceRows = 2000;

    /// <summary>At least so many rows at the end stay whole. It is also the number of rows in a page.</summary>
    public const int LastRows = 256;

    private readonly List<Feature> first = [];
    private readonly List<PackedPage> pages = [];
    private readonly List<Feature> last = [];
    private bool[]? isDropped;

    public int Count => first.Count + pages.Count * LastRows + last.Count;

    public IReadOnlyList<Feature> Rows => last.Count == 0 ? first : new LazyList<Feature>(Count, RowAt);

    public void Add(Feature row)
    {
        if (source.Keeping == Keeping.Everything || first.Count < EvidenceRows)
        {
            first.Add(row);
            return;
        }

        last.Add(row);
        if (last.Count == 2 * LastRows)
        {
            isDropped ??= DroppedFields();
            pages.Add(new(last[..LastRows], isDropped));
            last.RemoveRange(0, LastRows);
        }
    }

    private Feature RowAt(int index)
    {
        if (index < first.Count)
            return first[index];

        var (page, place) = Math.DivRem(index - first.Count, LastRows);
        return page < pages.Count ? pages[page].RowAt(place) : last[(page - pages.Count) * LastRows + place];
    }

    private bool[] DroppedFields()
    {
        if (source.Keeping != Keeping.ExpectedOnly)
            return [];

        var start = new Layer(source, "", [.. fields], first);
        var expected = source.Expected.OfType<string>().Select(start.Find).OfType<int>();
        var kept = expected.Concat(RowFilter.FieldsOf(start)).Concat(PositionChoice.FieldsOf(start)).ToHashSet();
        kept.UnionWith(source.AlsoWanted?.Invoke(start) ?? []);
        return [.. Enumerable.Range(0, fields.Count).Select(field => !kept.Contains(field))];
    }
}
