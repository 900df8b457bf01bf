namespace SpatialPMedian.Tests.Support;

/// <summary>
/// Small made places by the equator, drawn in metres. There a kilometre at the default 40 km/h is 1.5 minutes.
/// </summary>
public static class Made
{
    /// <summary>A degree along WGS 84's equator, and along its meridian there.</summary>
    private const double East = 111319.4908,
        North = 110574.2758;

    public static double Lon(double metres) => 30 + metres / East;

    public static double Lat(double metres) => metres / North;

    public static string Path(params double[] metres) =>
        $"[{string.Join(',', metres.Chunk(2).Select(point => $"[{Lon(point[0]):R},{Lat(point[1]):R}]"))}]";

    public static string Ring(double x, double y, double width, double height) =>
        Path(x, y, x + width, y, x + width, y + height, x, y + height, x, y);

    public static string Polygon(params string[] rings) =>
        $$"""{"type":"Polygon","coordinates":[{{string.Join(',', rings)}}]}""";

    public static string Box(double x, double y, double width = 1000, double height = 1000) =>
        Polygon(Ring(x, y, width, height));

    public static string Point(double x, double y) =>
        $$"""{"type":"Point","coordinates":[{{Lon(x):R}},{{Lat(y):R}}]}""";

    public static string Line(params double[] metres) => $$"""{"type":"LineString","coordinates":{{Path(metres)}}}""";

    public static string Feature(string geometry, object properties) =>
        $$"""{"type":"Feature","properties":{{System.Text.Json.JsonSerializer.Serialize(properties)}},"geometry":{{geometry ?? "null"}}}""";

    public static string Area(string id, string geometry, object pop = null) =>
        Feature(geometry, new { id, pop = pop ?? 100 });

    public static string Collection(params IEnumerable<string> features) =>
        $"{{\"type\":\"FeatureCollection\",\"features\":[\n{string.Join(",\n", features)}\n]}}";

    /// <summary>Kilometre squares in a row, called A, B, C and so on, with these populations.</summary>
    public static string Strip(params object[] pops) =>
        Collection(pops.Select((pop, k) => Feature(Box(1000 * k, 0), new { id = $"{(char)('A' + k)}", pop })));

    /// <summary>A town of uneven four-sided areas with uneven populations, in two districts.</summary>
    public static string Town(int columns, int rows, int seed = 1)
    {
        var random = new Random(seed);
        var corners = Enumerable
            .Range(0, (columns + 1) * (rows + 1))
            .Select(k =>
                new double[]
                {
                    1000 * (k % (columns + 1)) + random.Next(-250, 250),
                    1000 * (k / (columns + 1)) + random.Next(-250, 250),
                }
            )
            .ToList();
        return Collection(
            Enumerable
                .Range(0, columns * rows)
                .Select(k =>
                {
                    var at = k + k / columns;
                    var ring = Path([
                        .. new[] { at, at + 1, at + columns + 2, at + columns + 1, at }.SelectMany(corner =>
                            corners[corner]
                        ),
                    ]);
                    return Feature(
                        Polygon(ring),
                        new
                        {
                            id = $"T{k:00}",
                            name = $"Ward {k}",
                            pop = random.Next(100, 3000),
                            district = k % columns < columns / 2 ? "West" : "East",
                            kmh = random.Next(20, 70),
                            crew = random.Next(3),
                            beds = random.Next(20000, 40000),
                        }
                    );
                })
        );
    }

    /// <summary>A table of sites from id, x and y in metres.</summary>
    public static string Sites(params (string Id, double X, double Y)[] sites) =>
        "id,lon,lat\n" + string.Concat(sites.Select(site => $"{site.Id},{Lon(site.X):R},{Lat(site.Y):R}\n"));
}
