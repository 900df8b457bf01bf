using SpatialPMedian.Input.Positions;

namespace SpatialPMedian.Input.Tables;

/// <summary>Gives the rows of a table the places that its columns hold.</summary>
internal static class PointColumns
{
    private static readonly string[] WordsForTotal = "total totals grandtotal sum all totaal gesamt insgesamt".Split(
        ' '
    );

    public static Layer Apply(Layer layer, Wanted wanted = Wanted.Areas)
    {
        var source = layer.Source;
        var hasShapes = layer.Delimiter is null && layer.Unfiltered.Any(feature => feature.Geometry is not null);
        if (hasShapes && source.File.Xy is not null)
            throw HasOwnGeometry(source);
        if (hasShapes || PositionChoice.For(layer, wanted) is not { } choice)
            return layer;

        var placing = choice.Columns.Read();
        ForgetBlanks(placing.Points, source);
        var rows = RowsThatAreNoTotals(layer, placing);

        // Each row's text is different, so it would be taken for the id.
        var expected = source.Expected.OfType<string>().Select(layer.Find).OfType<int>();
        var spent = choice.TextFields(layer).Except(expected);
        var kept = Enumerable.Range(0, layer.Fields.Count).Except(spent).ToArray();

        var ownCrs = layer.Delimiter is not null && !choice.Columns.LooksLikeDegrees ? layer.Crs : null;
        return layer with
        {
            Fields = Array.ConvertAll(kept, field => layer.Fields[field]),
            Features = source.Hold(rows.Count, k =>
                Kept(layer.Features[rows[k]]) with
                {
                    Geometry = placing.ShapeOf(rows[k]),
                }
            ),
            Unfiltered = new LazyList<Feature>(layer.Unfiltered.Count, row => Kept(layer.Unfiltered[row])),
            Crs = choice.Crs ?? placing.Crs ?? ownCrs,
            IsWgs84ByDefault = placing.IsWgs84ByDefault,
            PositionFields = [.. choice.Columns.Fields.Select(field => layer.Fields[field])],
            SwappedXy = placing.SwappedXy,
            Remarks = [.. layer.Remarks.Append(choice.Remark).Append(placing.Remark).OfType<Remark>()],
        };

        Feature Kept(Feature row) =>
            kept.Length == layer.Fields.Count ? row : row with { Values = Array.ConvertAll(kept, field => row[field]) };
    }

    public static bool IsTotal(Feature row) =>
        row.Values.OfType<string>().Any(text => text.Length < 40 && WordsForTotal.Contains(Words.Bare(text)));

    // A blank position is often stored as 0, 0, and by dispatch systems as -1, -1. It is real only among neighbours.
    private static void ForgetBlanks(PointList points, Source source)
    {
        var others = new Envelope(points.Known.Where(point => !IsBlank(point)));
        var isAmongNeighbours =
            others.IsNull || others.Distance(new Envelope(0, 0, 0, 0)) <= Math.Max(others.Diameter, 1);
        if (isAmongNeighbours && !source.ForgivesBadPositions)
            return;

        for (var row = 0; row < points.Count; row++)
        {
            if (points[row] is { } point && IsBlank(point))
                points[row] = null;
        }

        bool IsBlank(Coordinate point) =>
            point is { X: 0, Y: 0 } || (source.ForgivesBadPositions && point is { X: -1, Y: -1 });
    }

    // A spreadsheet's row of totals has no position, or adds up the coordinates too: then it is half of their sum.
    private static List<int> RowsThatAreNoTotals(Layer layer, Placing placing)
    {
        var points = placing.Points;
        var sum = points.Known.Sum(point => point.Y);
        return [.. Enumerable.Range(0, points.Count).Where(row => HasOwnPlace(row) || !IsTotal(layer.Features[row]))];

        bool HasOwnPlace(int row) => points[row] is { } point ? !IsSum(point.Y) : placing.Others.ContainsKey(row);

        bool IsSum(double y) => points.Count > 2 && Math.Abs(2 * y - sum) <= 1e-4 * Math.Abs(sum);
    }

    private static BadInputException HasOwnGeometry(Source source) =>
        new($"{source.Name} has its own geometry, so {source.Option("xy")} plays no part. Leave it out.");
}
