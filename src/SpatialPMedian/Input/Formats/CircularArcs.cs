namespace SpatialPMedian.Input.Formats;

/// <summary>Makes lines of circular arcs, in steps of at most one degree.</summary>
internal static class CircularArcs
{
    private const double MostRadiansInAStep = Math.PI / 180;

    /// <summary>Each arc has three points, and the last of one is the first of the next.</summary>
    public static Coordinate[] AsLine(Coordinate[] points)
    {
        var line = points.Take(1).ToList();
        for (var start = 0; start + 2 < points.Length; start += 2)
            line.AddRange(PointsAfterTheFirst(points[start], points[start + 1], points[start + 2]));
        return [.. line];
    }

    /// <summary>The lines and arcs of a compound curve as one line. Each piece starts where the last ended.</summary>
    public static Coordinate[] Joined(Geometry[] pieces) =>
        [.. pieces.SelectMany((piece, place) => piece.Coordinates.Skip(place == 0 ? 0 : 1))];

    private static IEnumerable<Coordinate> PointsAfterTheFirst(Coordinate from, Coordinate via, Coordinate to)
    {
        var isWholeCircle = from.Equals2D(to);
        if (isWholeCircle)
        {
            var middle = new Coordinate((from.X + via.X) / 2, (from.Y + via.Y) / 2);
            return StepsRound(middle, from, Math.Tau).Append(to);
        }

        var leftTurn = (via.X - from.X) * (to.Y - from.Y) - (via.Y - from.Y) * (to.X - from.X);
        var isCurved = Math.Abs(leftTurn) > 1e-9 * from.Distance(via) * from.Distance(to);
        if (!isCurved)
            return [via, to];

        var centre = Triangle.Circumcentre(from, via, to);
        var anticlockwise = (AngleOf(to, centre) - AngleOf(from, centre) + Math.Tau) % Math.Tau;
        var sweep = leftTurn < 0 ? anticlockwise - Math.Tau : anticlockwise;
        return StepsRound(centre, from, sweep).Append(to);
    }

    /// <summary>The points between the two ends.</summary>
    private static IEnumerable<Coordinate> StepsRound(Coordinate centre, Coordinate from, double sweep)
    {
        var radius = centre.Distance(from);
        var firstAngle = AngleOf(from, centre);
        var steps = Math.Max(2, (int)Math.Ceiling(Math.Abs(sweep) / MostRadiansInAStep));
        for (var step = 1; step < steps; step++)
        {
            var angle = firstAngle + sweep * step / steps;
            yield return new(centre.X + radius * Math.Cos(angle), centre.Y + radius * Math.Sin(angle));
        }
    }

    private static double AngleOf(Coordinate point, Coordinate centre) =>
        Math.Atan2(point.Y - centre.Y, point.X - centre.X);
}
