namespace SpatialPMedian.Input.Tables;

/// <summary>Makes points of a table's coordinate columns.</summary>
internal static class PointColumns
{
    private static readonly UsualNames Degrees = new(
        X: ["longitude", "lon", "long", "lng", "lond", "intptlon", "intptlong"],
        Y: ["latitude", "lat", "latd", "intptlat"]
    );
    private static readonly UsualNames Grid = new(
        X: ["x", "xcoord", "pointx", "easting", "eastings", "east"],
        Y: ["y", "ycoord", "pointy", "northing", "northings", "north"]
    );
    private static readonly string[] WordsForTotal = "total totals grandtotal sum all totaal gesamt insgesamt".Split(
        ' '
    );

    public static (int X, int Y)? Find(Layer layer)
    {
        if (layer.Source.File.Xy is { } names)
            return Named(layer, names);

        foreach (var usual in new[] { Degrees, Grid })
        {
            if (layer.FindAny(usual.X) is { } x && layer.FindAny(usual.Y) is { } y)
                return (x, y);
        }
        return null;
    }

    public static Layer Apply(Layer layer)
    {
        var hasShapes = layer.Unfiltered.Any(feature => feature.Geometry is not null);
        if (hasShapes && layer.Source.File.Xy is not null)
            throw HasOwnGeometry(layer.Source);
        if (hasShapes || Find(layer) is not { } columns)
            return layer;

        var positions = Positions(layer, columns.X, columns.Y);
        ForgetBlankZeros(positions);
        var placed = layer.Features.Zip(positions, At).ToList();

        return layer with
        {
            Features = WithoutTotals(placed),
            Crs = null,
            IsWgs84ByDefault = Degrees.X.Contains(Words.Bare(layer.Fields[columns.X])),
        };
    }

    public static bool IsTotal(Feature row) =>
        row.Values.OfType<string>().Any(text => WordsForTotal.Contains(Words.Bare(text)));

    private static (int X, int Y) Named(Layer layer, string names)
    {
        var option = layer.Source.Option("xy");
        var parts = names.Split(',');
        if (parts.Length != 2)
            throw new BadInputException($"{option} needs two column names, as X,Y, not {Words.Quote(names)}.");
        return (layer.Field(parts[0], option), layer.Field(parts[1], option));
    }

    private static Coordinate?[] Positions(Layer layer, int xField, int yField)
    {
        var numbers = new NumberColumn(layer, isCount: false, xField, yField);
        return [.. layer.Features.Select(PositionOf)];

        Coordinate? PositionOf(Feature row)
        {
            var x = numbers.Read(row, xField);
            var y = numbers.Read(row, yField);
            return x is null || y is null ? null : new(x.Value, y.Value);
        }
    }

    // A blank position is often stored as 0, 0. It is a real one only among neighbours.
    private static void ForgetBlankZeros(Coordinate?[] positions)
    {
        var others = new Envelope(positions.OfType<Coordinate>().Where(position => position is not { X: 0, Y: 0 }));
        var isAmongNeighbours =
            others.IsNull || others.Distance(new Envelope(0, 0, 0, 0)) <= Math.Max(others.Diameter, 1);
        if (isAmongNeighbours)
            return;

        for (var row = 0; row < positions.Length; row++)
        {
            if (positions[row] is { X: 0, Y: 0 })
                positions[row] = null;
        }
    }

    private static Feature At(Feature row, Coordinate? position) =>
        position is null ? row : row with { Geometry = Shapes.Factory.CreatePoint(position) };

    // A spreadsheet's row of totals has no position, or adds up the coordinates too: then it is half of their sum.
    private static List<Feature> WithoutTotals(List<Feature> rows)
    {
        var sum = rows.Sum(row => row.Geometry?.Coordinate.Y ?? 0);
        return rows.FindAll(row => HasOwnPosition(row) || !IsTotal(row));

        bool HasOwnPosition(Feature row) => row.Geometry is { } point && !IsSum(point.Coordinate.Y);

        bool IsSum(double y) => rows.Count > 2 && Math.Abs(2 * y - sum) <= 1e-4 * Math.Abs(sum);
    }

    private static BadInputException HasOwnGeometry(Source source) =>
        new($"{source.Name} has its own geometry, so {source.Option("xy")} plays no part. Leave it out.");

    private sealed record UsualNames(string[] X, string[] Y);
}
