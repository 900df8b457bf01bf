using SpatialPMedian.Projections;

namespace SpatialPMedian.Input.Positions;

/// <summary>
/// The columns that give a table's rows their places. --xy settles it. Otherwise the likeliest are taken, unless they
/// have gaps and others are fuller and can be shown, on the rows that have both, to hold the same places.
/// </summary>
/// <param name="Columns">Those that were chosen.</param>
internal sealed record PositionChoice(IPositionColumns Columns)
{
    private const int ComparedRows = 100;

    /// <summary>Services round a position to 100 m, or move it to the middle of a street, to hide an address.</summary>
    private const double SamePlaceMetres = 150;

    /// <summary>The coordinate system that the comparison showed.</summary>
    public string? Crs { get; private init; }

    public Remark? Remark { get; private init; }

    /// <summary>Null for a table with no positions.</summary>
    public static PositionChoice? For(Layer layer, Wanted wanted)
    {
        if (layer.Source.File.Xy is { } names)
            return new(NamedColumns.Of(layer, names));

        var candidates = Candidates(layer, wanted);
        if (candidates.Count <= 1)
            return candidates.Count == 0 ? null : new(candidates[0]);

        // Some exports keep the columns that they leave empty.
        var likeliest = candidates.Find(columns => layer.Features.Any(row => columns.RoughPosition(row) is not null));
        if (likeliest is null || likeliest.Dimension > Dimension.Point)
            return new(likeliest ?? candidates[0]);

        var others = candidates.FindAll(other => other != likeliest && other.Dimension == Dimension.Point);
        if (others.Find(other => AreRivals(layer, likeliest, other)) is { } rival)
            throw Rivals(layer, likeliest, rival);
        return Fullest(layer, likeliest, others);
    }

    /// <summary>What the table's rows would be, or False for no positions. It refuses nothing.</summary>
    public static Dimension DimensionOf(Layer layer, Wanted wanted)
    {
        var columns = layer.Source.File.Xy is { } names
            ? NamedColumns.Find(layer, names)
            : Candidates(layer, wanted).FirstOrDefault();
        return columns?.Dimension ?? Dimension.False;
    }

    /// <summary>Every field that the choice may come to need, going by the first rows.</summary>
    public static IEnumerable<int> FieldsOf(Layer layer)
    {
        if (layer.Source.File.Xy is { } names)
            return NamedColumns.Find(layer, names)?.Fields ?? [];
        return Pairs(layer).Concat(Singles(layer)).SelectMany(columns => columns.Fields);
    }

    /// <summary>The fields that hold places as text, chosen or not.</summary>
    public IEnumerable<int> TextFields(Layer layer) =>
        Singles(layer)
            .Where(single => single.HoldsPlaces)
            .Append<IPositionColumns>(Columns)
            .Where(columns => columns.IsText)
            .SelectMany(columns => columns.Fields);

    private static IEnumerable<IPositionColumns> Pairs(Layer layer) =>
        CoordinateNames.In(layer.Fields).Select(pair => new ColumnPair(layer, pair));

    private static IEnumerable<GeometryColumn> Singles(Layer layer) =>
        Enumerable
            .Range(0, layer.Fields.Count)
            .Select(field => new GeometryColumn(layer, field))
            .Where(column =>
                column.HoldsPlaces || (column.MayHoldPlacesLater && layer.Unfiltered.Count >= RowStore.EvidenceRows)
            );

    /// <summary>
    /// The likeliest first: the kind of shape that is wanted, the units that --crs has, and a usual name.
    /// </summary>
    private static List<IPositionColumns> Candidates(Layer layer, Wanted wanted)
    {
        var best = wanted switch
        {
            Wanted.Areas => Dimension.Surface,
            Wanted.Lines => Dimension.Curve,
            _ => Dimension.Point,
        };
        var all = Pairs(layer).Concat(Singles(layer)).ToList();
        if (wanted == Wanted.Lines)
            all.RemoveAll(columns => columns.Dimension != best);
        if (all.Count <= 1)
            return all;

        var wantsDegrees = !IsGrid(layer.Source.File.Crs);
        return
        [
            .. all.OrderByDescending(columns => columns.Dimension == best)
                .ThenByDescending(columns => columns.Dimension != Dimension.Curve)
                .ThenByDescending(columns => layer.Source.File.Crs is null || columns.LooksLikeDegrees == wantsDegrees)
                .ThenByDescending(columns => columns.HasUsualName)
                .ThenByDescending(columns => columns.LooksLikeDegrees == wantsDegrees),
        ];
    }

    private static bool IsGrid(string? crs)
    {
        try
        {
            return crs is not null && CoordinateSystem.Parse(crs).Method is not null;
        }
        catch (NotSupportedException)
        {
            // It is refused when the layer is placed.
            return false;
        }
    }

