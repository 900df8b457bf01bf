using NetTopologySuite.Geometries;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Tests.Projections;

public class ProjectionTests
{
    private static readonly Lazy<List<JsonNode>> Samples = new(() =>
        [
            .. Shell
                .Run(
                    Here.Python,
                    [
                        Here.Beside("Projections/proj_samples.py"),
                        Environment.GetEnvironmentVariable("PMEDIAN_EPSG_STEP") ?? "25",
                    ]
                )
                .Succeeded()
                .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonNode.Parse(line)),
        ]
    );

    private static Coordinate At(JsonNode point, int from) => new((double)point[from], (double)point[from + 1]);

    private static void AssertNone(IEnumerable<string> faults) => Assert.True(!faults.Any(), string.Join('\n', faults));

    // Metres between PROJ's answer and ours, or null where we refuse the system.
    private static double? Error(string spelling, JsonNode point, bool withShift)
    {
        try
        {
            var system = CoordinateSystem.Parse(spelling);
            var transform = new Wgs84Transform(
                withShift ? system : system with { Datum = system.Datum with { Shifts = [] } },
                At(point, 0)
            );
            return withShift && !transform.HasKnownShift
                ? null
                : Earth.Metres(transform.Apply(At(point, 0)), At(point, withShift ? 4 : 2));
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    [FactNeeding("python:pyproj")]
    public void Every_spelling_of_a_wide_sample_of_systems_is_within_a_metre_of_PROJ_or_refused()
    {
        var trials = Samples
            .Value.SelectMany(system =>
                system["spellings"]
                    .AsObject()
                    .Select(spelling =>
                        (
                            Name: $"{system["code"]} {spelling.Key}",
                            Metres: system["points"]
                                .AsArray()
                                .Select(point => Error((string)spelling.Value, point, withShift: false))
                                .ToList()
                        )
                    )
            )
            .ToList();
        AssertNone(
            trials
                .Where(trial => trial.Metres.Exists(metres => metres is not (null or <= 1)))
                .Select(trial => $"{trial.Name}: {string.Join(' ', trial.Metres)}")
        );
        Assert.InRange(trials.Count(trial => trial.Metres[0] is null), 1, trials.Count / 20);
    }

    [FactNeeding("python:pyproj")]
    public void Datum_shifts_are_within_ten_metres_of_PROJ_or_known_to_be_unknown()
    {
        var answered = Samples.Value.FindAll(system => system["points"][0].AsArray().Count == 6);
        Assert.True(answered.Count > 0.8 * Samples.Value.Count);
        var trials = answered
            .SelectMany(system =>
                system["spellings"]
                    .AsObject()
                    .Select(spelling =>
                        (
                            Name: $"{system["code"]} {spelling.Key}",
                            Metres: Error((string)spelling.Value, system["points"][0], withShift: true)
                        )
                    )
            )
            .ToList();
        AssertNone(
            trials.Where(trial => trial.Metres is not (null or <= 10)).Select(trial => $"{trial.Name}: {trial.Metres}")
        );
        string[] everyday =
        [
            "27700",
            "29903",
            "31370",
            "5514",
            "28992",
            "2056",
            "31467",
            "3857",
            "2263",
            "2154",
            "27572",
            "3375",
            "3035",
            "2193",
            "28356",
            "7856",
            "5070",
            "4289",
            "7405",
            "25833",
        ];
        Assert.DoesNotContain(trials, trial => everyday.Contains(trial.Name.Split(' ')[0]) && trial.Metres is null);
    }

    [Fact]
    public void The_origin_of_the_European_grid_is_at_10_east_52_north() =>
        Assert.InRange(
            Earth.Metres(
                new Wgs84Transform(CoordinateSystem.Parse("EPSG:3035"), new(4321000, 3210000)).Apply(
                    new(4321000, 3210000)
                ),
                new(10, 52)
            ),
            0,
            0.01
        );

    [Fact]
    public void A_vertical_system_after_a_feet_projection_does_not_change_its_unit()
    {
        const string Wkt = """
            PROJCS["Feet",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",
            SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]],
            PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",492125],PARAMETER["Central_Meridian",-74.5],
            PARAMETER["Latitude_Of_Origin",38.5],UNIT["Foot_US",0.30480060960121924]],
            VERTCS["NAVD_1988",VDATUM["North_American_Vertical_Datum_1988"],PARAMETER["Direction",1.0],UNIT["Meter",1.0]]
            """;
        Assert.Equal(
            304.8,
            Earth.Metres(
                new Wgs84Transform(CoordinateSystem.Parse(Wkt), new(0, 0)).Apply(new(493125, 0)),
                new(-74.5, 38.5)
            ),
            2.0
        );
    }

    [Theory]
    [InlineData("27700")]
    [InlineData("epsg:27700")]
    [InlineData("urn:ogc:def:crs:EPSG::27700")]
    [InlineData("urn:ogc:def:crs:EPSG:6.6:27700")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/27700")]
    [InlineData("EPSG:27700+5701")]
    public void A_code_may_be_spelled_in_any_usual_way(string code) =>
        Assert.Equal("OSGB36 / British National Grid", CoordinateSystem.Parse(code).Name);

    [Theory]
    [InlineData("EPSG:3006")]
    [InlineData("""PROJCS["SWEREF99_TM",GEOGCS,PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",15]]""")]
    [InlineData("""PROJCS["Ours",GEOGCS,PROJECTION["TM"],PARAMETER["central_meridian",15],AUTHORITY["EPSG","3006"]]""")]
    public void A_grid_knows_where_it_is_meant_for(string spelling)
    {
        const string Geographic = """GEOGCS["G",DATUM["D_SWEREF99",SPHEROID["GRS_1980",6378137,298.257222101]]]""";
        var area = CoordinateSystem.Parse(spelling.Replace("GEOGCS", Geographic)).Area;

        // Stockholm, and then Madrid.
        Assert.True(area.Covers(new(18.07, 59.33), marginDegrees: 0));
        Assert.False(area.Covers(new(-3.70, 40.42), marginDegrees: 1));
    }

    [FactNeeding("python:pyproj")]
    public void Distances_and_areas_agree_with_PROJs_geodesics()
    {
        const string Script = """
            import pyproj
            earth = pyproj.Geod(ellps='WGS84')
            metres = [earth.inv(174, -41, 174 + d, -41 + d / 2)[2] for d in (0.01, 0.9, 9, 90)]
            print(*metres, earth.polygon_area_perimeter([10, 10.1, 10.1], [60, 60, 60.1])[0])
            """;
        var expected = Shell.Run(Here.Python, ["-c", Script]).Succeeded().Out.Split(' ').Select(double.Parse).ToList();
        Assert.All(new[] { 0.01, 0.9, 9, 90 }.Zip(expected), pair =>
            Assert.Equal(
                pair.Second,
                Earth.Metres(new Coordinate(174, -41), new(174 + pair.First, -41 + pair.First / 2)),
                0.02
            )
        );
        Assert.Equal(
            1,
            Ground.Measure(new Polygon(new([new(10, 60), new(10.1, 60), new(10.1, 60.1), new(10, 60)]))).SquareMetres
                / expected[4],
            1e-5
        );
    }
}
