using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Demand counted from incidents: one for each, or the value of --demand.</summary>
internal static class DemandPoints
{
    public static DemandReading Count(DemandSettings settings, Region region, int rowCount, Run run)
    {
        if (!region.HasBoundaries)
            throw NoPolygons(region);

        var source = new Source(settings.Points!, "demand-points") { Expected = [settings.Field] };
        var layer = LayerReader.Read(source, Wanted.Places, run);
        var points = Places.Of(layer, region, run);
        int? field = settings.Field is null ? null : layer.Field(settings.Field, "--demand");
        var weights = Weights(settings, layer, field, run);

        var locator = new AreaLocator(region);
        var holders = run.Workers.Map(points.Length, k => points[k] is { } point ? locator.Holder(point) : null);
        if (Array.TrueForAll(holders, holder => holder is null))
            throw NoneInside(source);

        var amounts = Enumerable.Repeat<double?>(0, rowCount).ToArray();
        for (var k = 0; k < holders.Length; k++)
        {
            if (holders[k] is { } area)
                amounts[area] += weights[k];
        }

        var unplaced = points.Numbers().Where(k => points[k] is null).ToList();
        if (unplaced.Count > 0)
            run.Warn("no-geometry", LeftOut(layer, unplaced, weights, "have no position"));

        var outside = points.Numbers().Where(k => points[k] is not null && holders[k] is null).ToList();
        if (outside.Count > 0)
            run.Warn("outside-region", LeftOut(layer, outside, weights, "lie outside every area"));

        return new(field is { } used ? layer.Fields[used] : null, amounts);
    }

    private static double[] Weights(DemandSettings settings, Layer layer, int? field, Run run)
    {
        if (field is null)
            return [.. Enumerable.Repeat(1.0, layer.Features.Count)];

        var numbers = new NumberColumn(layer, isCount: true, field.Value);
        var weights = layer.Features.Select(row => numbers.ReadAmount(row, "the incident")).ToList();
        var missing = layer.Features.Where((_, k) => weights[k] is null).ToList();
        if (missing.Count > 0)
        {
            var have = missing.Count == 1 ? "has" : "have";
            var fact =
                $"{Words.Count(missing.Count, "incident")} in {layer.Source.Name} {have} no {settings.Field}, "
                + $"the first at {layer.Place(missing[0])}.";
            if (!settings.CountsMissingAsZero)
                throw new BadInputException($"{fact} Fill in the values, or give --missing-demand zero.");
            run.Warn("missing-demand", $"{fact} They count as zero.");
        }
        return [.. weights.Select(weight => weight ?? 0)];
    }

    private static string LeftOut(Layer layer, List<int> lost, double[] weights, string fault)
    {
        var demand = Words.Number(lost.Sum(k => weights[k]));
        var rows = Words.List(lost.Select(k => $"{layer.Features[k].Row}"));
        return $"{lost.Count:N0} of the {weights.Length:N0} points in {layer.Source.Name} {fault} and are left out, "
            + $"with a demand of {demand}: rows {rows}.";
    }

    private static BadInputException NoPolygons(Region region) =>
        new(
            $"--demand-points counts incidents into polygons, but {region.Layer.Source.Name} holds points. "
                + "Give a boundary file, or use the incidents themselves as the areas."
        );

    private static BadInputException NoneInside(Source source) =>
        new(
            $"None of the points in {source.Name} lies in any area. Check its coordinates: "
                + "--demand-points-crs and --demand-points-xy say what they are in and which is which."
        );
}
