using System.Text.RegularExpressions;

namespace SpatialPMedian.Input.Positions;

/// <summary>
/// Which of the two coordinates in a column's cells comes first. It is settled once for the column: by the user, by
/// values too large to be latitudes, by the column's name, or by the custom of the notation.
/// </summary>
/// <param name="IsLongitudeFirst">Or the easting.</param>
/// <param name="Remark">What the user is told, where custom had to settle it.</param>
internal sealed partial record PairOrdering(bool IsLongitudeFirst, Remark? Remark = null)
{
    public const string LongitudeFirst = ":lonlat";
    public const string LatitudeFirst = ":latlon";

    private const int SamplePairs = 200;

    public string OtherOrder => IsLongitudeFirst ? LatitudeFirst : LongitudeFirst;

    public static PairOrdering For(Layer layer, int field, bool? given)
    {
        if (given is { } order)
            return new(order);

        var texts = layer.Unfiltered.Take(RowStore.EvidenceRows).Select(row => row.Text(field));
        var parsed = texts
            .Where(text => GeometryText.NotationOf(text) is null)
            .Select(PairText.Parse)
            .OfType<PairText>();
        var pairs = parsed.Where(IsOpen).Take(SamplePairs).ToList();
        var name = CoordinateNames.Plain(layer.Fields[field]);

        // Whole shapes have the longitude first.
        if (pairs.Count == 0 && texts.Any(text => GeometryText.NotationOf(text) is not null))
            return new(true);
        if (Most(pairs, pair => !pair.CouldBeDegrees))
            return new(!NamesLatitudeFirst().IsMatch(name));
        if (Most(pairs, pair => Math.Abs(pair.First) > 90))
            return new(true);
        if (Most(pairs, pair => Math.Abs(pair.Second) > 90) || NamesLatitudeFirst().IsMatch(name))
            return new(false);
        if (NamesLongitudeFirst().IsMatch(name))
            return new(true);

        var isLongitudeFirst = Most(pairs, pair => pair.Order == PairOrder.LikelyLongitudeFirst);
        return new(isLongitudeFirst, pairs.Count == 0 ? null : Assumed(layer, field, pairs[0], isLongitudeFirst));
    }

    public Coordinate PositionOf(PairText pair) =>
        IsLongitudeFirst || pair.Order == PairOrder.Settled
            ? new(pair.First, pair.Second)
            : new(pair.Second, pair.First);

    private static bool IsOpen(PairText pair) => pair.Order != PairOrder.Settled && pair is not { First: 0, Second: 0 };

    private static bool Most(List<PairText> pairs, Func<PairText, bool> holds) => 2 * pairs.Count(holds) > pairs.Count;

    // Swapped sites or incidents land far from the areas, and are refused. Swapped areas have nothing to give them
    // away.
    private static Remark Assumed(Layer layer, int field, PairText example, bool isLongitudeFirst)
    {
        var source = layer.Source;
        var name = Words.Printable(layer.Fields[field]);
        var order = isLongitudeFirst ? "longitude and then latitude" : "latitude and then longitude";
        var other = Shells.Argument(name + (isLongitudeFirst ? LatitudeFirst : LongitudeFirst));
        var same = Shells.Argument(name + (isLongitudeFirst ? LongitudeFirst : LatitudeFirst));
        var message =
            $"In {source.Name}, {name} is read as {order}, as in {example.First}, {example.Second}. "
            + $"If it is the other way round, give {source.Option("xy")} {other}";

        var isInDoubt = source.Role == "areas" && example.Order == PairOrder.Open;
        return isInDoubt ? new($"{message}; if not, {same}.", "position-order") : new($"{message}.");
    }

    // OpenDataSoft's geo_point_2d is always latitude first.
    [GeneratedRegex("lat.*l(on|ng)|^geopoint(2d)?$|yx$|north.*east")]
    private static partial Regex NamesLatitudeFirst();

    [GeneratedRegex("l(on|ng).*lat|xy$|^xy")]
    private static partial Regex NamesLongitudeFirst();
}
