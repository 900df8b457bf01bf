using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Regions;

/// <summary>What the areas' own rows say of their zones and targets.</summary>
internal static class AreaFields
{
    /// <summary>Each area's zone; empty where its field is blank.</summary>
    public static string[] Zones(Region region, string name, Run run)
    {
        var field = region.Layer.Field(name, "--zone");
        // Spellings that differ only in case or spacing are one zone, called by the first.
        var spellings = new Dictionary<string, string>();
        string? ZoneOf(Feature row)
        {
            var text = row.Text(field).Trim();
            if (text.Length == 0)
                return null;
            spellings.TryAdd(Layer.Fold(text), text);
            return spellings[Layer.Fold(text)];
        }

        var zones = region.Areas.Select(area => OnlyValue(area, ZoneOf, region.Layer, field) ?? "").ToArray();
        var blankCount = zones.Count(zone => zone == "");
        if (blankCount > 0)
            run.Notes.Add($"{Blanks(blankCount, region.Layer, field)}. They are shown as one zone.");
        return zones;
    }

    /// <summary>Each area's target in minutes; the usual one where its field is blank.</summary>
    public static double[] TargetMinutes(Region region, string name, double usualMinutes, Run run)
    {
        var layer = region.Layer;
        var field = layer.Field(name, "--target-field");
        var column = new NumberColumn(layer, isCount: false, field);
        double? TargetOf(Area area) =>
            OnlyValue(area, row => column.ReadAmount(row, $"area {area.Label}"), layer, field);

        var targets = region.Areas.Select(TargetOf).ToArray();
        var zero = region.Areas.Where((area, k) => targets[k] == 0 && area.Demand > 0).FirstOrDefault();
        if (zero is not null)
            throw ZeroTarget(zero, layer, field);

        var blankCount = targets.Count(target => target is null);
        if (blankCount > 0)
            run.Notes.Add($"{Blanks(blankCount, layer, field)}. Their target is {Words.Number(usualMinutes)} minutes.");
        return Array.ConvertAll(targets, target => target ?? usualMinutes);
    }

    /// <summary>An area may be made of several rows, which must then agree.</summary>
    private static T? OnlyValue<T>(Area area, Func<Feature, T?> read, Layer layer, int field)
    {
        var values = area.Rows.Select(read).Where(value => value is not null).Distinct().ToList();
        if (values.Count <= 1)
            return values.SingleOrDefault();

        var texts = Words.List(values.Select(value => Words.Quote($"{value}")));
        throw new BadInputException(
            $"The rows of area {area.Label} in {layer.Source.Name} differ in {layer.Fields[field]}: {texts}. "
                + "Make them agree, or give an --id that tells the rows apart."
        );
    }

    private static string Blanks(int count, Layer layer, int field) =>
        $"{Words.Printable(layer.Fields[field])} is blank for {Words.Count(count, "area")}";

    // Shapefiles and spreadsheets often hold 0 where nothing was entered.
    private static BadInputException ZeroTarget(Area area, Layer layer, int field) =>
        new(
            $"{layer.Place(area.Rows[0])}: area {area.Label} has a target of 0 minutes in {layer.Fields[field]} "
                + "(--target-field). Give it a target, or leave it blank to take --target."
        );
}
