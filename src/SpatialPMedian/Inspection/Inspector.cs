using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Inspection;

/// <summary>Describes a file for a newcomer.</summary>
internal static class Inspector
{
    private const double MetresPerFoot = 0.3048;

    public static List<LayerFacts> Describe(InputFile file, Run run)
    {
        var source = new Source(file, "areas");
        var entries = LayerReader.Open(source, run);
        if (entries.Count > 1 && file.Layer is null)
            return [.. entries.Select(entry => DescribeOneOfSeveral(source, entry, run.Fork()))];

        var layerRun = run.Fork();
        var layer = LayerReader.Choose(source, entries, Wanted.Areas);
        return [Describe(file.Layer ?? entries[0].Name, layer, file, layerRun)];
    }

    // One layer that can't be read doesn't hide the others.
    private static LayerFacts DescribeOneOfSeveral(Source source, LayerEntry entry, Run run)
    {
        try
        {
            var layer = LayerReader.Choose(source, [entry], Wanted.Areas);
            return Describe(entry.Name, layer, source.File with { Layer = entry.Name }, run);
        }
        catch (BadInputException fault)
        {
            return LayerFacts.Unreadable(entry.Name, fault.Message);
        }
    }

    private static LayerFacts Describe(string name, Layer whole, InputFile file, Run run)
    {
        CutDownload.Check(whole, run);
        var records = RecordsAdvice.For(whole, file);
        var layer = Placed(RowFilter.Apply(records is null ? whole : RecordsAdvice.Forgiving(whole)), run);
        var facts = new LayerFacts(
            name,
            layer.Format,
            layer.Features.Count,
            GeometryName(layer),
            CrsName(layer),
            layer.Encoding,
            Fields(layer)
        );
        if (records is not null)
            return records.AddTo(facts, layer, run);

        try
        {
            if (layer.Features.Any(row => row.Geometry?.Dimension is Dimension.Surface or Dimension.Point))
                facts = facts with { Suggestion = Suggestion.For(layer, file, run) };
        }
        catch (BadInputException fault)
        {
            facts.Faults.Add(fault.Message);
        }

        facts.Faults.AddRange(run.Warnings.Select(warning => warning.Message));
        facts.Notes.AddRange(run.Notes.Distinct());
        return facts;
    }

    // A table may be wanted for its other columns, as a matrix with the positions of both ends is.
    private static Layer Placed(Layer layer, Run run)
    {
        try
        {
            return PointColumns.Apply(layer);
        }
        catch (BadInputException fault) when (layer.Source.File.Xy is null)
        {
            run.Warn("no-geometry", fault.Message);
            return layer;
        }
    }

    private static List<FieldFacts> Fields(Layer layer)
    {
        var unique = layer.Features.Count > 0 ? FieldChoice.UniqueFields(layer).ToHashSet() : [];
        FieldFacts FactsOf(string name, int field)
        {
            var missingCount = layer.Features.Count(row => IsMissing(row, field));
            var example = layer.Features.Select(row => row.Text(field)).FirstOrDefault(text => text.Length > 0, "");
            return new(name, NumberColumn.IsNumeric(layer, field), unique.Contains(field), missingCount, example);
        }

        return [.. layer.Fields.Select(FactsOf)];
    }

    private static bool IsMissing(Feature row, int field) =>
        row[field] switch
        {
            long whole => Numerals.IsNoDataCode(whole),
            double number => Numerals.IsNoDataCode(number),
            _ => row.Text(field).Length == 0,
        };

    private static string GeometryName(Layer layer)
    {
        var kinds = layer.Features.CountBy(row => KindOf(row.Geometry)).ToList();
        if (kinds.Count == 1)
            return kinds[0].Key;
        return string.Join(", ", kinds.Select(kind => $"{kind.Key} ({kind.Value:N0})"));
    }

    private static string KindOf(Geometry? shape) =>
        shape?.Dimension switch
        {
            Dimension.Surface => "polygons",
            Dimension.Curve => "lines",
            Dimension.Point => "points",
            _ => "none",
        };

    private static string CrsName(Layer layer)
    {
        if ((layer.Source.File.Crs ?? layer.Crs) is not { } declared)
            return "not declared";

        try
        {
            var system = CoordinateSystem.Parse(declared);
            return $"{system.Name} ({UnitName(system)})";
        }
        catch (NotSupportedException refusal)
        {
            return refusal.Message;
        }
    }

    private static string UnitName(CoordinateSystem system)
    {
        if (system.Method is null)
            return "degrees";
        if (system.Unit == 1)
            return "metres";
        return Math.Abs(system.Unit - MetresPerFoot) < 0.001 ? "feet" : $"units of {system.Unit} m";
    }
}
