using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace SpatialPMedian.Projections;

/// <summary>
/// Undoes a map projection with ProjNET. It is handed only the methods that it is known to do right, in the one
/// spelling and in the units that it does them right in, because on others it errs in silence.
/// </summary>
internal sealed class Projection
{
    private readonly CoordinateSystem system;
    private readonly MathTransform inverse;
    private readonly double falseEasting;
    private readonly double falseNorthing;
    private readonly double unitsPerMetre;
    private readonly double meridian;
    private readonly double latitude;
    private readonly bool isCentred;

    /// <exception cref="NotSupportedException">The method is not one of those.</exception>
    public Projection(CoordinateSystem system)
    {
        this.system = system;
        falseEasting = Parameter(0, "falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre");
        falseNorthing = Parameter(0, "falsenorthing", "northingatfalseorigin", "northingatprojectioncentre");
        meridian = Parameter(
            0,
            "centralmeridian",
            "longitudeofnaturalorigin",
            "longitudeoffalseorigin",
            "longitudeofcenter",
            "longitudeofprojectioncentre",
            "longitudeoforigin"
        );
        latitude = Parameter(
            0,
            "latitudeoforigin",
            "latitudeofnaturalorigin",
            "latitudeoffalseorigin",
            "latitudeofcenter",
            "latitudeofprojectioncentre"
        );
        var scale = Parameter(
            1,
            "scalefactor",
            "scalefactoratnaturalorigin",
            "scalefactoroninitialline",
            "scalefactoratprojectioncentre",
            "scalefactoronpseudostandardparallel"
        );
        var method = Words.Bare(system.Method!);
        if (method == "transversemercatorsouthorientated")
            scale = -scale;
        else if (system.Axes.Any(axis => axis is "west" or "south") || scale == 0)
            throw Refusal();

        var (name, extras) = Spell(method, ref scale);
        // Every method here scales about its origin, so the scale and offsets are applied before ProjNET sees a point.
        unitsPerMetre = scale;
        isCentred = name is "Lambert_Azimuthal_Equal_Area" or "Oblique_Stereographic";
        var factory = new CoordinateSystemFactory();
        var geographic = OnEllipsoid(
            name.StartsWith("Popular", StringComparison.Ordinal)
                ? system.Datum with
                {
                    InverseFlattening = 0,
                }
                : system.Datum,
            null
        );
        List<ProjectionParameter> parameters =
        [
            new("central_meridian", name == "Krovak" ? meridian + system.Datum.PrimeMeridian : 0),
            new("latitude_of_origin", latitude),
            new("latitude_of_center", latitude),
            new("scale_factor", 1),
            new("false_easting", 0),
            new("false_northing", 0),
            .. extras,
        ];
        meridian = name == "Krovak" ? 0 : meridian + system.Datum.PrimeMeridian;
        var projected = factory.CreateProjectedCoordinateSystem(
            name,
            geographic,
            factory.CreateProjection(name, name, parameters),
            LinearUnit.Metre,
            new("E", AxisOrientationEnum.East),
            new("N", AxisOrientationEnum.North)
        );
        inverse = new CoordinateTransformationFactory()
            .CreateFromCoordinateSystems(projected, geographic)
            .MathTransform;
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
        var (x, y) = (
            (point.X * system.Unit - falseEasting) / unitsPerMetre,
            (point.Y * system.Unit - falseNorthing) / unitsPerMetre
        );
        // ProjNET puts the exact origin of an azimuthal projection hundreds of kilometres away.
        if (isCentred && Math.Abs(x) + Math.Abs(y) < 0.01)
            return new(meridian, latitude);
        try
        {
            var (lon, lat) = inverse.Transform(x, y);
            return new(lon + meridian, lat);
        }
        catch (Exception failure)
            when (failure is ArgumentException or ArithmeticException or InvalidOperationException
                || failure.GetType() == typeof(Exception)
            )
        {
            return new(double.NaN, double.NaN);
        }
    }

