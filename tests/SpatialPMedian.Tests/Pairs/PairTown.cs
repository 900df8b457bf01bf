using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Pairs;

/// <summary>Twelve areas, with a file of every kind that an option can name. Both of today's stations are in the west.</summary>
public static class PairTown
{
    public const int CallCount = 400;

    public static readonly Site[] Today = [new("S", 400, 400, Crew: 1, 16000), new("U", 1400, 2400, Crew: 2, 17000)];

    public static readonly Site[] Candidates =
    [
        .. Scatter(seed: 2, count: 6).Select((at, k) => new Site($"K{k}", at.X, at.Y, k % 3, 16000 + 1000 * k)),
    ];

    /// <summary>The areas' fields, by id. Their "goal" is each one's own target, which some lack.</summary>
    public static readonly Dictionary<string, JsonNode> Areas;

    private static readonly JsonNode Layer = JsonNode.Parse(Town(4, 3));

    static PairTown()
    {
        var fields = Layer["features"].AsArray().Select(feature => feature["properties"]).ToList();
        foreach (var (k, area) in fields.Index())
            area["goal"] = k % 4 == 0 ? null : 3 + k % 5;

        Areas = fields.ToDictionary(area => (string)area["id"]);
    }

    public static Dictionary<string, string> Files() =>
        new()
        {
            ["a.json"] = Layer.ToJsonString(),
            ["people.csv"] = People(Areas.Keys),
            ["most-people.csv"] = People(Areas.Keys.Except(["T08"])),
            ["visits.csv"] = Sites([.. Scatter(seed: 1, count: 40).Select((at, k) => ($"c{k}", at.X, at.Y))]),
            ["calls.csv"] = Calls(),
            ["links.csv"] = "from_id,to_id,minutes\nT00,T09,0.5\n",
            ["roads.json"] = Roads(),
            ["map.osm"] = Extract(),
            ["profile.csv"] = "highway,kmh\nresidential,35\n",
            ["trips.csv"] = Trips(),
            ["grid.csv"] = Grid(),
            ["now.csv"] = Table(Today),
            ["sites.csv"] = Table(Candidates),
        };

    public static double PeopleIn(string area) => 100 + 97 * NumberOf(area);

    /// <summary>What both made matrices hold. It is a little longer eastwards, so that a matrix read across shows.</summary>
    public static double Kilometres(string site, string area)
    {
        var (from, to) = (PlaceOf(site), PlaceOf(area));
        var detour = to.X > from.X ? 1.3 : 1.2;
        return Math.Round(detour * double.Hypot(to.X - from.X, to.Y - from.Y) / 1000, 2);
    }

    public static Site SiteNamed(string id) =>
        Areas.TryGetValue(id, out var area)
            ? new(id, PlaceOf(id).X, PlaceOf(id).Y, (int)area["crew"], (int)area["beds"])
            : Today.Concat(Candidates).Single(site => site.Id == id);

    private static IEnumerable<string> SiteIds => Areas.Keys.Concat(Today.Concat(Candidates).Select(site => site.Id));

    /// <summary>One street that winds through all three rows of areas.</summary>
    private static double[] Street =>
        [0, 500, 2000, 500, 4000, 500, 4000, 1500, 2000, 1500, 0, 1500, 0, 2500, 4000, 2500];

    private static int NumberOf(string area) => int.Parse(area[1..]);

    private static (double X, double Y) PlaceOf(string id) =>
        Areas.ContainsKey(id)
            ? (500 + 1000 * (NumberOf(id) % 4), 500 + 1000 * (NumberOf(id) / 4))
            : (SiteNamed(id).X, SiteNamed(id).Y);

    private static List<(double X, double Y)> Scatter(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => (300.0 + random.Next(3400), 300.0 + random.Next(2400)))];
    }

    private static string Lines(string header, IEnumerable<string> rows) => $"{header}\n{string.Join('\n', rows)}\n";

    private static string People(IEnumerable<string> ids) => Lines("id,pop", ids.Select(id => $"{id},{PeopleIn(id)}"));

    private static string Table(Site[] sites) =>
        Lines(
            "id,lon,lat,crew,beds,engines",
            sites.Select(site => $"{site.Id},{Lon(site.X):R},{Lat(site.Y):R},{site.Crew},{site.Beds},2")
        );

    /// <summary>Each took two minutes and a straight drive from the nearer station, give or take a fifth.</summary>
    private static string Calls()
    {
        var random = new Random(3);
        string Row((double X, double Y) at, int call)
        {
            var metres = Today.Min(station => double.Hypot(station.X - at.X, station.Y - at.Y));
            var seconds = (int)((120 + 0.09 * metres) * (0.8 + 0.4 * random.NextDouble()));
            var sent = new DateTime(2024, 5, 1).AddMinutes(90 * call + random.Next(90));
            int[] stamps = [0, seconds, seconds + random.Next(600, 1800)];
            var clock = string.Join(',', stamps.Select(after => $"{sent.AddSeconds(after):dd/MM/yyyy HH:mm:ss}"));
            return $"C{call},{clock},{seconds / 60.0:0.000},{seconds},{Lon(at.X):R},{Lat(at.Y):R}";
        }

        return Lines("call,sent,came,free,took,secs,lon,lat", Scatter(seed: 4, CallCount).Select(Row));
    }

    private static string Roads()
    {
        static string Road(double[] metres, int limit, string oneway) =>
            Feature(
                Line(metres),
                new
                {
                    limit_mph = limit,
                    oneway,
                    level = 0,
                }
            );
        return Collection(Road(Street, 30, "no"), Road([2000, 500, 2000, 1500], 20, "yes"));
    }

    private static string Extract()
    {
        var corners = Street.Chunk(2).ToList();
        var nodes = corners.Select((at, k) => $"""<node id="{k + 1}" lon="{Lon(at[0])}" lat="{Lat(at[1])}"/>""");
        var references = corners.Select((_, k) => $"""<nd ref="{k + 1}"/>""");
        return $"""
            <osm version="0.6">{string.Concat(nodes)}
            <way id="1">{string.Concat(references)}<tag k="highway" v="residential"/></way>
            </osm>
            """;
    }

    /// <summary>In seconds, at 40 km/h.</summary>
    private static string Trips() =>
        Lines(
            "from,to,cost",
            SiteIds.SelectMany(site => Areas.Keys.Select(area => $"{site},{area},{90 * Kilometres(site, area)}"))
        );

    private static string Grid()
    {
        string Row(string site) => $"{site},{string.Join(',', Areas.Keys.Select(area => Kilometres(site, area)))}";
        return Lines($"id,{string.Join(',', Areas.Keys)}", SiteIds.Select(Row));
    }

    /// <summary>A place in metres, with its own turnout in minutes and its own capacity.</summary>
    public sealed record Site(string Id, double X, double Y, int Crew, int Beds);
}
