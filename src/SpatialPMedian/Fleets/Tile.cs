using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Fleets;

/// <summary>How the calls of one part of the map fare. The figures are null where there are no such calls.</summary>
internal sealed record TileFigures(int Calls, double? LatePercent, double? MeanMinutes);

/// <summary>
/// A part of the map of late calls: an area, or else a square of recorded calls. One call alone says little, and its
/// position may be someone's home.
/// </summary>
/// <param name="Id">The area's, or the square's column and row.</param>
/// <param name="Name">For people.</param>
/// <param name="Shape">A MultiPolygon, or the Point of an area that has no boundary.</param>
/// <param name="Areas">The study's areas that it holds.</param>
internal sealed record Tile(string Id, string Name, Geometry Shape, int[] Areas)
{
    private const int CallsWantedInASquare = 15;
    private const int MostSquares = 3000;

    private static readonly double[] SideMetres = [250, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000];

    public static List<Tile> OfAreas(Region region) =>
        [.. region.Areas.Select((area, index) => new Tile(area.Id, area.Name, area.Shape, [index]))];

    /// <summary>The smallest squares that hold enough calls, on average.</summary>
    public static List<Tile> OfSquares(Region places, Calls calls)
    {
        var called = Enumerable.Range(0, places.Areas.Count).Where(area => calls.Shares[area] > 0).ToList();
        var most = Math.Clamp(calls.Count / CallsWantedInASquare, 25, MostSquares);
        var tiles = new List<Tile>();
        foreach (var metres in SideMetres)
        {
            tiles = Squares(places, called, metres);
            if (tiles.Count <= most)
                break;
        }
        return tiles;
    }

    public TileFigures Under(FleetPlan fleet)
    {
        var sums = Areas.Aggregate(new CallSums(), (total, area) => total + fleet.Figures!.Points[area]);
        return new(
            sums.Calls,
            LatePercent: sums.Calls > 0 ? Math.Max(0, 100 * (1 - sums.OnTime / sums.Calls)) : null,
            MeanMinutes: sums.Answered > 0 ? sums.Minutes / sums.Answered : null
        );
    }

    private static List<Tile> Squares(Region places, List<int> called, double metres)
    {
        var perDegree = Earth.MetresPerDegree(called.Average(area => places.Areas[area].Point.Y));
        var width = metres / perDegree.East;
        var height = metres / perDegree.North;

        Square SquareOf(int area)
        {
            var point = places.Areas[area].Point;
            return new((int)Math.Floor(point.X / width), (int)Math.Floor(point.Y / height));
        }

        Tile TileOf(Square square, IEnumerable<int> areas)
        {
            var (column, row) = square;
            var box = new Envelope(column * width, (column + 1) * width, row * height, (row + 1) * height);
            var shape = Shapes.Factory.CreateMultiPolygon([(Polygon)Shapes.Factory.ToGeometry(box)]);
            return new($"x{column}y{row}", $"{Words.Distance(metres)} square", shape, [.. areas]);
        }

        return [.. called.GroupBy(SquareOf, TileOf)];
    }

    private readonly record struct Square(int Column, int Row);
}