    private (string Name, ProjectionParameter[] Extras) Spell(string method, ref double scale)
    {
        var first = Parameter(latitude, "standardparallel1", "latitudeof1ststandardparallel");
        ProjectionParameter[] parallels =
        [
            new("standard_parallel_1", first),
            new("standard_parallel_2", Parameter(first, "standardparallel2", "latitudeof2ndstandardparallel")),
        ];
        var azimuth = Parameter(
            90,
            "azimuth",
            "azimuthofinitialline",
            "azimuthatprojectioncentre",
            "colatitudeofconeaxis"
        );
        ProjectionParameter[] skew =
        [
            new("azimuth", azimuth),
            new(
                "rectified_grid_angle",
                Parameter(azimuth, "rectifiedgridangle", "anglefromrectifiedtoskewgrid", "xyplanerotation")
            ),
        ];
        switch (method)
        {
            case "transversemercator"
            or "gausskruger"
            or "transversemercatorsouthorientated"
            or "transversemercatorcomplex":
                return ("Transverse_Mercator", []);
            case "lambertconformalconic"
            or "lambertconformalconic1sp"
            or "lambertconformalconic2sp"
            or "lambertconicconformal1sp"
            or "lambertconicconformal2sp":
                return ("Lambert_Conformal_Conic_2SP", parallels);
            case "albers" or "albersconicequalarea" or "albersequalarea":
                return ("Albers", parallels);
            case "lambertazimuthalequalarea"
                when Math.Abs(latitude) is > 0 and < 90 && system.Datum.InverseFlattening > 0:
                return ("Lambert_Azimuthal_Equal_Area", []);
            case "obliquestereographic" or "doublestereographic":
                return ("Oblique_Stereographic", []);
            case "cassini" or "cassinisoldner":
                return ("Cassini_Soldner", []);
            case "polyconic" or "americanpolyconic":
                return ("Polyconic", []);
            case "popularvisualisationpseudomercator" or "pseudomercator" or "googlemercator":
            case "mercatorauxiliarysphere" when Parameter(0, "auxiliaryspheretype") == 0 && first == 0:
                return ("Popular_Visualisation Pseudo-Mercator", []);
            case "mercator"
            or "mercator1sp"
            or "mercator2sp"
            or "mercatorvarianta"
            or "mercatorvariantb" when latitude == 0:
                var (sin, cos) = Math.SinCos(double.DegreesToRadians(first));
                scale *=
                    cos
                    / Math.Sqrt(
                        1 - (1 - Math.Pow(system.Datum.SemiMinorMetres / system.Datum.SemiMajorMetres, 2)) * sin * sin
                    );
                return ("Mercator_1SP", []);
            case "hotineobliquemercatorazimuthcenter"
            or "hotineobliquemercatorvariantb"
            or "obliquemercator"
            or "swissobliquecylindrical"
            or "rectifiedskeworthomorphiccenter":
                return ("Hotine_Oblique_Mercator", skew);
            case "hotineobliquemercator"
            or "hotineobliquemercatorvarianta"
            or "hotineobliquemercatorazimuthnaturalorigin"
            or "rectifiedskeworthomorphicnaturalorigin":
                return ("Oblique_Mercator", skew);
            // Plain Krovak counts south and west. Esri marks the east-north form by turning it, and GDAL by its axes.
            case "krovaknorthorientated":
            case "krovak"
                when (Parameter(1, "xscale") == -1 && Parameter(0, "xyplanerotation") == 90)
                    || system.Axes is ["east", "north"]:
                return (
                    "Krovak",
                    [
                        skew[0],
                        new(
                            "pseudo_standard_parallel_1",
                            Parameter(78.5, "pseudostandardparallel1", "latitudeofpseudostandardparallel")
                        ),
                    ]
                );
            default:
                throw Refusal();
        }
    }

    private NotSupportedException Refusal() =>
        new(
            $"its coordinate system, {Words.Quote(system.Name)}, uses a form of the {Words.Quote(system.Method!)} projection that we can't convert accurately"
        );

    private double Parameter(double fallback, params string[] names) =>
        names.Where(system.Parameters.ContainsKey).Select(name => system.Parameters[name]).FirstOrDefault(fallback);
}
