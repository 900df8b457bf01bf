namespace SpatialPMedian.Projections;

/// <summary>
/// A projection's parameters in degrees and metres, under whichever name EPSG, GDAL or Esri gives each.
/// </summary>
internal sealed class MapParameters(IReadOnlyDictionary<string, double> byBareName)
{
    public double FalseEasting => Find("falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre") ?? 0;

    public double FalseNorthing => Find("falsenorthing", "northingatfalseorigin", "northingatprojectioncentre") ?? 0;

    public double Meridian =>
        Find("centralmeridian", "longitudeofnaturalorigin", "longitudeoffalseorigin")
        ?? Find("longitudeofcenter", "longitudeofprojectioncentre", "longitudeoforigin")
        ?? 0;

    public double Latitude =>
        Find("latitudeoforigin", "latitudeofnaturalorigin", "latitudeoffalseorigin")
        ?? Find("latitudeofcenter", "latitudeofprojectioncentre")
        ?? 0;

    public double Scale =>
        Find("scalefactor", "scalefactoratnaturalorigin", "scalefactoroninitialline")
        ?? Find("scalefactoratprojectioncentre", "scalefactoronpseudostandardparallel")
        ?? 1;

    public double FirstParallel => Find("standardparallel1", "latitudeof1ststandardparallel") ?? Latitude;

    public double SecondParallel => Find("standardparallel2", "latitudeof2ndstandardparallel") ?? FirstParallel;

    public double PseudoParallel => Find("pseudostandardparallel1", "latitudeofpseudostandardparallel") ?? 78.5;

    public double Azimuth =>
        Find("azimuth", "azimuthofinitialline", "azimuthatprojectioncentre", "colatitudeofconeaxis") ?? 90;

    public double GridAngle => Find("rectifiedgridangle", "anglefromrectifiedtoskewgrid", "xyplanerotation") ?? Azimuth;

    /// <summary>Esri's way to make Krovak count east and north.</summary>
    public bool IsMirroredAndTurned => Find("xscale") == -1 && Find("xyplanerotation") == 90;

    /// <summary>
    /// Of Esri's auxiliary spheres, Web Mercator's is the first, with the ellipsoid's equatorial radius.
    /// </summary>
    public bool HasWebSphere => Find("auxiliaryspheretype") is null or 0 && FirstParallel == 0;

    private double? Find(params string[] names) =>
        Array.Find(names, byBareName.ContainsKey) is { } name ? byBareName[name] : null;
}
