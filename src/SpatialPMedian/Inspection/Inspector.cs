using System.Text.Json.Nodes;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Output;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Inspection;

internal sealed record FieldFacts(string Name, bool IsNumeric, bool IsUnique, int MissingCount, string Example);

/// <summary>What is in one layer of a file, and how to use it.</summary>
internal sealed record LayerFacts(
    string Name,
    string Format,
    int RowCount,
    string Geometry,
    string Crs,
    string Encoding,
    List<FieldFacts> Fields
)
{
    public List<string> Faults { get; } = [];

    /// <summary>Options that make the layer a set of areas, checked by reading it with them; null where none were found.</summary>
    public Scenario? Suggestion { get; init; }
}

/// <summary>Describes a file for a newcomer.</summary>
internal static class Inspector
{
    public static List<LayerFacts> Describe(InputFile file, Run run)
    {
        var source = new Source(file, "areas");
        var entries = LayerReader.Open(source, run);
        if (entries.Count <= 1 || file.Layer is not null)
        {
            return
            [
                Describe(
                    file.Layer ?? (entries is [var only] ? only.Name : ""),
                    () => LayerReader.Choose(source, entries, Wanted.Areas),
                    file,
                    run.Fork()
                ),
            ];
        }

        return
        [
            .. entries.Select(entry =>
            {
                try
                {
                    return Describe(
                        entry.Name,
                        () => LayerReader.Choose(source, [entry], Wanted.Areas),
                        file with
                        {
                            Layer = entry.Name,
                        },
                        run.Fork()
                    );
                }
                catch (BadInputException fault)
                {
                    return new(entry.Name, "unreadable", 0, "none", "none", "", []) { Faults = { fault.Message } };
                }
            }),
        ];
    }

    public static JsonObject ToJson(List<LayerFacts> layers) =>
        new()
        {
            ["format_version"] = Summary.FormatVersion,
            ["layers"] = Json.Array(
                layers.Select(layer => new JsonObject
                {
                    ["name"] = layer.Name,
                    ["format"] = layer.Format,
                    ["row_count"] = layer.RowCount,
                    ["geometry"] = layer.Geometry,
                    ["crs"] = layer.Crs,
                    ["encoding"] = layer.Encoding,
                    ["fields"] = Json.Array(
                        layer.Fields.Select(field => new JsonObject
                        {
                            ["name"] = field.Name,
                            ["type"] = field.IsNumeric ? "number" : "text",
                            ["unique"] = field.IsUnique,
                            ["missing_count"] = field.MissingCount,
                            ["example"] = field.Example,
                        })
                    ),
                    ["faults"] = Json.Array(layer.Faults.Select(fault => (JsonNode)fault)),
                    ["scenario"] = layer.Suggestion is null
                        ? null
                        : ScenarioFile.ToJson(layer.Suggestion, path => path),
                    ["command"] = layer.Suggestion is null ? null : Command(layer.Suggestion),
                })
            ),
        };

    /// <summary>A scenario as a command line.</summary>
    public static string Command(Scenario scenario) =>
        "pmedian solve "
        + string.Join(
            ' ',
            Options.All.SelectMany(option =>
                option.Get(scenario) switch
                {
                    null => [],
                    true => [option.Spelling],
                    IReadOnlyList<string> values => values.SelectMany(value =>
                        new[] { option.Spelling, Words.Argument(value) }
                    ),
                    string path when option.Name == "areas" =>
                    [
                        Words.Argument(path.StartsWith('-') ? "./" + path : path),
                    ],
                    var value => [option.Name == "stations" ? "-p" : option.Spelling, Words.Argument($"{value}")],
                }
            )
        );

