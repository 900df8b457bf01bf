using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>Makes areas of a layer's rows: placed, mended, and joined where they share an id.</summary>
internal static class AreaReader
{
    /// <summary>The areas that have a place, and those that have none, with empty shapes.</summary>
    public static (Region Region, List<Area> Unplaced) Read(Layer layer, int? idField, Run run)
    {
        var source = layer.Source;
        var shapes = Georeferencing.InDegrees(layer, run);
        var hasPolygons = shapes.Any(shape => Shapes.Parts<Polygon>(shape).Any());
        if (!hasPolygons && !shapes.Any(shape => Shapes.Parts<Point>(shape).Any()))
            throw NothingToServe(layer, shapes);
        var meridian = Longitudes.MeridianFor(shapes.OfType<Geometry>());
        var parts = run.Workers.Map(shapes.Length, row => Part(shapes[row], hasPolygons, meridian));

        var nameField = FieldChoice.Name(layer);
        string IdOf(int row) => idField is { } field ? layer.Features[row].Text(field) : $"{layer.Features[row].Row}";
        if (
            Enumerable.Range(0, parts.Length).Where(row => IdOf(row) == "" && !parts[row].Shape.IsEmpty).ToList()
            is [var first, ..] blank
        )
        {
            throw new BadInputException(
                $"{layer.Place(layer.Features[first])} has no value in {layer.Fields[idField!.Value]} ({Words.Count(blank.Count, "row")} in all). Fill it in, or choose another field with --id."
            );
        }

        var groups = Enumerable
            .Range(0, parts.Length)
            .GroupBy(row => IdOf(row) is { Length: > 0 } id ? id : $"row {layer.Features[row].Row}")
            .ToList();
        var areas = run.Workers.Map(groups.Count, k =>
        {
            var rows = groups[k].Select(row => layer.Features[row]).ToList();
            var shape =
                rows.Count == 1
                    ? parts[groups[k].First()].Shape
                    : Joined([.. groups[k].Select(row => parts[row].Shape)], hasPolygons);
            var (squareMetres, centroid) =
                shape.IsEmpty ? (0, new Coordinate())
                : hasPolygons ? Ground.Measure(shape)
                : (0, shape.Coordinate);
            var name = nameField is { } field && rows[0].Text(field) is { Length: > 0 } text ? text : groups[k].Key;
            return new Area(
                groups[k].Key,
                name,
                shape,
                shape.IsEmpty ? centroid : Ground.PointIn(shape, centroid),
                squareMetres,
                rows
            );
        });

        if (
            Enumerable.Range(0, parts.Length).Where(row => parts[row].WasRepaired).Select(IdOf).Distinct().ToList() is
            { Count: > 0 } repaired
        )
        {
            run.Warn(
                "repaired-geometry",
                $"{Words.Count(repaired.Count, "area")} in {source.Name} had an invalid shape, such as a boundary that crosses itself, and {(repaired.Count == 1 ? "was" : "were")} mended: {Words.List(repaired)}."
            );
        }

        var placed = Array.FindAll(areas, area => !area.Shape.IsEmpty);
        return placed.Length > 0
            ? (
                new(layer, placed, meridian)
                {
                    Fields = (FieldName(layer, idField), FieldName(layer, nameField), null),
                },
                [.. areas.Where(area => area.Shape.IsEmpty)]
            )
            : throw new BadInputException(
                $"{source.Name} has no polygons that enclose any ground. Check the layer in a GIS."
            );
    }

    private static string? FieldName(Layer layer, int? field) => field is { } known ? layer.Fields[known] : null;

    private static (Geometry Shape, bool WasRepaired) Part(Geometry? shape, bool isPolygon, double meridian)
    {
        if (!isPolygon)
        {
            return (
                Joined([.. Shapes.Parts<Point>(shape).Select(point => Longitudes.Near(point, meridian))], false),
                false
            );
        }

        var polygons = Shapes.Polygons(shape);
        var moved = Shapes.Factory.CreateMultiPolygon([
            .. polygons.Geometries.Select(part => (Polygon)Longitudes.Near(Longitudes.Unbroken(part), meridian)),
        ]);
        // The two halves of a shape that was cut at the 180th meridian now share an edge, which is no fault of the file's.
        return moved.IsValid
            ? (moved, false)
            : (Repair.Mended(moved), moved.EqualsExact(polygons) || !polygons.IsValid);
    }

    private static Geometry Joined(Geometry[] parts, bool isPolygon) =>
        isPolygon ? Repair.Union(parts)
        : parts is [var only] ? only
        : Shapes.Factory.CreateMultiPoint([.. parts.SelectMany(Shapes.Parts<Point>)]).Centroid;

    private static BadInputException NothingToServe(Layer layer, Geometry?[] shapes) =>
        new(
            $"{layer.Source.Name} has no polygons or points: "
                + (
                    shapes.Length == 0 ? "it has no rows. Check that it is the right file."
                    : shapes.Any(shape => shape?.Dimension == Dimension.Curve)
                        ? "it holds lines. Give a file of the areas' boundaries as polygons; roads go under --roads."
                    : $"it is a table with no positions. Give a boundary file and put this under --demand-table, or name its coordinate columns with --xy X,Y. {layer.FieldList}"
                )
        );
}
