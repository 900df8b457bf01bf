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
        shift = chosen is null || chosen.IsNothing ? null : Helmert(system.Datum, chosen.Parameters);
    }

    /// <summary>
    /// False where the datum is taken as WGS 84 for want of better, which can be some hundred metres out.
    /// </summary>
    public bool HasKnownShift { get; }

    public Coordinate Apply(Coordinate point)
    {
        var own = OnOwnDatum(point);
        var canBeShifted = Math.Abs(own.Y) < 90 && Math.Abs(own.X) <= 540;
        if (shift is null || !canBeShifted)
            return own;

        // ProjNET works between -180 and 180. A point past those goes back beside its neighbours afterwards.
        var (longitude, latitude, _) = shift.Transform(own.X - WholeTurns(own.X), own.Y, 0);
        return new(longitude + WholeTurns(own.X - longitude), latitude);
    }

    private static double WholeTurns(double degrees) => 360 * Math.Round(degrees / 360);

    private static MathTransform Helmert(Datum datum, double[] p)
    {
        var from = Projection.OnEllipsoid(datum, new(p[0], p[1], p[2], p[3], p[4], p[5], p[6]));
        var to = Projection.OnEllipsoid(Datum.Wgs84, null);
        return new CoordinateTransformationFactory().CreateFromCoordinateSystems(from, to).MathTransform;
    }

    private Coordinate OnOwnDatum(Coordinate point)
    {
        if (projection is not null)
            return projection.ToDegrees(point);
        return new(point.X * system.Unit + system.Datum.PrimeMeridian, point.Y * system.Unit);
    }
}
