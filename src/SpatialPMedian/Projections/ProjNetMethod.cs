using ProjNet.CoordinateSystems;

namespace SpatialPMedian.Projections;

/// <summary>
/// A projection method as ProjNET must be told it. Only those that it is known to do right are here, in the one
/// spelling that it does them right in, because on others it errs in silence.
/// </summary>
/// <param name="Name">ProjNET's name for it.</param>
/// <param name="Parameters">Those that it has besides an origin, a scale and offsets.</param>
internal sealed record ProjNetMethod(string Name, params ProjectionParameter[] Parameters)
{
    private const string WebMercator = "Popular_Visualisation Pseudo-Mercator";
    private const string EqualArea = "Lambert_Azimuthal_Equal_Area";
    private const string Stereographic = "Oblique_Stereographic";
    private const string Krovak = "Krovak";

    /// <summary>What the system's own scale factor is to be multiplied by.</summary>
    public double Scale { get; private init; } = 1;

    public bool IsSpherical => Name == WebMercator;

    public bool IsAzimuthal => Name is EqualArea or Stereographic;

    /// <summary>True where ProjNET must know the central meridian. Elsewhere it is added to the result.</summary>
    public bool NeedsMeridian => Name == Krovak;

    /// <summary>Null where ProjNET can't be trusted with the system.</summary>
    public static ProjNetMethod? For(CoordinateSystem system, MapParameters map)
    {
        var method = Words.Bare(system.Method!);
        if (method == "transversemercatorsouthorientated")
            return new("Transverse_Mercator") { Scale = -1 };
        if (system.Axes.Any(axis => axis is "west" or "south") || map.Scale == 0)
            return null;

        switch (method)
        {
            case "transversemercator" or "gausskruger" or "transversemercatorcomplex":
                return new("Transverse_Mercator");

            case "lambertconformalconic"
            or "lambertconformalconic1sp"
            or "lambertconformalconic2sp":
            case "lambertconicconformal1sp" or "lambertconicconformal2sp":
                return Conic("Lambert_Conformal_Conic_2SP", map);

            case "albers"
            or "albersconicequalarea"
            or "albersequalarea":
                return Conic("Albers", map);

            case "lambertazimuthalequalarea":
                var isOblique = Math.Abs(map.Latitude) is > 0 and < 90;
                return isOblique && system.Datum.InverseFlattening > 0 ? new(EqualArea) : null;

            case "obliquestereographic"
            or "doublestereographic":
                return new(Stereographic);

            case "cassini"
            or "cassinisoldner":
                return new("Cassini_Soldner");

            case "polyconic"
            or "americanpolyconic":
                return new("Polyconic");

            case "popularvisualisationpseudomercator"
            or "pseudomercator"
            or "googlemercator":
            case "mercatorauxiliarysphere" when map.HasWebSphere:
                return new(WebMercator);

            case "mercator"
            or "mercator1sp"
            or "mercator2sp"
            or "mercatorvarianta"
            or "mercatorvariantb":
                return map.Latitude == 0 ? Mercator(system.Datum, map) : null;

            case "hotineobliquemercatorazimuthcenter"
            or "hotineobliquemercatorvariantb"
            or "obliquemercator":
            case "swissobliquecylindrical" or "rectifiedskeworthomorphiccenter":
                return Skew("Hotine_Oblique_Mercator", map);

            case "hotineobliquemercator"
            or "hotineobliquemercatorvarianta":
            case "hotineobliquemercatorazimuthnaturalorigin" or "rectifiedskeworthomorphicnaturalorigin":
                return Skew("Oblique_Mercator", map);

            // Plain Krovak counts south and west. Esri marks the east-north form by turning it, and GDAL by its axes.
            case "krovaknorthorientated":
            case "krovak" when map.IsMirroredAndTurned || system.Axes is ["east", "north"]:
                return new(Krovak, new("azimuth", map.Azimuth), new("pseudo_standard_parallel_1", map.PseudoParallel));

            default:
                return null;
        }
    }

    private static ProjNetMethod Conic(string name, MapParameters map) =>
        new(name, new("standard_parallel_1", map.FirstParallel), new("standard_parallel_2", map.SecondParallel));

    private static ProjNetMethod Skew(string name, MapParameters map) =>
        new(name, new("azimuth", map.Azimuth), new("rectified_grid_angle", map.GridAngle));

    // ProjNET passes over a standard parallel, so it becomes the scale at the equator.
    private static ProjNetMethod Mercator(Datum datum, MapParameters map)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(map.FirstParallel));
        var eccentricitySquared = 1 - Math.Pow(datum.SemiMinorMetres / datum.SemiMajorMetres, 2);
        return new("Mercator_1SP") { Scale = cos / Math.Sqrt(1 - eccentricitySquared * sin * sin) };
    }
}
