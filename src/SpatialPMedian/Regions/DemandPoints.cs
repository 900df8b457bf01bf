using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>
/// Demand counted from incidents: one for each, or the value of --demand. There may be millions, so all that is known
/// of them is kept in flat arrays.
/// </summary>
internal static class DemandPoints
{
    private const int NoPosition = -1;
    private const int Outside = -2;
    private const int RowsNamed = 8;

    public static DemandReading Count(DemandSettings settings, Region region, int rowCount, Run run)
    {
        if (!region.HasBoundaries)
            throw NeedsPolygons(region);

        var source = new Source(settings.Points!, "demand-points")
        {
            Expected = [settings.Field],
            Keeping = Keeping.ExpectedOnly,
        };
        var layer = LayerReader.Read(source, Wanted.Places, run);
        var points = Places.Of(layer, region, run);
        int? field = settings.Field is null ? null : layer.Field(settings.Field, "--demand");
        var weights = field is null
            ? [.. Enumerable.Repeat(1.0, points.Count)]
            : Weights(layer, field.Value, settings, run);

        var locator = new AreaLocator(region);
        var holders = run.Workers.Map(points.Count, row =>
            points[row] is { } point ? locator.Holder(point) ?? Outside : NoPosition
        );
        if (Array.TrueForAll(holders, holder => holder < 0))
            throw NoneInside(layer, region);

        var amounts = Enumerable.Repeat<double?>(0, rowCount).ToArray();
        for (var row = 0; row < holders.Length; row++)
        {
            if (holders[row] >= 0)
                amounts[holders[row]] += weights[row];
        }

        WarnOfLost(NoPosition, "no-geometry", "have no position");
        WarnOfLost(Outside, "outside-region", "lie outside every area");
        return new(field is null ? null : layer.Fields[field.Value], amounts);

        void WarnOfLost(int reason, string code, string fault)
        {
            var lost = Enumerable.Range(0, holders.Length).Where(row => holders[row] == reason).ToList();
            if (lost.Count > 0)
                run.Warn(code, LeftOut(layer, lost, fault, lost.Sum(row => weights[row])));
        }
    }

    private static double[] Weights(Layer layer, int field, DemandSettings settings, Run run)
    {
        var numbers = new NumberColumn(layer, isCount: true, field);
        var weights = new double[layer.Features.Count];
        var missingCount = 0;
        Feature? firstMissing = null;
        foreach (var (place, row) in layer.Features.Index())
        {
            if (numbers.ReadAmount(row, "the incident") is { } weight)
            {
                weights[place] = weight;
                continue;
            }
            missingCount++;
            firstMissing ??= row;
        }
        if (firstMissing is null)
            return weights;

        var have = missingCount == 1 ? "has" : "have";
        var fact =
            $"{Words.Count(missingCount, "incident")} in {layer.Source.Name} {have} no {settings.Field}, "
            + $"the first at {layer.Place(firstMissing)}.";
        if (!settings.CountsMissingAsZero)
            throw new BadInputException($"{fact} Fill in the values, or give --missing-demand zero.");

        run.Warn("missing-demand", $"{fact} They count as zero.");
        return weights;
    }

    private static string LeftOut(Layer layer, List<int> lost, string fault, double demand)
    {
        var rows = string.Join(", ", lost.Take(RowsNamed).Select(row => layer.Features[row].Row));
        var more = lost.Count > RowsNamed ? $" and {lost.Count - RowsNamed:N0} more" : "";
        return $"{lost.Count:N0} of the {layer.Features.Count:N0} points in {layer.Source.Name} {fault} and are left "
            + $"out, with a demand of {Words.Number(demand)}: rows {rows}{more}.";
    }

    private static BadInputException NeedsPolygons(Region region) =>
        new(
            $"--demand-points counts incidents into polygons, but {region.Layer.Source.Name} holds points. "
                + "Give a boundary file, or use the incidents themselves as the areas."
        );

    private static BadInputException NoneInside(Layer layer, Region region)
    {
        const string Check =
            "Check its coordinates: --demand-points-crs and --demand-points-xy "
            + "say what they are in and which is which.";
        var mend = SystemAdvice.For(layer, region) ?? Check;
        return new($"None of the points in {layer.Source.Name} lies in any area. {mend}");
    }
}
