using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>A matrix as a grid. The first side runs across, and the second down.</summary>
internal sealed class WideTable : MatrixTable
{
    private static readonly string[] WordsForOrigins = ["origin", "from", "source", "src", "start", "site", "station"];

    private readonly int labelField;
    private readonly int[] fields;
    private readonly bool isLabelledByAreaId;

    public WideTable(Layer layer, string? areaIdField)
        : base(layer)
    {
        var named = areaIdField is null ? null : layer.Find(areaIdField);
        isLabelledByAreaId = named is not null;
        labelField = named ?? layer.FindAny("areaid") ?? 0;
        fields = [.. Enumerable.Range(0, layer.Fields.Count).Where(field => field != labelField)];
        First = new(Array.ConvertAll(fields, field => layer.Fields[field]), "columns");
        Second = new([.. layer.Features.Select(row => row.Text(labelField))], "rows");
    }

    public override Side First { get; }

    public override Side Second { get; }

    /// <summary>The heading of the rows' labels.</summary>
    public string Corner => Layer.Fields[labelField];

    public bool CornerSaysAreas =>
        isLabelledByAreaId || Words.Bare(Corner).StartsWith("area", StringComparison.Ordinal);

    public bool CornerSaysOrigins =>
        !isLabelledByAreaId
        && WordsForOrigins.Any(word => Words.Bare(Corner).StartsWith(word, StringComparison.Ordinal));

    public override int[] CostFields(Func<int, bool> isFirstUsed) => [.. fields.Where((_, k) => isFirstUsed(k))];

    public override IEnumerable<Cell> Cells(CancellationToken cancellation)
    {
        foreach (var (down, row) in Layer.Features.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            for (var across = 0; across < fields.Length; across++)
                yield return new(row, fields[across], across, down);
        }
    }

    /// <summary>The reader numbers a repeated heading, as S_1, which would then be passed over as no id.</summary>
    public void CheckNoColumnRepeats(Func<string, bool> isKnown, string noun)
    {
        foreach (var label in First.Labels.Where(label => label.EndsWith("_1", StringComparison.Ordinal)))
        {
            var stem = label[..^2];
            if (!isKnown(label) && isKnown(stem) && First.Labels.Contains(stem))
            {
                throw new BadInputException(
                    $"{Layer.Source.Name} has two columns for {noun} {Words.Quote(stem)}. Remove one."
                );
            }
        }
    }
}
