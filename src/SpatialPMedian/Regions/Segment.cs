namespace SpatialPMedian.Regions;

/// <summary>A straight piece of boundary, in degrees or in metres.</summary>
internal readonly record struct Segment(double X0, double Y0, double X1, double Y1)
{
    public Box Box => new(Math.Min(X0, X1), Math.Min(Y0, Y1), Math.Max(X0, X1), Math.Max(Y0, Y1));

    /// <summary>The segment in metres from an origin, on a map with these scales.</summary>
    public Segment InMetres(double x, double y, (double East, double North) scale) =>
        new((X0 - x) * scale.East, (Y0 - y) * scale.North, (X1 - x) * scale.East, (Y1 - y) * scale.North);

    /// <summary>How far along the segment, from 0 to 1, it comes closest to a point, and the distance there.</summary>
    public (double Along, double Distance) ClosestTo(double x, double y)
    {
        var dx = X1 - X0;
        var dy = Y1 - Y0;
        var isPoint = dx == 0 && dy == 0;
        var along = isPoint ? 0 : Math.Clamp(((x - X0) * dx + (y - Y0) * dy) / (dx * dx + dy * dy), 0, 1);

        var east = X0 + along * dx - x;
        var north = Y0 + along * dy - y;
        return (along, Math.Sqrt(east * east + north * north));
    }

    /// <summary>True where a ray from the point to the east crosses the segment. Only its lower end counts.</summary>
    public bool PassesEastOf(double x, double y)
    {
        var spansTheRay = (Y0 > y) != (Y1 > y);
        return spansTheRay && x < X0 + (y - Y0) / (Y1 - Y0) * (X1 - X0);
    }

    public Coordinate At(double along) => new(X0 + along * (X1 - X0), Y0 + along * (Y1 - Y0));
}
