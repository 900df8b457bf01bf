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
        {
            throw new BadInputException(
                $"--demand-points counts incidents into polygons, but {region.Layer.Source.Name} holds points. Give a boundary file, or use the incidents themselves as the areas."
            );
        }

        var layer = LayerReader.Read(
            new(settings.Points!, "demand-points") { Expected = [settings.Field] },
            Wanted.Places,
            run
        );
        var (name, points, locator) = (layer.Source.Name, Places.Of(layer, region, run), new AreaLocator(region));
        var field = settings.Field is null ? (int?)null : layer.Field(settings.Field, "--demand");
        var numbers = field is { } weight ? new NumberColumn(layer, isCount: true, weight) : null;
        var weights = layer
            .Features.Select(row => numbers is null ? 1 : numbers.ReadAmount(row, "the incident"))
            .ToList();
        if (layer.Features.Where((_, k) => weights[k] is null).ToList() is [var first, ..] missing)
        {
            var fact =
                $"{Words.Count(missing.Count, "incident")} in {name} {(missing.Count == 1 ? "has" : "have")} no {settings.Field}, the first at {layer.Place(first)}.";
            if (!settings.CountsMissingAsZero)
                throw new BadInputException($"{fact} Fill in the values, or give --missing-demand zero.");
            run.Warn("missing-demand", $"{fact} They count as zero.");
        }

        var holders = run.Workers.Map(points.Length, k => points[k] is { } point ? locator.Holder(point) : null);
        if (Array.TrueForAll(holders, holder => holder is null))
        {
            throw new BadInputException(
                $"None of the points in {name} lies in any area. Check its coordinates: --demand-points-crs and --demand-points-xy say what they are in and which is which."
            );
        }

        var amounts = Enumerable.Repeat<double?>(0, rowCount).ToArray();
        for (var k = 0; k < holders.Length; k++)
        {
            if (holders[k] is { } area)
                amounts[area] += weights[k] ?? 0;
        }
        void Report(string code, string fault, Func<int, bool> isLost)
        {
            if (Enumerable.Range(0, points.Length).Where(isLost).ToList() is { Count: > 0 } lost)
            {
                run.Warn(
                    code,
                    $"{lost.Count:N0} of the {points.Length:N0} points in {name} {fault} and are left out, with a demand of {Words.Number(lost.Sum(k => weights[k] ?? 0))}: rows {Words.List(lost.Select(k => $"{layer.Features[k].Row}"))}."
                );
            }
        }
        Report("no-geometry", "have no position", k => points[k] is null);
        Report("outside-region", "lie outside every area", k => points[k] is not null && holders[k] is null);
        return new(field is { } used ? layer.Fields[used] : null, amounts);
    }
}
