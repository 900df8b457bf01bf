using Row = System.Collections.Generic.Dictionary<string, string>;

namespace SpatialPMedian.Tests.Pairs;

/// <summary>Holds a plan's files against what was asked, and against <see cref="PairTown"/>'s own figures.</summary>
public sealed class PlanCheck(Ask ask, string folder)
{
    private const double Rounding = 1e-5;

    private readonly JsonNode summary = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")));
    private readonly List<Row> stations = Table(folder, "stations");
    private readonly List<Row> areas = Table(folder, "assignments");

    public JsonNode Summary => summary;

    private List<string> Ids => stations.ConvertAll(station => station["station_id"]);

    private List<Row> Inhabited => areas.FindAll(area => Demand(area) > 0);

    /// <summary>How many of today's stations count. One that is excluded does so only where it may move.</summary>
    private int Standing =>
        PairTown.Today.Count(site => ask.HasAny("existing") && (site.Id != ask["exclude"] || ask.HasAny("move")));

    private bool IsCalibrated => ask.HasAny("calibration");

    public void AssertAll()
    {
        AssertDemand();
        AssertCount();
        AssertSites();
        AssertCapacities();
        AssertFigures();
        AssertLimits();
        AssertZones();
        if (!IsCalibrated)
            AssertMinutes();

        Assert.Equal(ask["format"] == "gpkg", File.Exists(Path.Combine(folder, "plan.gpkg")));
        if (ask.HasAny("strict"))
            Assert.Empty(summary["warnings"].AsArray());
    }

    private static List<Row> Table(string folder, string name)
    {
        var lines = File.ReadAllLines(Path.Combine(folder, name + ".csv")).Select(line => line.Split(',')).ToList();
        return lines[1..].ConvertAll(row => lines[0].Zip(row).ToDictionary());
    }

    private static double Demand(Row row) => double.Parse(row["demand"]);

    private static double Minutes(Row area) => double.Parse(area["minutes"]);

    private static double Metres(Row from, Row to)
    {
        double Along(string axis, double degreesInAMetre) =>
            (double.Parse(to[axis]) - double.Parse(from[axis])) / degreesInAMetre;
        return double.Hypot(Along("lon", Made.Lon(1) - Made.Lon(0)), Along("lat", Made.Lat(1)));
    }

    private void AssertDemand()
    {
        Assert.Equal(ask.HasAny("where") ? 6 : 12, areas.Count);
        Assert.Equal(areas.Sum(Demand), (double)summary["total_demand"], Rounding);
        if (!ask.HasAny("demand-points"))
            Assert.Equal(areas.Select(area => DemandOf(area["area_id"])), areas.Select(Demand));

        Assert.DoesNotContain(Inhabited, area => !Ids.Contains(area["station_id"]));
        foreach (var station in stations)
        {
            var served = areas.Where(area => area["station_id"] == station["station_id"]);
            Assert.Equal(served.Sum(Demand), Demand(station), Rounding);
        }
    }

    private double DemandOf(string area)
    {
        if (ask.HasAny("equal-demand"))
            return 1;
        if (ask.HasAny("missing-demand") && area == "T08")
            return 0;
        return ask.HasAny("demand-table") ? PairTown.PeopleIn(area) : (int)PairTown.Areas[area][ask["demand"] ?? "pop"];
    }

    private void AssertCount()
    {
        var byDemand = areas.Sum(Demand) / ask.Number("demand-per-station");
        var wanted = ask.Number("stations") ?? Standing + ask.Number("add") ?? byDemand;
        if (wanted is not null)
            Assert.Equal(Math.Ceiling(wanted.Value), stations.Count);
        else if (ask["objective"] != "fewest")
            Assert.Equal(Standing, stations.Count);
    }

