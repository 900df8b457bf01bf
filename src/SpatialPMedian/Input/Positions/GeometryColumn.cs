using System.Text.RegularExpressions;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Input.Positions;

/// <summary>Positions in one column: whole shapes as text, or two coordinates in a cell.</summary>
internal sealed partial class GeometryColumn : IPositionColumns
{
    private const int SampleCells = 20;

    private readonly Layer layer;
    private readonly int column;
    private readonly GeometryText shapes;

    /// <summary>True where the user says that even whole shapes are the wrong way round.</summary>
    private readonly bool isLatitudeFirst;

    /// <summary>The first cells that hold something.</summary>
    private readonly List<string> sample;
    private readonly Lazy<PairOrdering> ordering;

    /// <param name="layer">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="isLongitudeFirst">The order of two coordinates in a cell, where the user gave it.</param>
    public GeometryColumn(Layer layer, int column, bool? isLongitudeFirst = null)
    {
        this.layer = layer;
        this.column = column;
        shapes = new(layer.Source);
        isLatitudeFirst = isLongitudeFirst == false;

        var rows = layer.Unfiltered.Take(RowStore.EvidenceRows);
        var texts = rows.Select(row => row[column]).OfType<string>().Select(text => text.Trim());
        sample = [.. texts.Where(text => !Numerals.IsMissingMark(text)).Take(SampleCells)];
        ordering = new(() => PairOrdering.For(layer, column, isLongitudeFirst));
    }

    public IReadOnlyList<int> Fields => [column];

    public bool HasUsualName => UsualName().IsMatch(PlainName);

    public bool IsText => true;

    /// <summary>True where the column holds places: plainly so, or loosely under a name that promises them.</summary>
    public bool HoldsPlaces
    {
        get
        {
            // Socrata leaves the bare address where it found no position.
            if (PromisingName().IsMatch(PlainName))
                return 4 * sample.Count(IsPromisedPlace) >= Math.Max(1, sample.Count);
            return 2 * sample.Count(IsPlainPlace) > sample.Count;
        }
    }

    /// <summary>True where the first rows are blank, but later ones may hold places.</summary>
    public bool MayHoldPlacesLater => sample.Count == 0 && PromisingName().IsMatch(PlainName);

    public Dimension Dimension => SampleShapes.Select(shape => shape.Dimension).DefaultIfEmpty(Dimension.Point).Max();

    public bool LooksLikeDegrees => SampleShapes.All(shape => CouldBeDegrees(shape.Coordinate));

    private string PlainName => CoordinateNames.Plain(layer.Fields[column]);

    private IEnumerable<Geometry> SampleShapes =>
        sample.Select(text => Parse(text)?.Shape).OfType<Geometry>().Where(shape => !shape.IsEmpty).Take(5);

    public Coordinate? RoughPosition(Feature row)
    {
        var shape = row[column] is string text ? Parse(text.Trim())?.Shape : null;
        var position = shape is null || shape.IsEmpty ? null : shape.EnvelopeInternal.Centre;
        return position is { X: 0, Y: 0 } ? null : position;
    }

    public Placing Read()
    {
        var placing = new Placing(new(layer.Features.Count));
        string? crs = null;
        long vertexCount = 0;
        foreach (var (place, row) in layer.Features.Index())
        {
            if (CellOf(row) is not { Shape: { IsEmpty: false } shape } cell)
                continue;
            if (crs is not null && cell.Crs is not null && cell.Crs != crs)
                throw TwoSystems(row, crs, cell.Crs);
            crs ??= cell.Crs;

            vertexCount += shape.NumPoints;
            Limits.Check(vertexCount, Limits.Vertices, "vertices", layer.Source.Name);
            if (shape is Point point)
                placing.Points[place] = point.Coordinate;
            else
                placing.Others[place] = shape;
        }

        // A drawing in metres or kilometres may stay under 90, but lacks the decimals that a place in degrees needs.
        var isWgs84 = sample.Exists(text =>
            GeometryText.NotationOf(text) != "WKT" || SmallWithDecimals().IsMatch(text)
        );
        return placing with
        {
            Crs = crs,
            IsWgs84ByDefault = isWgs84,
            SwappedXy = layer.Fields[column] + ordering.Value.OtherOrder,
            Remark = ordering.Value.Remark,
        };
    }

