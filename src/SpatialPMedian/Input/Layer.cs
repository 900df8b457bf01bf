using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input;

/// <summary>A table of features, with or without geometry. What follows the readers never knows the format.</summary>
/// <param name="Source">The file that it came from.</param>
/// <param name="Format">The format's name, for people.</param>
/// <param name="Fields">The fields' names, each different.</param>
/// <param name="Features">The rows.</param>
internal sealed record Layer(
    Source Source,
    string Format,
    IReadOnlyList<string> Fields,
    IReadOnlyList<Feature> Features
)
{
    /// <summary>The coordinate system as the file declares it: WKT, an EPSG code or a URN.</summary>
    public string? Crs { get; init; }

    /// <summary>True where the format itself says that coordinates are WGS 84 unless it declares otherwise.</summary>
    public bool IsWgs84ByDefault { get; init; }

    public string Encoding { get; init; } = "utf-8";

    /// <summary>What separates the cells of a text table.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The rows under a table that were taken as notes and left out.</summary>
    public IReadOnlyList<Feature> Notes { get; init; } = [];

    /// <summary>Every row of the file, before any filter.</summary>
    public IReadOnlyList<Feature> Unfiltered { get; init; } = Features;

    /// <summary>
    /// How the file shows that it is only part of a download, as a clause such as "it says ..."; or null.
    /// </summary>
    public string? CutShort { get; init; }

    /// <summary>The columns that gave the positions: X and Y, or just one. Empty for a format's own geometry.</summary>
    public IReadOnlyList<string> PositionFields { get; init; } = [];

    /// <summary>The --xy that reads the positions the other way round, where one does.</summary>
    public string? SwappedXy { get; init; }

    /// <summary>What the user is to be told of how the rows and their positions were read.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>A sentence on why there are no fields, where the reader knows.</summary>
    public string WhyNoFields { get; init; } = "It has no fields.";

    public string FieldList =>
        Fields.Count == 0 ? WhyNoFields : $"Its fields are: {Words.List(Fields.Select(Words.Printable), 80)}.";

    /// <summary>
    /// The field with this name; failing that, the only one that differs just in letter case, spacing or underscores.
    /// </summary>
    public int? Find(string name) =>
        OnlyField(field => field == name)
        ?? OnlyField(field => Fold(field) == Fold(name))
        ?? OnlyField(field => Fold(field.Replace('_', ' ')) == Fold(name.Replace('_', ' ')));

    public int Field(string name, string option) => Find(name) ?? throw NoSuchField(name, option);

    public BadInputException NoSuchField(string name, string option) =>
        new($"{Source.Name} has no field {Words.Quote(name)} ({option}). {FieldList}");

    /// <summary>The first of these names, given as bare letters and digits, that a field has.</summary>
    public int? FindAny(params string[] bareNames)
    {
        var bareFields = Fields.Select(Words.Bare).ToList();
        var found = Array.Find(bareNames, bareFields.Contains);
        return found is null ? null : bareFields.IndexOf(found);
    }

    public string Place(Feature feature)
    {
        var unit = Delimiter is null ? "row" : "line";
        return $"{Source.Name}, {unit} {feature.Row}";
    }

    /// <summary>Text as it is compared when an exact match fails.</summary>
    public static string Fold(string text)
    {
        var words = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return Accents.Decomposed(words).ToUpperInvariant();
    }

    /// <summary>Numbers repeated names as GDAL does: POP, POP_1.</summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        var all = names.ToArray();
        var taken = all.ToHashSet();
        var repeats = new Dictionary<string, int>();
        for (var field = 0; field < all.Length; field++)
        {
            var name = all[field];
            if (repeats.TryAdd(name, 0))
                continue;

            do
            {
                repeats[name]++;
                all[field] = $"{name}_{repeats[name]}";
            } while (!taken.Add(all[field]));
        }
        return all;
    }

    private int? OnlyField(Func<string, bool> hasName)
    {
        var matches = Enumerable.Range(0, Fields.Count).Where(field => hasName(Fields[field])).ToList();
        return matches.Count == 1 ? matches[0] : null;
    }
}