    private void AssertSites()
    {
        var kept = stations.Count(station => station["status"] == "existing");
        if (ask["objective"] != "fewest")
            Assert.InRange(kept, Math.Min(Standing, stations.Count) - (ask.Number("move") ?? 0), Standing);
        if (ask["keep"] is { } keep)
            Assert.Contains(keep, Ids);
        if (ask.HasAny("candidates"))
            Assert.DoesNotContain(Ids, PairTown.Areas.ContainsKey);

        Assert.DoesNotContain(ask["exclude"], Ids);
    }

    private void AssertCapacities()
    {
        double? CapacityOf(string id) =>
            ask.HasAny("capacity-field") ? PairTown.SiteNamed(id).Beds : ask.Number("capacity");
        Assert.DoesNotContain(stations, station => Demand(station) > CapacityOf(station["station_id"]));
    }

    private void AssertFigures()
    {
        Assert.Equal(Mean(areas, Minutes), (double)summary["mean_minutes"], Rounding);
        Assert.Equal(Inhabited.Max(Minutes), (double)summary["max_minutes"], Rounding);
        if (IsCalibrated)
            return;

        var within = Mean(areas, area => Minutes(area) <= TargetOf(area) ? 100 : 0);
        Assert.Equal(within, (double)summary["within_target_percent"], Rounding);
    }

    private void AssertLimits()
    {
        Assert.DoesNotContain(Inhabited, area => Minutes(area) > ask.Number("max-minutes"));
        if (ask["objective"] != "fewest")
            return;

        if (ask.Number("share") is { } share)
            Assert.InRange((double)summary["within_target_percent"], share - Rounding, 100 + Rounding);
        else
            Assert.DoesNotContain(Inhabited, area => Minutes(area) > TargetOf(area));
    }

    private double TargetOf(Row area)
    {
        var own = ask["target-field"] is { } field ? (int?)PairTown.Areas[area["area_id"]][field] : null;
        var isOnlyTime = ask["objective"] == "fewest" && !ask.HasAny("share");
        return own ?? ask.Number("target") ?? (isOnlyTime ? ask.Number("max-minutes") : null) ?? 8;
    }

    private void AssertZones()
    {
        Assert.Equal(ask.HasAny("zone"), File.Exists(Path.Combine(folder, "zones.csv")));
        if (ask["zone"] is not { } field)
            return;

        var expected = areas.ToLookup(area => (string)PairTown.Areas[area["area_id"]][field]);
        var zones = Table(folder, "zones");
        Assert.Equal(expected.Count, zones.Count);
        foreach (var zone in zones)
            Assert.Equal(Mean(expected[zone["zone"]], Minutes), double.Parse(zone["mean_minutes"]), Rounding);
    }

    private void AssertMinutes()
    {
        foreach (var area in Inhabited)
        {
            var station = stations.Single(one => one["station_id"] == area["station_id"]);
            var crew = PairTown.SiteNamed(area["station_id"]).Crew;
            var turnout = ask.HasAny("turnout-field") ? crew : ask.Number("turnout") ?? 0;
            var least = turnout + (DrivingMinutes(station, area) ?? 0);

            var isExact = DrivingMinutes(station, area) is not null && !ask.HasAny("within-area");
            Assert.InRange(Minutes(area), 0.999 * least - Rounding, isExact ? 1.001 * least + Rounding : 60);
        }
    }

    /// <summary>Null where it would take a search of links or roads.</summary>
    private double? DrivingMinutes(Row station, Row area)
    {
        var minutesInAKilometre = 60 / (ask.Number("speed") ?? 40);
        if (ask["travel"] == "direct" && !ask.HasAny("speed-field"))
            return minutesInAKilometre * Metres(station, area) / 1000;

        var kilometres = PairTown.Kilometres(station["station_id"], area["area_id"]);
        return ask["matrix-unit"] switch
        {
            "km" => minutesInAKilometre * kilometres,
            "seconds" => 1.5 * kilometres,
            _ => null,
        };
    }

    private static double Mean(IEnumerable<Row> among, Func<Row, double> value) =>
        among.Where(area => Demand(area) > 0).Sum(area => Demand(area) * value(area)) / among.Sum(Demand);
}
