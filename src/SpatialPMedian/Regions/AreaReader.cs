using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Regions.Rings;

namespace SpatialPMedian.Regions;

/// <summary>The areas that have a place, and those that have none, with empty shapes.</summary>
internal sealed record AreaReading(Region Region, List<Area> Unplaced);

/// <summary>Makes areas of a layer's rows: placed, mended, and joined where they share an id.</summary>
internal static class AreaReader
{
    public static AreaReading Read(Layer layer, int? idField, Run run)
    {
        var shapes = Georeferencing.InDegrees(layer, run);
        var hasPolygons = shapes.Any(shape => Shapes.Parts<Polygon>(shape).Any());
        if (!hasPolygons && !shapes.Any(shape => Shapes.Parts<Point>(shape).Any()))
            throw NothingToServe(layer, shapes);

        var meridian = Longitudes.MeridianFor(shapes.OfType<Geometry>());
        var parts = run.Workers.Map(shapes.Length, k =>
        {
            var row = layer.Features[k];
            var id = idField is { } field ? row.Text(field) : $"{row.Row}";
            return hasPolygons ? PolygonPart(row, id, shapes[k], meridian) : PointPart(row, id, shapes[k], meridian);
        });

        var nameField = NameField.In(layer, idField);
        var unnamed = Array.FindAll(parts, part => part.Id == "" && !part.Shape.IsEmpty);
        if (unnamed.Length > 0)
            throw MissingIds(layer, idField!.Value, unnamed);

        var groups = parts.GroupBy(part => part.Id == "" ? $"row {part.Row.Row}" : part.Id).ToList();
        var areas = run.Workers.Map(groups.Count, k => AreaOf(groups[k].Key, [.. groups[k]], nameField, hasPolygons));
        WarnOfRepairs(layer, parts, run);

        var placed = Array.FindAll(areas, area => !area.Shape.IsEmpty);
        if (placed.Length == 0)
            throw NoGround(layer);

        var fields = new ChosenFields(FieldName(layer, idField), FieldName(layer, nameField));
        var region = new Region(layer, placed, meridian) { Fields = fields };
        return new(region, [.. areas.Where(area => area.Shape.IsEmpty)]);
    }

    private static string? FieldName(Layer layer, int? field) => field is { } known ? layer.Fields[known] : null;

    private static Part PointPart(Feature row, string id, Geometry? shape, double meridian)
    {
        var points = Shapes.Parts<Point>(shape).Select(point => Longitudes.Near(point, meridian));
        return new(row, id, Middle([.. points]), WasRepaired: false);
    }

    private static Part PolygonPart(Feature row, string id, Geometry? shape, double meridian)
    {
        var polygons = Shapes.Polygons(shape);
        var near = polygons.Geometries.Select(polygon => Longitudes.Near(Longitudes.Unbroken(polygon), meridian));
        var moved = Shapes.Factory.CreateMultiPolygon([.. near.Cast<Polygon>()]);
        if (Validity.Holds(moved))
            return new(row, id, moved, WasRepaired: false);

        // The two halves of a shape that was cut at the 180th meridian now share an edge: no fault of the file's.
        var wasInvalid = moved.EqualsExact(polygons) || !Validity.Holds(polygons);
        return new(row, id, Repair.Mended(moved), wasInvalid);
    }

    private static Area AreaOf(string id, List<Part> parts, int? nameField, bool hasPolygons)
    {
        var rows = parts.ConvertAll(part => part.Row);
        var ownName = nameField is { } field ? rows[0].Text(field) : "";
        var name = ownName == "" ? id : ownName;

        var shape = Joined([.. parts.Select(part => part.Shape)], hasPolygons);
        if (shape.IsEmpty)
            return new(id, name, shape, new Coordinate(), 0, rows);
        if (!hasPolygons)
            return new(id, name, shape, shape.Coordinate, 0, rows);

        var (squareMetres, centroid) = Ground.Measure(shape);
        return new(id, name, shape, Ground.PointIn(LargestPart(shape), centroid), squareMetres, rows);
    }

    // The centroid of a coast and its islands may be at sea, or on an islet.
    private static Polygon LargestPart(Geometry shape) =>
        Shapes.Parts<Polygon>(shape).MaxBy(part => part.Area * Earth.MetresPerDegree(part.Coordinate.Y).East)!;

    private static Geometry Joined(Geometry[] shapes, bool arePolygons)
    {
        if (shapes.Length == 1)
            return shapes[0];
        return arePolygons ? Repair.Union(shapes) : Middle(shapes);
    }

    private static Geometry Middle(Geometry[] points)
    {
        if (points.Length == 1)
            return points[0];
        return Shapes.Factory.CreateMultiPoint([.. points.SelectMany(Shapes.Parts<Point>)]).Centroid;
    }

    private static void WarnOfRepairs(Layer layer, Part[] parts, Run run)
    {
        var repaired = parts.Where(part => part.WasRepaired).Select(part => part.Id).Distinct().ToList();
        if (repaired.Count == 0)
            return;

        var were = repaired.Count == 1 ? "was" : "were";
        run.Warn(
            "repaired-geometry",
            $"{Words.Count(repaired.Count, "area")} in {layer.Source.Name} had an invalid shape, "
                + $"such as a boundary that crosses itself, and {were} mended: {Words.List(repaired)}."
        );
    }

    private static BadInputException MissingIds(Layer layer, int idField, Part[] unnamed) =>
        new(
            $"{layer.Place(unnamed[0].Row)} has no value in {layer.Fields[idField]} "
                + $"({Words.Count(unnamed.Length, "row")} in all). Fill it in, or choose another field with --id."
        );

    private static BadInputException NoGround(Layer layer) =>
        new($"{layer.Source.Name} has no polygons that enclose any ground. Check the layer in a GIS.");

    private static BadInputException NothingToServe(Layer layer, Geometry?[] shapes)
    {
        var fact = $"{layer.Source.Name} has no polygons or points";
        if (shapes.Length == 0)
            return new($"{fact}: it has no rows. Check that it is the right file.");
        if (shapes.Any(shape => shape?.Dimension == Dimension.Curve))
        {
            return new(
                $"{fact}: it holds lines. Give a file of the areas' boundaries as polygons; roads go under --roads."
            );
        }

        return new(
            $"{fact}: it is a table with no positions. Give a boundary file and put this under --demand-table, "
                + $"or name its coordinate columns with --xy X,Y. {layer.FieldList}"
        );
    }

    /// <summary>One row's share of an area, with a valid shape in degrees.</summary>
    private sealed record Part(Feature Row, string Id, Geometry Shape, bool WasRepaired);
}
