using System.Text;
using NetTopologySuite.Simplify;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Output.Reports;

/// <summary>Turns degrees into the whole-number units of a map's SVG, and shapes into its paths.</summary>
internal sealed class MapFrame
{
    /// <summary>The units along the map's longer side.</summary>
    public const double Size = 12_000;

    private const double Margin = Size / 25;

    /// <summary>Outlines with more than this between them are drawn more coarsely.</summary>
    private const int MostVertices = 250_000;

    private readonly Envelope box;
    private readonly (double East, double North) metresPerDegree;
    private readonly double toleranceUnits;

    /// <summary>A frame that holds all the shapes and points.</summary>
    public MapFrame(IEnumerable<Geometry> shapes, IEnumerable<Coordinate> points)
        : this(BoxRound(shapes, points), Math.Clamp(shapes.Sum(shape => (double)shape.NumPoints) / MostVertices, 1, 6))
    { }

    private MapFrame(Envelope box, double toleranceUnits)
    {
        this.box = box;
        this.toleranceUnits = toleranceUnits;
        metresPerDegree = Earth.MetresPerDegree(box.Centre.Y);

        var longerMetres = Math.Max(box.Width * metresPerDegree.East, box.Height * metresPerDegree.North);
        MetresPerUnit = Math.Max(100, longerMetres) / Size;
        Shown = Earth.Expanded(box, Margin * MetresPerUnit);
    }

    /// <summary>The ground in view, in degrees, the margin included.</summary>
    public Envelope Shown { get; }

    public double MetresPerUnit { get; }

    public string ViewBox => $"{-Margin} {-Margin} {Width} {Height}";

    /// <summary>As CSS gives an aspect ratio.</summary>
    public string Proportions => $"{Width} / {Height}";

    private double Width => Units(new(box.MaxX, box.MinY)).X + 2 * Margin;

    private double Height => Units(new(box.MaxX, box.MinY)).Y + 2 * Margin;

    /// <summary>A frame for a box in degrees, whose lines may stray from the true ones by so many units.</summary>
    public static MapFrame Of(Envelope box, double toleranceUnits) => new(box, toleranceUnits);

    public bool Holds(Coordinate degrees) => box.Contains(degrees);

    public bool Meets(Envelope degrees) => Shown.Intersects(degrees);

    public Coordinate Units(Coordinate degrees) =>
        new(
            Math.Round((degrees.X - box.MinX) * metresPerDegree.East / MetresPerUnit),
            Math.Round((box.MaxY - degrees.Y) * metresPerDegree.North / MetresPerUnit)
        );

    /// <summary>A circle, the smaller the more of them share the map.</summary>
    public string Dot(Coordinate place, int dotCount)
    {
        var at = Units(place);
        var radius = Math.Round(Math.Min(110, Size / 4 / Math.Sqrt(dotCount)));
        var halfCircle = $"a{radius} {radius} 0 1 0";
        return $"M{at.X - radius} {at.Y}{halfCircle} {2 * radius} 0{halfCircle}-{2 * radius} 0";
    }

    /// <summary>A polygon's rings, but for those out of view or too small to see.</summary>
    public string Outline(Geometry shape)
    {
        var path = new StringBuilder();
        foreach (var ring in Shapes.Rings(shape).Where(ring => Meets(ring.EnvelopeInternal)))
        {
            var points = Simplified(ring.Coordinates);
            if (points.Length >= 4)
                AppendSteps(path, points.AsSpan(..^1)).Append('z');
        }
        return path.ToString();
    }

    public string Line(Coordinate[] degrees)
    {
        var points = Simplified(degrees);
        return points.Length < 2 ? "" : AppendSteps(new(), points).ToString();
    }

    private static Envelope BoxRound(IEnumerable<Geometry> shapes, IEnumerable<Coordinate> points)
    {
        var box = new Envelope();
        foreach (var shape in shapes)
            box.ExpandToInclude(shape.EnvelopeInternal);
        foreach (var point in points)
            box.ExpandToInclude(point);
        return box;
    }

    private Coordinate[] Simplified(Coordinate[] degrees)
    {
        var points = CoordinateArrays.RemoveRepeatedPoints(Array.ConvertAll(degrees, Units));
        return points.Length > 8 ? DouglasPeuckerLineSimplifier.Simplify(points, toleranceUnits, true) : points;
    }

    // Steps are shorter to write than places, and a minus sign needs no space before it.
    private static StringBuilder AppendSteps(StringBuilder path, ReadOnlySpan<Coordinate> points)
    {
        path.Append('M').Append((int)points[0].X).Append(' ').Append((int)points[0].Y).Append('l');
        for (var k = 1; k < points.Length; k++)
        {
            var dx = (int)(points[k].X - points[k - 1].X);
            var dy = (int)(points[k].Y - points[k - 1].Y);
            path.Append(dx < 0 || k == 1 ? "" : " ").Append(dx);
            path.Append(dy < 0 ? "" : " ").Append(dy);
        }
        return path;
    }
}
