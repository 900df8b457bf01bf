using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Doubts;

/// <summary>
/// A layer that holds regions and their districts, or the boundaries of several years, counts the same people twice.
/// An area is stacked when others cover nearly all of it, which the slivers between ill-drawn neighbours never do.
/// </summary>
internal static class StackedAreas
{
    private const string Code = "stacked-areas";
    private const double NearlyAll = 0.9;
    private const int SamplesASide = 7;
    private const int MostSetsInALayer = 30;

    public static void Check(Region region, AreaLocator locator, DemandSettings demand, Run run)
    {
        // An incident is counted once, wherever it lies.
        var canCountTwice = demand.Points is null;
        var stacks = region.HasBoundaries ? Covered(region, locator, run) : YearsOfPoints(region);
        if (canCountTwice && stacks.Exists(stack => stack.MayCountTwice))
            run.Warn(Code, Stacked(region, stacks, "so their demand may be counted twice"));
        else if (stacks.Count > 0)
            run.Notes.Add(Stacked(region, stacks, "though no demand seems to be counted twice"));

        if (demand.IsInAreas)
            CheckRowsOfOneArea(region, run);
    }

    private static List<Stack> Covered(Region region, AreaLocator locator, Run run)
    {
        var areas = region.Areas;
        var covers = run.Workers.Map(areas.Count, area => CoverOf(area, areas, locator));
        return [.. areas.Numbers().Where(k => covers[k] is not null).Select(k => new Stack(areas[k], covers[k]!))];
    }

    /// <summary>A larger area that lies over this one, if this one is nearly all covered.</summary>
    private static Area? CoverOf(int index, IReadOnlyList<Area> areas, AreaLocator locator)
    {
        var area = areas[index];
        IEnumerable<int> OthersAt(Coordinate point) =>
            locator
                .Near(new Envelope(point), 0)
                .Where(k => k != index && locator.BoundaryOf(k).Holds(point.X, point.Y));
        bool IsLarger(int other) => (areas[other].SquareMetres, index).CompareTo((area.SquareMetres, other)) > 0;

        if (OthersAt(area.Point).Where(IsLarger).FirstOrNull() is not { } cover)
            return null;

        var own = locator.BoundaryOf(index);
        var samples = Grid(area.Shape.EnvelopeInternal).Where(point => own.Holds(point.X, point.Y)).ToList();
        var coveredCount = samples.Count(point => OthersAt(point).Any());
        return samples.Count > 0 && coveredCount >= NearlyAll * samples.Count ? areas[cover] : null;
    }

    // The odd offsets keep the samples off the straight borders of gridded maps.
    private static IEnumerable<Coordinate> Grid(Envelope box) =>
        from column in Enumerable.Range(0, SamplesASide)
        from row in Enumerable.Range(0, SamplesASide)
        select new Coordinate(
            box.MinX + box.Width * (column + 0.47) / SamplesASide,
            box.MinY + box.Height * (row + 0.53) / SamplesASide
        );

    /// <summary>Incidents may share an address, so points are stacked only if nearly all recur, once a year.</summary>
    private static List<Stack> YearsOfPoints(Region region)
    {
        var layer = region.Layer;
        foreach (var year in layer.Fields.Numbers().Where(field => new FieldName(layer.Fields[field]).IsYear))
        {
            var places = region
                .Areas.GroupBy(area => (area.Point.X, area.Point.Y))
                .Select(all => all.ToList())
                .ToList();
            var yearly = places.FindAll(place =>
                place.Count > 1 && place.DistinctBy(area => area.Rows[0].Text(year)).Count() == place.Count
            );
            if (yearly.Count >= NearlyAll * places.Count)
                return [.. yearly.SelectMany(place => place.Skip(1).Select(area => new Stack(area, place[0])))];
        }
        return [];
    }

