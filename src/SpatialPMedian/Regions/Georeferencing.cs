using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>
/// Brings a layer to WGS 84, and refuses it where its coordinates and its coordinate system can't both be right.
/// </summary>
internal sealed class Georeferencing
{
    /// <summary>
    /// A line that is straight on a map bends in degrees. Cut this short, it strays by about two centimetres.
    /// </summary>
    private const double LongestSegmentMetres = 1000;
    private const int MostPiecesInASegment = 200;

    private readonly Layer layer;
    private readonly LayerOutline outline;
    private readonly Region? areas;
    private readonly CoordinateSystem system;
    private readonly Wgs84Transform transform;

    private Georeferencing(Layer layer, LayerOutline outline, Region? areas, Run run)
    {
        this.layer = layer;
        this.outline = outline;
        this.areas = areas;
        try
        {
            system = Declared is null ? Assumed(run) : CoordinateSystem.Parse(Declared);
            if (system.Method is not null && CouldBeDegrees && outline.IsTiny)
                throw DegreesAsGrid();
            transform = new(system, outline.Middle);
        }
        catch (NotSupportedException refusal)
        {
            throw Unconvertible(refusal);
        }

        if (!transform.HasKnownShift)
            run.Warn("datum-unknown", UnknownDatum());
    }

    private Source Source => layer.Source;

    private string? Declared => Source.File.Crs ?? layer.Crs;

    private bool CouldBeDegrees =>
        IsOnEarth(new(outline.Box.MinX, outline.Box.MinY)) && IsOnEarth(new(outline.Box.MaxX, outline.Box.MaxY));

    /// <summary>Each feature's geometry in degrees, or null where it has none.</summary>
    /// <param name="layer">The layer to place.</param>
    /// <param name="run">Takes the warnings and notes.</param>
    /// <param name="areas">Where the layer should lie, if known, so that a refusal can suggest its system.</param>
    public static Geometry?[] InDegrees(Layer layer, Run run, Region? areas = null)
    {
        var placer = For(layer, new(layer), areas, run);
        return run.Workers.Map(layer.Features.Count, row => placer?.InDegrees(layer.Features[row]));
    }

    /// <summary>One position in degrees for each row that has a shape: the point, or the shape's centroid.</summary>
    public static PointList Positions(Layer layer, Run run, Region? areas = null) =>
        Positions(layer, new(layer), run, areas);

    public static PointList Positions(Layer layer, LayerOutline outline, Run run, Region? areas)
    {
        var positions = new PointList(layer.Features.Count);
        if (For(layer, outline, areas, run) is not { } placer)
            return positions;

        run.Workers.For(positions.Count, row => positions[row] = placer.PositionOf(row));

        // A few bad positions may be forgiven. So many show that the system is wrong.
        var placedCount = Enumerable.Range(0, positions.Count).Count(positions.Has);
        if (2 * placedCount < outline.ShapeCount)
        {
            var row = Enumerable.Range(0, positions.Count).First(row => outline.Starts.Has(row) && !positions.Has(row));
            throw placer.OffTheEarth(layer.Features[row], outline.Starts[row]!);
        }
        return positions;
    }

    /// <summary>Null for a layer with no shapes.</summary>
    private static Georeferencing? For(Layer layer, LayerOutline outline, Region? areas, Run run)
    {
        foreach (var remark in layer.Remarks)
            remark.Tell(run);
        return outline.ShapeCount == 0 ? null : new(layer, outline, areas, run);
    }

    private static bool IsOnEarth(Coordinate degrees) =>
        Math.Abs(degrees.X) <= 360.001 && Math.Abs(degrees.Y) <= 90.001;

    /// <summary>The ring with its long segments cut into pieces, or null if it has none.</summary>
    private static Coordinate[]? Subdivided(Coordinate[] points, double longest)
    {
        List<Coordinate>? finer = null;
        for (var k = 1; k < points.Length; k++)
        {
            var pieces = (int)Math.Min(MostPiecesInASegment, Math.Ceiling(points[k - 1].Distance(points[k]) / longest));
            if (pieces > 1)
            {
                finer ??= [.. points[..k]];
                finer.AddRange(PointsBetween(points[k - 1], points[k], pieces));
            }
            finer?.Add(points[k]);
        }
        return finer?.ToArray();
    }

