using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Input.Positions;

/// <summary>Positions in two columns, as numbers or as degrees and minutes.</summary>
internal sealed class ColumnPair(Layer layer, NamedPair pair) : IPositionColumns
{
    private const int SampleRows = 50;

    /// <summary>German and Dutch names for longitude, beside which the letter O means east.</summary>
    private static readonly string[] Germanic = ["lange", "laenge", "lengte", "ost", "rechts"];

    private readonly bool isOEast = Germanic.Any(CoordinateNames.Plain(layer.Fields[pair.X]).Contains);

    public IReadOnlyList<int> Fields => [pair.X, pair.Y];

    public Dimension Dimension => Dimension.Point;

    public bool HasUsualName => pair.IsUsual;

    public bool LooksLikeDegrees
    {
        get
        {
            if (pair.IsDegrees)
                return true;

            var sample = FirstRows.Select(RoughPosition).OfType<Coordinate>().Take(SampleRows).ToList();
            return 2 * sample.Count(point => Math.Abs(point.X) <= 360 && Math.Abs(point.Y) <= 180) > sample.Count;
        }
    }

    public bool IsText
    {
        get
        {
            var texts = FirstRows.Select(row => row[pair.X]).OfType<string>().Take(SampleRows).ToList();
            return 2 * texts.Count(text => AngleIn(text) is not null) > texts.Count;
        }
    }

    private IEnumerable<Feature> FirstRows => layer.Unfiltered.Take(RowStore.EvidenceRows);

    public Coordinate? RoughPosition(Feature row)
    {
        if (RoughNumber(row[pair.X]) is not { } x || RoughNumber(row[pair.Y]) is not { } y)
            return null;
        return x == 0 && y == 0 ? null : new(x, y);
    }

    public Placing Read()
    {
        var numbers = new NumberColumn(layer, isCount: false, pair.X, pair.Y);
        var points = new PointList(layer.Features.Count);
        foreach (var (place, row) in layer.Features.Index())
            points[place] = PositionOf(row, numbers);
        return new(points)
        {
            IsWgs84ByDefault = pair.IsDegrees || IsText,
            SwappedXy = $"{layer.Fields[pair.Y]},{layer.Fields[pair.X]}",
        };
    }

    private Coordinate? PositionOf(Feature row, NumberColumn numbers)
    {
        var first = ValueOf(row, pair.X, numbers);
        var second = ValueOf(row, pair.Y, numbers);
        if (first is not { } x || second is not { } y)
            return null;

        // The letters know better than the columns' names.
        if (x.IsLatitude && y.IsLongitude)
            return new(y.Degrees, x.Degrees);
        if (x.IsLatitude || y.IsLongitude)
            return layer.Source.ForgivesBadPositions ? null : throw OneAxisTwice(row);
        return new(x.Degrees, y.Degrees);
    }

    private Angle? ValueOf(Feature row, int field, NumberColumn numbers)
    {
        if (numbers.TryRead(row, field) is { } number)
            return new(number, null);
        if (!row.IsRagged && row[field] is string text && AngleIn(text) is { } angle)
            return angle;

        // What is left is a mark for no value, or a fault for the column to name.
        if (!layer.Source.ForgivesBadPositions)
            numbers.Read(row, field);
        return null;
    }

    // "530 123" is an easting with its thousands set apart.
    private Angle? AngleIn(string text) => Numerals.ParseEither(text) is null ? Angles.Parse(text, isOEast) : null;

    private double? RoughNumber(object? cell) =>
        cell switch
        {
            long whole => whole,
            double number when double.IsFinite(number) => number,
            string text => Numerals.ParseEither(pair.IsDegrees ? text.Replace(',', '.') : text)
                ?? AngleIn(text)?.Degrees,
            _ => null,
        };

    private BadInputException OneAxisTwice(Feature row) =>
        new(
            $"{layer.Place(row)}: {Words.Quote(row.Text(pair.X))} and {Words.Quote(row.Text(pair.Y))} are not a "
                + "longitude and a latitude. Correct their letters."
        );
}