    // Rows that share an id are summed as its parts, but parts don't lie on top of each other.
    private static void CheckRowsOfOneArea(Region region, Run run)
    {
        var demand = region.Layer.Find(region.Fields.Demand!)!.Value;
        bool AreStacked(Feature one, Feature other)
        {
            if (one.Geometry is null || other.Geometry is null || one.Text(demand) == other.Text(demand))
                return false;

            var first = one.Geometry.EnvelopeInternal;
            var second = other.Geometry.EnvelopeInternal;
            var sharedBox = first.Intersection(second);
            return !sharedBox.IsNull
                && sharedBox.Area >= NearlyAll * Math.Max(first.Area, second.Area)
                && Math.Abs(one.Geometry.Area - other.Geometry.Area) <= (1 - NearlyAll) * one.Geometry.Area
                && one.Geometry.Centroid.Distance(other.Geometry.Centroid) <= (1 - NearlyAll) / 2 * first.Diameter;
        }

        List<Area> stacked = [];
        List<RowPair> pairs = [];
        foreach (var area in region.Areas.Where(area => area.Rows.Count > 1))
        {
            if (area.Rows.Skip(1).FirstOrDefault(row => AreStacked(area.Rows[0], row)) is not { } other)
                continue;
            stacked.Add(area);
            pairs.Add(new(other, area.Rows[0]));
        }

        // Calls listed one a row at their postcode's point are meant to be summed. Years are not.
        var field = stacked.Count == 0 ? null : FieldToChooseBy(region, pairs);
        var areYears = field is not null && new FieldName(region.Layer.Fields[field.Value]).IsYear;
        if (stacked.Count == 0 || !(region.HasBoundaries || areYears))
            return;

        run.Warn(
            Code,
            $"{region.Layer.Source.Name} has several rows on the same ground for {Words.Count(stacked.Count, "area")}, "
                + $"and their demand was added up: {Area.List(stacked)}. {Advice(region, field)}"
        );
    }

    /// <summary>
    /// The field, such as a level or a year, that has few values and tells the upper rows from the lower.
    /// </summary>
    private static int? FieldToChooseBy(Region region, List<RowPair> pairs)
    {
        var layer = region.Layer;
        int ValueCount(int field) => layer.Features.DistinctBy(row => row.Text(field)).Count();
        bool TellsApart(int field) =>
            pairs.Count(pair => pair.Inner.Text(field) != pair.Outer.Text(field)) >= NearlyAll * pairs.Count;

        return layer
            .Fields.Numbers()
            .Where(field => layer.Fields[field] != region.Fields.Demand && layer.Fields[field] != region.Fields.Id)
            .Where(field => !FieldChoice.IsAutomatic(new(layer.Fields[field])) && TellsApart(field))
            .Where(field => ValueCount(field) <= Math.Min(MostSetsInALayer, layer.Features.Count - 1))
            .OrderBy(ValueCount)
            .FirstOrNull();
    }

    // The latest year, or the finest level.
    private static string Advice(Region region, int? fieldToChooseBy)
    {
        if (fieldToChooseBy is not { } field)
            return "Keep one level or year with --where FIELD=VALUE, or remove the others in a GIS.";

        var name = region.Layer.Fields[field];
        var isYear = new FieldName(name).IsYear;
        var value = region
            .Layer.Features.CountBy(row => row.Text(field))
            .OrderByDescending(count => isYear ? 0 : count.Value)
            .ThenByDescending(count => count.Key, StringComparer.Ordinal)
            .First();
        return $"Keep one set of them, for example: --where {Shells.Argument($"{name}={value.Key}")}";
    }

    private static string Stacked(Region region, List<Stack> stacks, string upshot)
    {
        var lie = stacks.Count == 1 ? "lies" : "lie";
        var named = stacks.Select(stack => $"{stack.Inner.Label} in {stack.Outer.Label}");
        var pairs = stacks.ConvertAll(stack => new RowPair(stack.Inner.Rows[0], stack.Outer.Rows[0]));
        return $"{Words.Count(stacks.Count, "area")} in {region.Layer.Source.Name} {lie} within others, {upshot}: "
            + $"{Words.List(named, 4)}. {Advice(region, FieldToChooseBy(region, pairs))}";
    }

    private sealed record RowPair(Feature Inner, Feature Outer);

    private sealed record Stack(Area Inner, Area Outer)
    {
        /// <summary>
        /// A town with more people than the county drawn over it is an enclave whose hole was not cut.
        /// </summary>
        public bool MayCountTwice
        {
            get
            {
                var isEnclave = Inner.Demand > Outer.Demand && 2 * Inner.SquareMetres < Outer.SquareMetres;
                return Inner.Demand > 0 && Outer.Demand > 0 && !isEnclave;
            }
        }
    }
}