    private static bool CouldBeDegrees(Coordinate point) => Math.Abs(point.X) <= 360 && Math.Abs(point.Y) <= 180;

    private static CellShape? Swapped(CellShape? cell)
    {
        if (cell?.Shape is not { } shape)
            return cell;
        return cell with
        {
            Shape = Shapes.Map(shape, points => Array.ConvertAll(points, point => new Coordinate(point.Y, point.X))),
        };
    }

    private static bool IsPlainPlace(string text) =>
        GeometryText.NotationOf(text) is not null || PairText.Parse(text) is { IsPlain: true };

    // "12 14" under Location may be house numbers.
    private static bool IsPromisedPlace(string text)
    {
        if (GeometryText.NotationOf(text) is not null)
            return true;
        if (PairText.Parse(text) is not { } pair)
            return false;

        var hasFractions = !double.IsInteger(pair.First) || !double.IsInteger(pair.Second);
        return hasFractions || Math.Min(Math.Abs(pair.First), Math.Abs(pair.Second)) > 10_000;
    }

    private CellShape? CellOf(Feature row)
    {
        var text = row.Text(column);
        var isForgiven = layer.Source.ForgivesBadPositions;
        if (row.IsRagged)
            return isForgiven ? null : throw NumberColumn.Ragged(layer, row);

        var cell = Parse(text);
        if (cell is null && !isForgiven && GeometryText.NotationOf(text) is { } notation)
            throw Damaged(row, notation);

        // Any other text, such as a bare address, is a row with no position, and is reported as one.
        return cell;
    }

    private CellShape? Parse(string text)
    {
        if (GeometryText.NotationOf(text) is not null)
            return isLatitudeFirst ? Swapped(shapes.Parse(text)) : shapes.Parse(text);
        if (PairText.Parse(text) is not { } pair)
            return null;
        return new(Shapes.Factory.CreatePoint(ordering.Value.PositionOf(pair)), null);
    }

    private BadInputException Damaged(Feature row, string notation)
    {
        var text = row.Text(column);
        var cause = text.Length switch
        {
            32_767 or 32_759 =>
                "is cut short at the most that a cell of Excel holds. Use the file as it was downloaded.",
            254 or 255 => "is cut short at the most that a text field holds. Export the layer with its own geometry.",
            _ => "is damaged or cut short. Correct it, or export the table again.",
        };
        return new($"{layer.Place(row)}: the {notation} in {layer.Fields[column]}, {Words.Quote(text)}, {cause}");
    }

    private BadInputException TwoSystems(Feature row, string first, string other) =>
        new(
            $"{layer.Place(row)}: {layer.Fields[column]} is in {Words.Printable(other)}, but earlier rows are in "
                + $"{Words.Printable(first)}. Export the table in one coordinate system."
        );

    [GeneratedRegex(
        "^(the|wkb|st)?(wkt|geom|geometry|geometrie|geometria|shape|geojson|geoshape|geopoint(2d)?|point|location1?"
            + "|coordinates|coords|position|latlon|latlong|latlng|lonlat)(wkt|4326)?$"
    )]
    private static partial Regex UsualName();

    [GeneratedRegex(
        "geo|wk[tb]|shape|point|punt|locat|localis|ubicac|standort|"
            + "[ck]oord|posi|lat.*l[on]|l[on].*lat|gps|^xy$|centroid"
    )]
    private static partial Regex PromisingName();

    [GeneratedRegex(@"\(\s*-?[0-9]{1,3}\.[0-9]{2}|\s-?[0-9]{1,2}\.[0-9]{2}")]
    private static partial Regex SmallWithDecimals();
}
