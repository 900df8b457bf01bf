using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>
/// Holds a matrix against the positions of its sites and areas. A wrong unit shows as an absurd speed along the
/// straight line, and wrong ids as times that don't grow with distance. All but the search for zeros use a sample.
/// </summary>
internal sealed class MatrixSense
{
    private const string Code = "implausible-times";
    private const int SampleSites = 400;
    private const int SampleAreas = 100;

    /// <summary>On a shorter trip, the router's own choice of points and its rounding swamp the speed.</summary>
    private const double LeastMetres = 500;

    /// <summary>Slower than walking, and faster than a helicopter.</summary>
    private const double LeastKmh = 2;
    private const double MostKmh = 400;

    /// <summary>
    /// Distance by road over the straight line's. Miles read as km give about 0.8, and feet as metres 4.
    /// </summary>
    private const double LeastDetour = 0.9;
    private const double MostDetour = 3.5;

    /// <summary>A time that is rounded down to 0 minutes can cover this much.</summary>
    private const double InstantMetres = 1500;

    private const int LeastTripsToRank = 20;
    private const double LeastTypicalCorrelation = 0.3;

    private readonly double[][] minutes;
    private readonly Region region;
    private readonly IReadOnlyList<Site> sites;
    private readonly string fileName;
    private readonly List<Trip> made;
    private readonly List<Trip> absent;

    public MatrixSense(double[][] minutes, MatrixJoin join)
    {
        this.minutes = minutes;
        region = join.Region;
        sites = join.Sites;
        fileName = join.FileName;

        var listed = Enumerable.Range(0, sites.Count).Where(site => join.IsListed[site]).ToList();
        int[] areas = [.. Enumerable.Range(0, minutes.Length)];
        var sample = Sampling
            .Spread(listed, SampleSites)
            .SelectMany(site => Sampling.Spread(areas, SampleAreas).Select(area => TripOf(site, area)))
            .ToList();
        made = sample.FindAll(trip => double.IsFinite(trip.Minutes));
        absent = sample.FindAll(trip => !double.IsFinite(trip.Minutes));
    }

    /// <summary>True where the absent pairs are the far ones, as when a router stops searching at some time.</summary>
    public bool LooksCutOff()
    {
        if (absent.Count == 0 || made.Count == 0)
            return false;
        return Quantile(absent.Select(trip => trip.Metres), 0.1) > Quantile(made.Select(trip => trip.Metres), 0.5);
    }

    /// <summary>The share by which trips differ from their returns, where a label is both a site and an area.</summary>
    public double Lopsidedness(MatrixIds ids)
    {
        var difference = 0.0;
        var total = 0.0;
        foreach (var trip in made)
        {
            var areaId = region.Areas[trip.Area].Id;
            if (ids.Area(sites[trip.Site].OwnIds[0]) is not { } area || ids.Site(areaId) is not { } site)
                continue;

            var back = minutes[area][site];
            difference += double.IsFinite(back) ? Math.Abs(trip.Minutes - back) : trip.Minutes;
            total += trip.Minutes;
        }
        return total > 0 ? difference / total : 0;
    }

    /// <summary>One cause often shows in all these ways, so only the first is told.</summary>
    public void Tell(MatrixUnit unit, double speedKmh, Run run)
    {
        if ((WrongUnit(unit, speedKmh) ?? InstantTrips() ?? WrongPlaces()) is { } doubt)
            run.Warn(Code, doubt);
    }

    private Trip TripOf(int site, int area) =>
        new(site, area, Earth.Metres(sites[site].Point, region.Areas[area].Point), minutes[area][site]);

