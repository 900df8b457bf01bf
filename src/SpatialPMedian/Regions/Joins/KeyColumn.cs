using SpatialPMedian.Input;
using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Regions.Joins;

/// <summary>One side of a join: a field, and a way to take the id out of each of its values.</summary>
internal sealed class KeyColumn
{
    private readonly Func<string, string>? undress;
    private string[]? keys;
    private HashSet<string>? distinct;

    public KeyColumn(Layer layer, int field, Func<string, string>? undress = null)
    {
        this.undress = undress;
        Layer = layer;
        Field = field;
    }

    public Layer Layer { get; }

    public int Field { get; }

    public string Name => Layer.Fields[Field];

    public bool IsAsStored => undress is null;

    /// <summary>Each row's id in the spelling by which ids are compared; empty where it has none.</summary>
    public string[] Keys => keys ??= [.. Layer.Features.Select(row => IdIndex.Loose(IdOf(row)))];

    public HashSet<string> Distinct => distinct ??= [.. Keys.Where(key => key != "")];

    /// <summary>
    /// True for numbers such as 1 to 198, which match any others of the kind, whatever they stand for.
    /// </summary>
    public bool MatchesByChance
    {
        get
        {
            var limit = 10L * Layer.Unfiltered.Count + 10;
            var smallCount = Distinct.Count(key => long.TryParse(key, out var number) && number <= limit);
            return 2 * smallCount > Distinct.Count;
        }
    }

    // GADM's GID_2, and a first column with no heading, hold real codes.
    public bool IsRowNumber => new FieldName(Name).IsRowNumber && MatchesByChance;

    public string IdOf(Feature row) => IdIn(row.Text(Field));

    public string IdIn(string value) => undress is null ? value : undress(value);

    /// <summary>The column as it is stored, and then without each prefix or label that its values have.</summary>
    public static IEnumerable<KeyColumn> Readings(Layer layer, int field)
    {
        var undressed = IdDress.Removals(layer.Features.Select(row => row.Text(field)));
        return undressed.Select(undress => new KeyColumn(layer, field, undress)).Prepend(new(layer, field));
    }
}
