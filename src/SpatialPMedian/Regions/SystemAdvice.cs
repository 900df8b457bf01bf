using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>
/// For a layer that is off the Earth or far from the areas, finds the reading of its coordinates that puts it on them.
/// It is only ever suggested, since grids a few hundred metres apart fit alike.
/// </summary>
internal sealed class SystemAdvice
{
    private const int SamplePoints = 200;

    /// <summary>Readings that agree more closely are one answer.</summary>
    private const double AlikeMetres = 30;

    private readonly Layer layer;
    private readonly Region areas;
    private readonly AreaLocator locator;
    private readonly Envelope box = new();

    private SystemAdvice(Layer layer, Region areas)
    {
        this.layer = layer;
        this.areas = areas;
        locator = new(areas);
        foreach (var area in areas.Areas)
            box.ExpandToInclude(area.Shape.EnvelopeInternal);

        // Points stand for the ground round them.
        if (!areas.HasBoundaries)
            box = Earth.Expanded(box, 5000);
    }

    /// <summary>Some sentences that name the options to give, or null if no reading fits.</summary>
    public static string? For(Layer layer, Region areas) => For(layer, new(layer), areas);

    public static string? For(Layer layer, LayerOutline outline, Region areas)
    {
        var points = outline.Sample(SamplePoints);
        var swapped = points.ConvertAll(point => new Coordinate(point.Y, point.X));
        var advice = new SystemAdvice(layer, areas);

        if (advice.CountOnAreas(swapped) > advice.CountOnAreas(points))
            return $"With longitude and latitude the other way round it lies on the areas: {HowToSwap(layer)}.";
        if (advice.CountOnAreas(points) > 0)
            return $"As degrees it lies on the areas: give {layer.Source.Option("crs")} EPSG:4326.";

        var straight = advice.Fits(points);
        var crossed = advice.Fits(swapped);
        var isCrossed = crossed.Count > 0 && (straight.Count == 0 || crossed[0].Hits > 2 * straight[0].Hits);
        if (isCrossed)
            return $"{advice.Describe(crossed)} Its northing comes first, so also {HowToSwap(layer)}.";
        return straight.Count > 0 ? advice.Describe(straight) : null;
    }

    /// <summary>A clause on how to read a layer's two coordinates the other way round.</summary>
    public static string HowToSwap(Layer layer) =>
        layer.SwappedXy is { } swapped
            ? $"give {layer.Source.Option("xy")} {Shells.Argument(Words.Printable(swapped))}"
            : "swap them in a GIS";

    private static bool AreAlike(GridReading one, GridReading other) =>
        one.Degrees.Zip(other.Degrees, Earth.Metres).Min() < AlikeMetres;

    private int CountOnAreas(IEnumerable<Coordinate> degrees) => degrees.Count(IsOnAreas);

    private bool IsOnAreas(Coordinate degrees)
    {
        var point = new Coordinate(Longitudes.Near(degrees.X, areas.Meridian), degrees.Y);
        var isInBox = Math.Abs(degrees.X) <= 360 && box.Contains(point);
        return isInBox && (!areas.HasBoundaries || locator.Holder(point) is not null);
    }

    /// <summary>The grids that put nearly as many points on the areas as any does, the likeliest first.</summary>
    private List<Fit> Fits(List<Coordinate> points)
    {
        var readings = SystemSearch.Search(points, box.Centre, reading => CountOnAreas(reading.Degrees) > 0);
        var fits = readings.ConvertAll(reading => new Fit(reading, CountOnAreas(reading.Degrees)));
        var most = fits.Select(fit => fit.Hits).DefaultIfEmpty().Max();

        // One office mostly keeps its files in one system.
        var ownName = Words.Bare(OwnSystem()?.Name ?? "");
        var good = fits.Where(fit => fit.Hits >= 0.9 * most).OrderByDescending(fit => IsOwn(fit.Reading)).ToList();
        return
        [
            .. good.Where((fit, place) => !good.Take(place).Any(earlier => AreAlike(earlier.Reading, fit.Reading))),
        ];

        bool IsOwn(GridReading reading) => Words.Bare(reading.System.Name) == ownName;
    }

    private CoordinateSystem? OwnSystem()
    {
        if ((areas.Layer.Source.File.Crs ?? areas.Layer.Crs) is not { } declared)
            return null;

        var system = CoordinateSystem.Parse(declared);
        return EpsgTable.GridNamed(system.Name) ?? system;
    }

    private string Describe(List<Fit> fits)
    {
        var best = fits[0];
        var count = best.Reading.Degrees.Length;
        var extent = best.Hits == count ? "it lies" : $"{best.Hits:N0} of {count:N0} positions tried lie";
        var advice =
            $"In {Words.Quote(best.Reading.System.Name)} {extent} on the areas: "
            + $"if that is its system, give {layer.Source.Option("crs")} {best.Reading.Code}.";

        var others = fits.Skip(1).Take(3).Select(fit => $"{fit.Reading.Code} ({fit.Reading.System.Name})");
        return fits.Count == 1 ? advice : $"{advice} These fit too, in other places: {Words.List(others)}.";
    }

    private sealed record Fit(GridReading Reading, int Hits);
}