    private static double Quantile(IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)(share * (sorted.Count - 1))];
    }

    private string? WrongUnit(MatrixUnit unit, double speedKmh)
    {
        var telling = made.FindAll(trip => trip.Metres >= LeastMetres && trip.Minutes > 0 && !IsWithinArea(trip));
        if (telling.Count == 0)
            return null;

        var kmh = Quantile(telling.Select(trip => 0.06 * trip.Metres / trip.Minutes), 0.5);
        var reading = $"Read as {Words.Lower(unit)}, a typical trip in {fileName}";
        const string Advice = "Check the unit, and give it with --matrix-unit.";
        if (MatrixUnits.IsDistance(unit))
        {
            var detour = speedKmh / kmh;
            var isLikely = detour is >= LeastDetour and <= MostDetour;
            return isLikely
                ? null
                : $"{reading} is {Words.Number(detour)} times as long as the straight line. {Advice}";
        }

        if (kmh is >= LeastKmh and <= MostKmh)
            return null;
        return $"{reading} goes at {Words.Number(kmh)} km/h along the straight line. {Advice}";
    }

    private bool IsWithinArea(Trip trip) => region.HasBoundaries && sites[trip.Site].Area == trip.Area;

    private string? InstantTrips()
    {
        var count = 0L;
        Trip longest = default;
        foreach (var trip in ZeroTrips().Where(trip => MetresBetweenAreas(trip) > InstantMetres))
        {
            count++;
            longest = trip.Metres > longest.Metres ? trip : longest;
        }
        if (count == 0)
            return null;

        return $"{fileName} gives 0 for {Words.Count(count, "trip")} between places far apart, such as "
            + $"{Words.Printable(sites[longest.Site].Id)} to {region.Areas[longest.Area].Label}, "
            + $"{Words.Distance(longest.Metres)}. Routers do that for points off their map, or for no route. "
            + "Route them again, or leave them blank.";
    }

    private IEnumerable<Trip> ZeroTrips()
    {
        for (var area = 0; area < minutes.Length; area++)
        {
            var row = minutes[area];
            for (var site = Array.IndexOf(row, 0.0); site >= 0; site = Array.IndexOf(row, 0.0, site + 1))
                yield return TripOf(site, area);
        }
    }

    // The router may have taken any point of an area, and many a matrix counts nothing within one.
    private double MetresBetweenAreas(Trip trip)
    {
        var site = sites[trip.Site];
        if (site.Area == trip.Area && (region.HasBoundaries || site.Kind == SiteKind.AreaPoint))
            return 0;

        double Width(int area) => Math.Sqrt(region.Areas[area].SquareMetres);
        return trip.Metres - Width(trip.Area) / 2 - (site.Kind == SiteKind.AreaPoint ? Width(site.Area) / 2 : 0);
    }

    private string? WrongPlaces()
    {
        var correlations = made.GroupBy(trip => trip.Site)
            .Where(trips => trips.Count() >= LeastTripsToRank && SpansDistances(trips))
            .ToDictionary(trips => trips.Key, trips => Correlation([.. trips]));
        if (correlations.Count == 0)
            return null;

        const string Advice = "Check that its ids are the right ones, and which way round it runs.";
        if (Quantile(correlations.Values, 0.5) < LeastTypicalCorrelation)
            return $"The times in {fileName} hardly grow with the distance between site and area. {Advice}";

        var odd = correlations.Where(site => site.Value < 0).Select(site => Words.Quote(sites[site.Key].Id)).ToList();
        if (odd.Count == 0)
            return null;
        return $"In {fileName}, the times from {Words.Count(odd.Count, "site")} are shorter to far areas than to near "
            + $"ones: {Words.List(odd)}. {Advice}";
    }

    // From a site far outside the region, every area is about as far as any other.
    private static bool SpansDistances(IEnumerable<Trip> trips)
    {
        var metres = trips.Select(trip => trip.Metres).ToList();
        return Quantile(metres, 0.9) > Math.Max(2 * Quantile(metres, 0.1), 4 * LeastMetres);
    }

    /// <summary>Spearman's, so that a few trips round a lake can't outweigh the rest.</summary>
    private static double Correlation(List<Trip> trips)
    {
        var nearestFirst = trips.OrderBy(trip => trip.Metres).ToList();
        var quickestFirst = nearestFirst.Index().OrderBy(trip => trip.Item.Minutes);
        var squares = quickestFirst.Select((trip, rank) => Math.Pow(trip.Index - rank, 2)).Sum();
        double count = trips.Count;
        return 1 - 6 * squares / (count * (count * count - 1));
    }

    private readonly record struct Trip(int Site, int Area, double Metres, double Minutes);
}
