using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace SpatialPMedian.Projections;

/// <summary>
/// Undoes a map projection with ProjNET. Every method scales about its origin, so the unit, offsets and scale are taken
/// off before ProjNET sees a point, and the central meridian is added afterwards. That leaves it little to get wrong.
/// </summary>
internal sealed class Projection
{
    private readonly double unitMetres;
    private readonly double falseEasting;
    private readonly double falseNorthing;
    private readonly double scale;
    private readonly double addedMeridian;
    private readonly double originLatitude;
    private readonly bool isAzimuthal;
    private readonly MathTransform inverse;

    /// <exception cref="NotSupportedException">ProjNET can't be trusted with the method.</exception>
    public Projection(CoordinateSystem system)
    {
        var map = new MapParameters(system.Parameters);
        var method = ProjNetMethod.For(system, map) ?? throw Refusal(system);

        unitMetres = system.Unit;
        falseEasting = map.FalseEasting;
        falseNorthing = map.FalseNorthing;
        scale = map.Scale * method.Scale;
        originLatitude = map.Latitude;
        isAzimuthal = method.IsAzimuthal;

        var meridian = map.Meridian + system.Datum.PrimeMeridian;
        addedMeridian = method.NeedsMeridian ? 0 : meridian;
        inverse = InverseOf(method, system.Datum, new(method.NeedsMeridian ? meridian : 0, originLatitude));
    }

    /// <summary>Longitude and latitude on a datum's ellipsoid, in ProjNET's terms.</summary>
    public static GeographicCoordinateSystem OnEllipsoid(Datum datum, Wgs84ConversionInfo? shift)
    {
        var factory = new CoordinateSystemFactory();
        var ellipsoid = factory.CreateEllipsoid(
            "ellipsoid",
            datum.SemiMajorMetres,
            datum.SemiMinorMetres,
            LinearUnit.Metre
        );
        return factory.CreateGeographicCoordinateSystem(
            "geographic",
            AngularUnit.Degrees,
            factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, ellipsoid, shift),
            PrimeMeridian.Greenwich,
            new("Lon", AxisOrientationEnum.East),
            new("Lat", AxisOrientationEnum.North)
        );
    }

    /// <summary>Degrees from Greenwich on the system's own datum; NaN where the point is off the map.</summary>
    public Coordinate ToDegrees(Coordinate point)
    {
        var x = (point.X * unitMetres - falseEasting) / scale;
        var y = (point.Y * unitMetres - falseNorthing) / scale;

        // ProjNET puts the exact origin of an azimuthal projection hundreds of kilometres away.
        if (isAzimuthal && Math.Abs(x) + Math.Abs(y) < 0.01)
            return new(addedMeridian, originLatitude);

        try
        {
            var (longitude, latitude) = inverse.Transform(x, y);
            return new(longitude + addedMeridian, latitude);
        }
        catch (Exception failure) when (MeansOffTheMap(failure))
        {
            return new(double.NaN, double.NaN);
        }
    }

    private static MathTransform InverseOf(ProjNetMethod method, Datum datum, Coordinate origin)
    {
        List<ProjectionParameter> parameters =
        [
            new("central_meridian", origin.X),
            new("latitude_of_origin", origin.Y),
            new("latitude_of_center", origin.Y),
            new("scale_factor", 1),
            new("false_easting", 0),
            new("false_northing", 0),
            .. method.Parameters,
        ];

        var factory = new CoordinateSystemFactory();
        var figure = method.IsSpherical ? datum with { InverseFlattening = 0 } : datum;
        var geographic = OnEllipsoid(figure, null);
        var projected = factory.CreateProjectedCoordinateSystem(
            method.Name,
            geographic,
            factory.CreateProjection(method.Name, method.Name, parameters),
            LinearUnit.Metre,
            new("E", AxisOrientationEnum.East),
            new("N", AxisOrientationEnum.North)
        );
        return new CoordinateTransformationFactory().CreateFromCoordinateSystems(projected, geographic).MathTransform;
    }

    // Some of ProjNET's methods throw a bare Exception when they fail to converge.
    private static bool MeansOffTheMap(Exception failure) =>
        failure is ArgumentException or ArithmeticException or InvalidOperationException
        || failure.GetType() == typeof(Exception);

    private static NotSupportedException Refusal(CoordinateSystem system) =>
        new(
            $"its coordinate system, {Words.Quote(system.Name)}, uses a form of the {Words.Quote(system.Method!)} "
                + "projection that we can't convert accurately"
        );
}