    private static LayerFacts Describe(string name, Func<Layer> read, InputFile file, Run run)
    {
        var layer = PointColumns.Apply(RowFilter.Apply(read()));
        var unique = layer.Features.Count > 0 ? FieldChoice.UniqueFields(layer).ToHashSet() : [];
        var fields = layer.Fields.Select(
            (field, k) =>
                new FieldFacts(
                    field,
                    NumberColumn.IsNumeric(layer, k),
                    unique.Contains(k),
                    layer.Features.Count(row => IsMissing(row, k)),
                    layer.Features.Select(row => row.Text(k)).FirstOrDefault(text => text.Length > 0, "")
                )
        );
        var kinds = layer
            .Features.CountBy(row =>
                row.Geometry?.Dimension switch
                {
                    Dimension.Surface => "polygons",
                    Dimension.Curve => "lines",
                    Dimension.Point => "points",
                    _ => "none",
                }
            )
            .ToList();
        var facts = new LayerFacts(
            name,
            layer.Format,
            layer.Features.Count,
            kinds is [var all] ? all.Key : string.Join(", ", kinds.Select(kind => $"{kind.Key} ({kind.Value:N0})")),
            CrsName(layer),
            layer.Encoding,
            [.. fields]
        );
        if (!kinds.Exists(kind => kind.Key is "polygons" or "points"))
        {
            facts.Faults.AddRange(run.Warnings.Select(warning => warning.Message));
            return facts;
        }
        try
        {
            facts = facts with { Suggestion = Suggest(layer, file, run) };
        }
        catch (BadInputException fault)
        {
            facts.Faults.Add(fault.Message);
        }
        facts.Faults.AddRange(run.Warnings.Select(warning => warning.Message));
        return facts;
    }

    private static bool IsMissing(Feature row, int field) =>
        row[field] switch
        {
            long whole => Numerals.IsNoDataCode(whole),
            double number => Numerals.IsNoDataCode(number),
            _ => row.Text(field).Length == 0,
        };

    private static Scenario Suggest(Layer layer, InputFile file, Run run)
    {
        var name = FieldChoice.Name(layer)
            ?? Enumerable
                .Range(0, layer.Fields.Count)
                .Where(field =>
                    Words.Bare(layer.Fields[field]) is var bare
                    && (bare.Contains("name") || bare.Contains("naam") || bare.EndsWith("nm", StringComparison.Ordinal))
                )
                .OrderByDescending(field => layer.Features.DistinctBy(row => row.Text(field)).Count())
                .Cast<int?>()
                .FirstOrDefault();
        var plain = new Scenario { Areas = file with { Name = name is { } named ? layer.Fields[named] : null } };
        // The likeliest reading comes first, and the last needs nothing of the fields.
        var tries = FieldChoice
            .Populations(layer)
            .Take(1)
            .Select(field => plain with { Demand = layer.Fields[field] })
            .SelectMany(scenario => new[] { scenario, scenario with { MissingDemand = MissingDemand.Zero } })
            .Append(plain with { EqualDemand = true })
            .ToList();
        for (var k = 0; ; k++)
        {
            try
            {
                var region = RegionReader.Read(Opening.Areas(tries[k]), Opening.Demand(tries[k]), layer, run);
                if (region.HasBoundaries)
                {
                    TravelModel.For(
                        Opening.Travel(tries[k]),
                        region,
                        new(region),
                        [new("", "", region.Areas[0].Point, 0, SiteKind.AreaPoint)],
                        run
                    );
                }

                return tries[k] with
                {
                    Areas = tries[k].Areas! with { Id = region.Fields.Id },
                    Stations = Math.Min(region.Areas.Count, (int)Math.Ceiling(Math.Sqrt(region.Areas.Count) / 2)),
                };
            }
            catch (BadInputException) when (k < tries.Count - 1) { }
        }
    }

    private static string CrsName(Layer layer)
    {
        try
        {
            return
                (layer.Source.File.Crs ?? layer.Crs) is { } declared && CoordinateSystem.Parse(declared) is var system
                ? $"{system.Name} ({(system.Method is null ? "degrees" : system.Unit == 1 ? "metres" : Math.Abs(system.Unit - 0.3048) < 0.001 ? "feet" : $"units of {system.Unit} m")})"
                : "not declared";
        }
        catch (NotSupportedException refusal)
        {
            return refusal.Message;
        }
    }
}
