using ProjNet.CoordinateSystems.Transformations;

namespace SpatialPMedian.Projections;

/// <summary>Takes the coordinates of one region to WGS 84 longitude and latitude. Safe on many threads.</summary>
internal sealed class Wgs84Transform
{
    private readonly CoordinateSystem system;
    private readonly Projection? projection;
    private readonly MathTransform? shift;

    /// <param name="system">What the coordinates are in.</param>
    /// <param name="middle">A point in the region. One shift serves all of it, so neighbours stay together.</param>
    /// <exception cref="NotSupportedException">The projection can't be undone accurately.</exception>
    public Wgs84Transform(CoordinateSystem system, Coordinate middle)
    {
        this.system = system;
        projection = system.Method is null ? null : new Projection(system);
        var chosen = system.Datum.ShiftAt(OnOwnDatum(middle));
        HasKnownShift = chosen is not null;
        if (chosen is { IsNothing: false, Parameters: var p })
        {
            shift = new CoordinateTransformationFactory()
                .CreateFromCoordinateSystems(
                    Projection.OnEllipsoid(system.Datum, new(p[0], p[1], p[2], p[3], p[4], p[5], p[6])),
                    Projection.OnEllipsoid(Datum.Wgs84, null)
                )
                .MathTransform;
        }
    }

    /// <summary>False where the datum is taken as WGS 84 for want of better, which can be some hundred metres out.</summary>
    public bool HasKnownShift { get; }

    public Coordinate Apply(Coordinate point)
    {
        var own = OnOwnDatum(point);
        if (shift is null || !(Math.Abs(own.Y) < 90) || !(Math.Abs(own.X) <= 540))
            return own;
        var turns = 360 * Math.Round(own.X / 360);
        var (lon, lat, _) = shift.Transform(own.X - turns, own.Y, 0);
        return new(lon + 360 * Math.Round((own.X - lon) / 360), lat);
    }

    private Coordinate OnOwnDatum(Coordinate point) =>
        projection?.ToDegrees(point) ?? new(point.X * system.Unit + system.Datum.PrimeMeridian, point.Y * system.Unit);
}
