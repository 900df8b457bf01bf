namespace SpatialPMedian.Input.Tables;

/// <summary>Makes points of a table's coordinate columns.</summary>
internal static class PointColumns
{
    private static readonly (string[] X, string[] Y)[] UsualNames =
    [
        (["longitude", "lon", "long", "lng", "lond", "intptlon", "intptlong"], ["latitude", "lat", "latd", "intptlat"]),
        (
            ["x", "xcoord", "pointx", "easting", "eastings", "east"],
            ["y", "ycoord", "pointy", "northing", "northings", "north"]
        ),
    ];

    public static (int X, int Y)? Find(Layer layer)
    {
        var option = layer.Source.Option("xy");
        if (layer.Source.File.Xy is { } names)
        {
            return names.Split(',') is [var x, var y]
                ? (layer.Field(x, option), layer.Field(y, option))
                : throw new BadInputException($"{option} needs two column names, as X,Y, not {Words.Quote(names)}.");
        }

        foreach (var (xs, ys) in UsualNames)
        {
            if (layer.FindAny(xs) is { } x && layer.FindAny(ys) is { } y)
                return (x, y);
        }
        return null;
    }

    public static Layer Apply(Layer layer)
    {
        var hasShapes = layer.Unfiltered.Any(feature => feature.Geometry is not null);
        if (hasShapes && layer.Source.File.Xy is not null)
        {
            throw new BadInputException(
                $"{layer.Source.Name} has its own geometry, so {layer.Source.Option("xy")} plays no part. Leave it out."
            );
        }

        if (hasShapes || Find(layer) is not var (x, y))
            return layer;
        var numbers = new NumberColumn(layer, isCount: false, x, y);
        var positions = layer
            .Features.Select(feature =>
                (numbers.Read(feature, x), numbers.Read(feature, y)) is ({ } east, { } north)
                    ? new Coordinate(east, north)
                    : null
            )
            .ToList();
        // A blank position is often stored as 0, 0. It is a real one only among neighbours.
        var others = new Envelope(positions.OfType<Coordinate>().Where(position => position.X != 0 || position.Y != 0));
        var isZeroReal = others.IsNull || others.Distance(new Envelope(0, 0, 0, 0)) <= Math.Max(others.Diameter, 1);
        var placed = layer.Features.Zip(positions, (feature, position) =>
            position is null || (position is { X: 0, Y: 0 } && !isZeroReal)
                ? feature
                : feature with
                {
                    Geometry = Shapes.Factory.CreatePoint(position),
                }
        );
        // A spreadsheet's row of totals adds up the coordinates too.
        var sum = positions.Sum(position => position?.Y ?? 0);
        bool IsSum(Coordinate position) =>
            positions.Count > 2 && Math.Abs(2 * position.Y - sum) <= 1e-4 * Math.Abs(sum);
        return layer with
        {
            Features =
            [
                .. placed.Where(feature =>
                    (feature.Geometry is { } point && !IsSum(point.Coordinate)) || !IsTotal(feature)
                ),
            ],
            Crs = null,
            IsWgs84ByDefault = UsualNames[0].X.Contains(Words.Bare(layer.Fields[x])),
        };
    }

    public static bool IsTotal(Feature row) =>
        row
            .Values.OfType<string>()
            .Any(text =>
                Words.Bare(text)
                    is "total"
                        or "totals"
                        or "grandtotal"
                        or "sum"
                        or "all"
                        or "totaal"
                        or "gesamt"
                        or "insgesamt"
            );
}
