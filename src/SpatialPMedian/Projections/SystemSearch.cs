namespace SpatialPMedian.Projections;

/// <summary>A grid, and where it puts some coordinates.</summary>
/// <param name="Code">As --crs takes it.</param>
/// <param name="System">The grid.</param>
/// <param name="Degrees">The coordinates in WGS 84.</param>
internal sealed record GridReading(string Code, CoordinateSystem System, Coordinate[] Degrees);

/// <summary>Finds what some coordinates are in, by trying each of EPSG's grids that is meant for a place.</summary>
internal static class SystemSearch
{
    /// <summary>Countries stretch one zone of UTM over their neighbouring zones, Norway by most.</summary>
    private static readonly double[] MarginsDegrees = [0.5, 14];

    /// <summary>Grids that differ by less are the same for our ends, and the more usual one is named.</summary>
    private const double AlikeMetres = 5;

    /// <summary>The grid that puts coordinates on the places that they are known to be; or null.</summary>
    public static GridReading? Identify(List<Coordinate> onGrid, List<Coordinate> known, double withinMetres)
    {
        var middle = known.OrderBy(place => place.Y).ElementAt(known.Count / 2);
        var fits = Search(onGrid, middle, reading => UsualMiss(reading) <= withinMetres);
        if (fits.Count == 0)
            return null;

        var least = fits.Min(UsualMiss);
        return fits.Find(reading => UsualMiss(reading) <= least + AlikeMetres);

        double UsualMiss(GridReading reading)
        {
            var misses = reading
                .Degrees.Zip(known, Earth.Metres)
                .Select(metres => double.IsNaN(metres) ? double.MaxValue : metres);
            return misses.Order().ElementAt(known.Count * 4 / 5);
        }
    }

    /// <summary>
    /// The readings that fit, the most usual grid first. Grids from farther off count only for want of others.
    /// </summary>
    public static List<GridReading> Search(List<Coordinate> onGrid, Coordinate near, Func<GridReading, bool> fits)
    {
        foreach (var margin in MarginsDegrees)
        {
            var readings = EpsgTable
                .GridsAt(near, margin)
                .Select(code => Reading(code, onGrid, near))
                .OfType<GridReading>();
            var fitting = readings.Where(fits).OrderBy(reading => Unusualness(reading, near)).ToList();
            if (fitting.Count > 0)
                return fitting;
        }
        return [];
    }

    private static GridReading? Reading(int code, List<Coordinate> onGrid, Coordinate near)
    {
        try
        {
            var system = EpsgTable.System(code)!;
            var transform = new Wgs84Transform(system, onGrid[onGrid.Count / 2]);

            // Most grids put the points in another country, which a few of them show.
            var isNear = onGrid.Take(5).Select(transform.Apply).Any(point => Earth.Metres(point, near) < 3_000_000);
            return isNear && transform.HasKnownShift
                ? new($"EPSG:{code}", system, [.. onGrid.Select(transform.Apply)])
                : null;
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    // Web maps, then today's datums, then the plain form of a grid, which has the easting first and the older code.
    private static (bool, bool, bool, int) Unusualness(GridReading reading, Coordinate near)
    {
        var isModern = reading.System.Datum.ShiftAt(near)?.IsSlight == true;
        return (reading.Code != "EPSG:3857", !isModern, reading.System.IsNorthingFirst, RankOf(reading.System.Datum));
    }

    private static int RankOf(Datum datum) =>
        datum.Name switch
        {
            "North American Datum 1983" or "European Terrestrial Reference System 1989 ensemble" => 0,
            "World Geodetic System 1984 ensemble" => 2,
            _ => 1,
        };
}