    // Such as the caller's position and the station's.
    private static bool AreRivals(Layer layer, IPositionColumns one, IPositionColumns other)
    {
        if (one.HasUsualName || other.HasUsualName || one.LooksLikeDegrees != other.LooksLikeDegrees)
            return false;

        var both = RowsWithBoth(layer, one, other);
        return both.Count > 0 && !AreSamePlaces(both, one.LooksLikeDegrees);
    }

    private static PositionChoice Fullest(Layer layer, IPositionColumns likeliest, List<IPositionColumns> others)
    {
        if (others.Count == 0)
            return new(likeliest);

        var placed = PlacedCount(layer, likeliest);
        var fuller = others
            .TakeWhile(_ => placed < layer.Features.Count)
            .Select(other => (Columns: other, Placed: PlacedCount(layer, other)))
            .Where(other => other.Placed > placed)
            .OrderByDescending(other => other.Placed)
            .ToList();

        foreach (var other in fuller)
        {
            if (InPlaceOf(layer, likeliest, other.Columns) is { } choice)
                return choice with { Remark = Preferred(layer, likeliest, placed, choice) };
        }

        // A grid with no system can't be placed by itself.
        var needsCrs = !likeliest.LooksLikeDegrees && layer.Source.File.Crs is null;
        var inDegrees = needsCrs ? others.Find(other => other.LooksLikeDegrees) : null;
        if (inDegrees is not null && InPlaceOf(layer, inDegrees, likeliest) is { } identified)
            return identified;
        return new(likeliest) { Remark = fuller.Count > 0 ? PassedOver(layer, likeliest, fuller[0].Columns) : null };
    }

    private static int PlacedCount(Layer layer, IPositionColumns columns) =>
        layer.Features.Count(row => columns.RoughPosition(row) is not null);

    /// <summary>The choice of the other columns, if they are shown to hold the same places as the known ones.</summary>
    private static PositionChoice? InPlaceOf(Layer layer, IPositionColumns known, IPositionColumns other)
    {
        var both = RowsWithBoth(layer, known, other);
        if (both.Count == 0)
            return null;
        if (known.LooksLikeDegrees == other.LooksLikeDegrees)
            return AreSamePlaces(both, known.LooksLikeDegrees) ? new(other) : null;
        if (layer.Source.File.Crs is not null)
            return null;

        var onGrid = both.ConvertAll(row => known.LooksLikeDegrees ? row.Other : row.One);
        var inDegrees = both.ConvertAll(row => known.LooksLikeDegrees ? row.One : row.Other);
        if (SystemSearch.Identify(onGrid, inDegrees, SamePlaceMetres) is not { } grid)
            return null;
        return new(other) { Crs = other.LooksLikeDegrees ? null : grid.Code };
    }

    private static List<(Coordinate One, Coordinate Other)> RowsWithBoth(
        Layer layer,
        IPositionColumns one,
        IPositionColumns other
    )
    {
        var both = new List<(Coordinate, Coordinate)>();
        foreach (var row in layer.Features.TakeWhile(_ => both.Count < ComparedRows))
        {
            if (one.RoughPosition(row) is { } first && other.RoughPosition(row) is { } second)
                both.Add((first, second));
        }
        return both;
    }

    // A grid's unit is a metre or less.
    private static bool AreSamePlaces(List<(Coordinate One, Coordinate Other)> rows, bool areDegrees)
    {
        var apart = rows.Select(row => areDegrees ? Earth.Metres(row.One, row.Other) : row.One.Distance(row.Other));
        return apart.Count(metres => metres <= SamePlaceMetres) >= 0.8 * rows.Count;
    }

    private static string NamesOf(Layer layer, IPositionColumns columns, string between = " and ") =>
        Words.Printable(string.Join(between, columns.Fields.Select(field => layer.Fields[field])));

    private static string OptionFor(Layer layer, IPositionColumns columns) =>
        $"{layer.Source.Option("xy")} {Shells.Argument(NamesOf(layer, columns, ","))}";

    private static Remark Preferred(Layer layer, IPositionColumns passed, int placed, PositionChoice choice)
    {
        var system = choice.Crs is null ? "" : $", which the rows that have both show to be in {choice.Crs}";
        return new(
            $"In {layer.Source.Name}, only {placed:N0} of {Words.Count(layer.Features.Count, "row")} have "
                + $"{NamesOf(layer, passed)}. Positions are read from {NamesOf(layer, choice.Columns)}{system}."
        );
    }

    private static Remark PassedOver(Layer layer, IPositionColumns chosen, IPositionColumns fuller) =>
        new(
            $"In {layer.Source.Name}, positions are read from {NamesOf(layer, chosen)}, but more rows have "
                + $"{NamesOf(layer, fuller)}. To use those, give {OptionFor(layer, fuller)}, and "
                + $"{layer.Source.Option("crs")} for their coordinate system.",
            "fuller-positions"
        );

    private static BadInputException Rivals(Layer layer, IPositionColumns one, IPositionColumns other) =>
        new(
            $"{layer.Source.Name} has more than one position in a row. "
                + $"Choose one: {OptionFor(layer, one)} or {OptionFor(layer, other)}"
        );
}
