using SpatialPMedian.Tests.Response;

namespace SpatialPMedian.Tests.Planning;

/// <summary>
/// A seeded county of a few areas and sites, small enough to try every plan. The first three sites are today's
/// stations.
/// Its figures are worked out here the plain way, from a whole table of times.
/// </summary>
public sealed class SmallCounty
{
    public const int AreaCount = 24;
    public const int SiteCount = 15;
    public const int TodayCount = 3;
    public const double UsualTarget = 7;

    private readonly (double X, double Y)[] areas;
    private readonly (double X, double Y)[] sites;
    private readonly int?[] ownTargets;
    private readonly double[,] minutes = new double[AreaCount, SiteCount];

    public SmallCounty(int seed, bool isCalibrated, bool hasOwnTargets)
    {
        var random = new Random(seed);
        IsCalibrated = isCalibrated;
        HasOwnTargets = hasOwnTargets;
        areas = [.. AllAreas.Select(_ => (random.NextDouble() * 12_000, random.NextDouble() * 12_000))];
        sites = [.. AllSites.Select(_ => (random.NextDouble() * 12_000, random.NextDouble() * 12_000))];
        Demands = [.. AllAreas.Select(area => area % 8 == 7 ? 0.0 : random.Next(1, 900))];
        ownTargets = [.. AllAreas.Select(area => area % 3 == 0 ? (int?)null : random.Next(6, 12))];
        foreach (var area in AllAreas)
        {
            foreach (var site in AllSites)
            {
                minutes[area, site] = MinutesFor(
                    double.Hypot(areas[area].X - sites[site].X, areas[area].Y - sites[site].Y)
                );
            }
        }
    }

    public static IEnumerable<int> AllAreas => Enumerable.Range(0, AreaCount);

    public static IEnumerable<int> AllSites => Enumerable.Range(0, SiteCount);

    public bool IsCalibrated { get; }

    public bool HasOwnTargets { get; }

    public double[] Demands { get; }

    public IEnumerable<int> Inhabited => AllAreas.Where(area => Demands[area] > 0);

    public static string ZoneOf(int area) => $"Zone {area % 3}";

    public static int NumberOf(string siteId) => int.Parse(siteId[1..]);

    /// <summary>Writes the county's files, and returns the scenario that names them.</summary>
    public Scenario Write(Func<string, string, string> write, bool hasToday)
    {
        string SiteRow(int site) => $"S{site},{Made.Lon(sites[site].X):R},{Made.Lat(sites[site].Y):R}\n";
        string AreaRow(int area) =>
            $"A{area},{Made.Lon(areas[area].X):R},{Made.Lat(areas[area].Y):R},{Demands[area]},{ZoneOf(area)},{ownTargets[area]}\n";
        string TimeRow(int area) => $"A{area},{string.Join(',', AllSites.Select(site => minutes[area, site]))}\n";

        var todayCount = hasToday ? TodayCount : 0;
        var today = "id,lon,lat\n" + string.Concat(AllSites.Take(todayCount).Select(SiteRow));
        var others = "id,lon,lat\n" + string.Concat(AllSites.Skip(todayCount).Select(SiteRow));
        var times =
            $"id,{string.Join(',', AllSites.Select(site => $"S{site}"))}\n" + string.Concat(AllAreas.Select(TimeRow));
        return new()
        {
            Areas = write("areas.csv", "id,lon,lat,pop,zone,limit\n" + string.Concat(AllAreas.Select(AreaRow))),
            Demand = "pop",
            Existing = hasToday ? new(write("today.csv", today)) : null,
            Candidates = write("sites.csv", others),
            Matrix = IsCalibrated ? null : new(write("times.csv", times)),
            Calibration = IsCalibrated
                ? new(write("calibration.json", MadeRecords.Calibration().ToJsonString()))
                : null,
            Target = UsualTarget,
            TargetField = HasOwnTargets ? "limit" : null,
            Zone = "zone",
        };
    }

    public double Target(int area) => (HasOwnTargets ? ownTargets[area] : null) ?? UsualTarget;

    public double Minutes(int area, IEnumerable<int> open) =>
        open.Min(site => (double?)minutes[area, site]) ?? double.PositiveInfinity;

    public double Mean(int[] open, IEnumerable<int> among = null) => Weighted(area => Minutes(area, open), among);

    public double WithinPercent(int[] open, IEnumerable<int> among = null) =>
        100 * Weighted(area => Chance(area, Minutes(area, open)), among);

    public double Worst(int[] open) => Inhabited.Max(area => Minutes(area, open));

    private double Weighted(Func<int, double> value, IEnumerable<int> among)
    {
        var counted = Inhabited.Intersect(among ?? AllAreas).ToList();
        return counted.Sum(area => Demands[area] * value(area)) / counted.Sum(area => Demands[area]);
    }

    // The made calibration's recorded times are spread evenly from half the expected time to half as much again.
    private double Chance(int area, double time)
    {
        if (IsCalibrated)
            return Math.Clamp(Target(area) / time - 0.5, 0, 1);
        return time <= Target(area) ? 1 : 0;
    }

    // Without a calibration times are in half minutes, so that many tie, or just meet a target.
    private double MinutesFor(double metres)
    {
        var modelled = 1.5 * metres / 1000;
        return IsCalibrated ? OnTheMadeCurve(modelled) : Math.Round(2 * modelled) / 2;
    }

    private static double OnTheMadeCurve(double modelled)
    {
        if (modelled < 2)
            return 3 + modelled;
        return modelled < 6 ? 4 + modelled / 2 : 1 + modelled;
    }
}
