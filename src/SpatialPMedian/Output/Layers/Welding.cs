using SpatialPMedian.Input;

namespace SpatialPMedian.Output.Layers;

/// <summary>
/// Moves each vertex on to an earlier one that is all but the same, as where neighbours were rounded one by one.
/// Vertices are filed in a grid of cells twice as wide as the weld, so a match lies in one of the four nearest cells.
/// </summary>
internal sealed class Welding
{
    private readonly Dictionary<(long X, long Y), Coordinate> firstInCell = [];
    private readonly double degrees;

    private Welding(double degrees) => this.degrees = degrees;

    public static Geometry[] Of(Geometry[] shapes, double degrees)
    {
        var welding = new Welding(degrees);
        return Array.ConvertAll(shapes, shape => Shapes.Map(shape, welding.Ring));
    }

    private Coordinate[] Ring(Coordinate[] points) =>
        CoordinateArrays.RemoveRepeatedPoints(Array.ConvertAll(points, Vertex));

    private Coordinate Vertex(Coordinate point)
    {
        var x = point.X / degrees / 2;
        var y = point.Y / degrees / 2;
        for (var corner = 0; corner < 4; corner++)
        {
            var cell = Cell(x - 0.5 + corner % 2, y - 0.5 + corner / 2);
            if (firstInCell.TryGetValue(cell, out var earlier) && earlier.Distance(point) <= degrees)
                return earlier;
        }

        firstInCell.TryAdd(Cell(x, y), point);
        return point;
    }

    private static (long X, long Y) Cell(double x, double y) => ((long)Math.Floor(x), (long)Math.Floor(y));
}
