using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios;

/// <summary>The option that names an input file, and the family of options that say how to read it.</summary>
internal sealed class InputOptions(
    string name,
    Func<Scenario, InputFile?> get,
    Func<Scenario, InputFile?, Scenario> set
)
{
    /// <summary>The aspects of reading any table.</summary>
    public static readonly string[] OfTable = ["layer", "encoding", "decimal", "where"];

    /// <summary>Those of a file whose rows have positions.</summary>
    public static readonly string[] OfPoints = ["crs", "xy", .. OfTable];

    /// <summary>Those of a file whose rows are places, with ids and names.</summary>
    public static readonly string[] OfPlaces = ["id", "name", .. OfPoints];

    public static IEnumerable<Option> File(
        string name,
        string help,
        string[] aspects,
        Func<Scenario, InputFile?> get,
        Func<Scenario, InputFile?, Scenario> set
    )
    {
        var family = new InputOptions(name, get, set);
        return [family.Path(help), .. aspects.Select(aspect => family.Shown(aspect) with { Parent = name })];
    }

    private Option Path(string help)
    {
        string? Get(Scenario scenario) => get(scenario) is { Path.Length: > 0 } file ? file.Path : null;
        Scenario Set(Scenario scenario, string? path) =>
            set(scenario, path is null ? null : FileIn(scenario) with { Path = path });
        return Text(name, "FILE", help, Get, Set) with { Kind = OptionKind.Path };
    }

    private Option Shown(string aspect)
    {
        var option = Aspect(aspect);
        return aspect switch
        {
            "id" or "name" => option.Rare($"{aspect} field").FieldOf(name),
            "crs" => option.Rare("coordinate system"),
            "xy" => option.Rare("coordinate columns"),
            "decimal" => option.Rare("decimal mark"),
            "where" => option.Rare("only rows where"),
            _ => option.Rare(aspect),
        };
    }

    private Option Aspect(string aspect)
    {
        var own = Options.NameFor(name, aspect);
        return aspect switch
        {
            "id" => Text(own, "FIELD", IdHelp(), s => get(s)?.Id, (s, v) => set(s, FileIn(s) with { Id = v })),
            "name" => Text(
                own,
                "FIELD",
                "The field that names each one",
                s => get(s)?.Name,
                (s, v) => set(s, FileIn(s) with { Name = v })
            ),
            "crs" => Text(
                own,
                "EPSG:N",
                "The coordinate system, where the file has none or a wrong one",
                s => get(s)?.Crs,
                (s, v) => set(s, FileIn(s) with { Crs = v })
            ),
            "xy" => Text(
                own,
                "X,Y",
                "A table's coordinate columns, or the one column that holds its positions",
                s => get(s)?.Xy,
                (s, v) => set(s, FileIn(s) with { Xy = v })
            ),
            "layer" => Text(
                own,
                "NAME",
                "The layer or sheet, where the file has several",
                s => get(s)?.Layer,
                (s, v) => set(s, FileIn(s) with { Layer = v })
            ),
            "encoding" => Text(
                own,
                "NAME",
                "The text encoding, such as windows-1252",
                s => get(s)?.Encoding,
                (s, v) => set(s, FileIn(s) with { Encoding = v })
            ),
            "decimal" => Choice(
                own,
                "The decimal mark, where 1.234 could be read both ways",
                s => get(s)?.DecimalMark,
                (s, v) => set(s, FileIn(s) with { DecimalMark = v })
            ),
            "where" => List(
                own,
                "FIELD=VALUE",
                WhereHelp(),
                s => get(s)?.Where,
                (s, v) => set(s, FileIn(s) with { Where = v })
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(aspect), aspect, "Not an aspect of reading a file."),
        };
    }

    // An aspect may be set before its file is named, and then waits on a file with no path.
    private InputFile FileIn(Scenario scenario) => get(scenario) ?? "";

    private string WhereHelp() =>
        name == "areas"
            ? "Keep only these rows of the areas, such as one borough's (repeatable)"
            : "Keep only these rows (repeatable)";

    private string IdHelp() =>
        name == "demand-table"
            ? "The table's column of ids, or A,B for an id in parts (the one that matches)"
            : "The field that identifies each one";
}
