using SpatialPMedian.Projections;

namespace SpatialPMedian.Incidents;

/// <summary>
/// Finds the nearest of some points to each of very many places. The points are sorted along the axis of space on which
/// they spread most, and a search goes both ways from the place until that axis alone rules the rest out.
/// </summary>
internal sealed class NearestPoints
{
    private readonly Func<Earth.Place, double> axis;
    private readonly Earth.Place[] places;
    private readonly int[] indexes;
    private readonly double[] positions;

    /// <param name="points">At least one, in degrees.</param>
    public NearestPoints(IEnumerable<Coordinate> points)
    {
        var all = points.Select(point => new Earth.Place(point)).ToArray();
        Func<Earth.Place, double>[] axes = [place => place.X, place => place.Y, place => place.Z];
        axis = axes.MaxBy(along => all.Max(along) - all.Min(along))!;
        indexes = [.. Enumerable.Range(0, all.Length).OrderBy(index => axis(all[index]))];
        places = Array.ConvertAll(indexes, index => all[index]);
        positions = [.. places.Select(axis)];
    }

    public Nearest To(Coordinate point)
    {
        var place = new Earth.Place(point);
        var position = axis(place);
        var found = positions.AsSpan().BinarySearch(position);
        var start = found < 0 ? ~found : found;

        var best = 0;
        var leastSquare = double.PositiveInfinity;
        foreach (var step in (ReadOnlySpan<int>)[1, -1])
        {
            for (var at = step > 0 ? start : start - 1; at >= 0 && at < places.Length; at += step)
            {
                var gap = positions[at] - position;
                if (gap * gap > leastSquare)
                    break;

                var square = SquaredChord(places[at], place);
                if (square < leastSquare)
                {
                    best = at;
                    leastSquare = square;
                }
            }
        }
        return new(indexes[best], Earth.Metres(places[best], place));
    }

    private static double SquaredChord(in Earth.Place from, in Earth.Place to)
    {
        var x = from.X - to.X;
        var y = from.Y - to.Y;
        var z = from.Z - to.Z;
        return x * x + y * y + z * z;
    }

    public readonly record struct Nearest(int Index, double Metres);
}