    // Both areas on a boundary must get the very same points, whichever way round they walk it.
    private static IEnumerable<Coordinate> PointsBetween(Coordinate from, Coordinate to, int pieces)
    {
        if (from.CompareTo(to) > 0)
            return PointsBetween(to, from, pieces).Reverse();

        return Enumerable
            .Range(1, pieces - 1)
            .Select(piece => (double)piece / pieces)
            .Select(share => new Coordinate(from.X + share * (to.X - from.X), from.Y + share * (to.Y - from.Y)));
    }

    private static string Show(Coordinate point) => $"({point.X:G9}, {point.Y:G9})";

    private CoordinateSystem Assumed(Run run)
    {
        if (CouldBeDegrees && !layer.IsWgs84ByDefault)
        {
            run.Warn(
                "crs-assumed",
                $"{Source.Name} doesn't say what its coordinates are in. They look like degrees, and were taken as "
                    + $"WGS 84. If that is wrong, give {Source.Option("crs")} EPSG:N."
            );
        }
        return CoordinateSystem.Wgs84;
    }

    // A layer of points may have millions, which are converted without making their rows again.
    private Coordinate? PositionOf(int row)
    {
        if (!outline.IsPoint(row))
        {
            return InDegrees(layer.Features[row]) is { } shape
                ? Ground.Measure(Longitudes.Unbroken(shape)).Centroid
                : null;
        }

        var point = outline.Starts[row]!;
        var degrees = transform.Apply(point);
        if (IsOnEarth(degrees))
            return degrees;
        return Source.ForgivesBadPositions ? null : throw OffTheEarth(layer.Features[row], point);
    }

    private Geometry? InDegrees(Feature feature) =>
        feature.Geometry is { } shape ? Shapes.Map(shape, points => InDegrees(feature, points)) : null;

    private Coordinate[] InDegrees(Feature feature, Coordinate[] points)
    {
        var degrees = Array.ConvertAll(points, transform.Apply);
        var bad = Array.FindIndex(degrees, point => !IsOnEarth(point));
        if (bad >= 0)
            throw OffTheEarth(feature, points[bad]);

        var isProjectedRing = system.Method is not null && feature.Geometry!.Dimension == Dimension.Surface;
        var finer = isProjectedRing ? Subdivided(points, LongestSegmentMetres / system.Unit) : null;
        return finer is null ? degrees : Array.ConvertAll(finer, transform.Apply);
    }

    private BadInputException OffTheEarth(Feature feature, Coordinate point)
    {
        var fault = Declared is null
            ? "which is not in degrees, and the file names no coordinate system"
            : $"which is not a place in {Words.Quote(system.Name)}";
        return new($"{layer.Place(feature)} has the position {Show(point)}, {fault}. {MendFor(point)}");
    }

    private string MendFor(Coordinate point)
    {
        if (IsOnEarth(transform.Apply(outline.Middle)) && !outline.Middle.Equals2D(point))
            return "Most other rows have sound positions, so correct this one.";
        if (system.Method is null && Math.Abs(point.X) <= 90 && Math.Abs(point.Y) <= 180)
            return $"Longitude and latitude may be the wrong way round: {SystemAdvice.HowToSwap(layer)}.";
        if (areas is not null && SystemAdvice.For(layer, outline, areas) is { } advice)
            return advice;

        var option = Source.Option("crs");
        return $"Say what the coordinates are in with {option}, "
            + $"for example {option} EPSG:27700 for the British National Grid.";
    }

    // Degrees read as metres would shrink a county to the size of a table.
    private BadInputException DegreesAsGrid() =>
        new(
            $"{Source.Name} is said to be in {Words.Quote(system.Name)}, but coordinates such as "
                + $"{Show(outline.Starts.Known.First())} look like degrees. "
                + $"If they are, give {Source.Option("crs")} EPSG:4326."
        );

    private BadInputException Unconvertible(NotSupportedException refusal) =>
        new(
            $"{Source.Name} can't be placed: {refusal.Message}. Give {Source.Option("crs")} EPSG:N if it is really "
                + "another, or export the layer as WGS 84 (EPSG:4326) from a GIS.",
            refusal
        );

    private string UnknownDatum() =>
        $"{Source.Name} is on the datum {Words.Quote(system.Datum.Name)}, for which we know no shift to WGS 84 at this "
        + "place. It was taken as WGS 84: times are sound, but positions may be a few hundred metres out. "
        + $"If you know its code, give {Source.Option("crs")} EPSG:N.";
}
