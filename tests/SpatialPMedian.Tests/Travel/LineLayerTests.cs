using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

public class LineLayerTests : RoadDesk
{
    private static readonly string ShortCut = Line(0, 0, 1000, 0);
    private static readonly string LongWay = Line(0, 0, 0, 2000, 1000, 2000, 1000, 0);

    [Theory]
    [InlineData("highway=footway", "highway=residential", 5)]
    [InlineData("highway=['steps'; 'service']", "highway=residential", 5)]
    [InlineData("highway=,waterway=stream", "highway=residential", 5)]
    [InlineData("MTFCC=H3010", "MTFCC=S1400", 5)]
    [InlineData("class=Cycleway", "class=Local", 5)]
    [InlineData("TYPE=PATH", "TYPE=AVE", 1)]
    [InlineData("highway=,waterway=", "highway=residential", 1)]
    public void Lines_that_are_no_roads_are_left_out_with_a_warning(string shortCut, string longWay, double minutes)
    {
        var roads = Lines(Feature(ShortCut, Tags(shortCut)), Feature(LongWay, Tags(longWay)));
        Assert.Equal(minutes, Minutes(roads, (0, 0), (1000, 0)));
        Assert.Equal(minutes == 5, Warning("not-roads").Contains("--roads-where"));
    }

    [Fact]
    public void Lines_that_the_user_chose_by_their_class_are_all_used()
    {
        var roads = Lines(
            Feature(ShortCut, new { fclass = "pedestrian" }),
            Feature(LongWay, new { fclass = "service" })
        );
        const string Choice = "--roads-where fclass=pedestrian --roads-where fclass=service --strict";
        Assert.Equal(1, Minutes(roads, (0, 0), (1000, 0), Choice));
    }

    [Theory]
    [InlineData("fclass=motorway")]
    [InlineData("tunnel=T")]
    public void A_motorway_or_tunnel_in_a_layer_is_not_joined_in_mid_stretch(string fields)
    {
        var roads = Lines(
            Feature(Line(-5000, 0, 5000, 0), Tags(fields)),
            Feature(Line(-5000, 0, -5000, 100, 5000, 100, 5000, 0), Tags("fclass=primary,tunnel=F"))
        );
        Assert.Equal(0.09 + 1, Minutes(roads, (0, 10), (1000, 100)));
    }

    [Theory]
    [InlineData("F_ELEV=0,T_ELEV=1", "F_ELEV=1,T_ELEV=0", "", 6, true)]
    [InlineData("F_ELEV=0,T_ELEV=1", "F_ELEV=1,T_ELEV=0", "--roads-level-fields none", 2, false)]
    [InlineData("F_ELEV=0,T_ELEV=0", "F_ELEV=0,T_ELEV=0", "", 2, false)]
    [InlineData("a=0,b=1", "a=1,b=0", "--roads-level-fields a,b", 6, false)]
    [InlineData("layer=1", "layer=1", "", 6, true)]
    [InlineData("layer=1", "layer=0", "", 2, false)]
    public void Lines_that_meet_at_different_levels_do_not_join(
        string west,
        string east,
        string options,
        double minutes,
        bool warns
    )
    {
        var roads = Lines(
            Feature(Line(-1000, 0, 0, 0), Tags(west)),
            Feature(Line(0, 0, 2000, 0), Tags(east)),
            Feature(Line(0, -1000, 0, 0), new { }),
            Feature(Line(0, 0, 0, 1000), new { }),
            Feature(Line(2000, 0, 2000, 1000, 0, 1000), new { })
        );
        Assert.Equal(minutes, Minutes(roads, (-1000, 0), (0, 1000), options));
        Assert.Equal(warns, WarningCodes.Contains("levels-assumed"));
    }

    [Theory]
    [InlineData("SpeedMph", "30", "", 48.28032)]
    [InlineData("limit", "30", "--roads-speed-unit mph", 48.28032)]
    [InlineData("limit", "30 km/h", "--roads-speed-unit mph", 30)]
    [InlineData("maxspeed", "['20', '30', 'DE:urban']", "", 25)]
    [InlineData("maxspeed", "['25 mph', '35 mph']", "", 48.28032)]
    [InlineData("maxspeed", "(2:30,50)", "", 40)]
    [InlineData("maxspeed", "30;50", "", 40)]
    [InlineData("maxspeed", "DE:zone:30", "", 30)]
    [InlineData("maxspeed", "RU:urban", "", 60)]
    [InlineData("maxspeed", "signals", "", 60)]
    public void A_speed_is_read_as_it_is_written(string field, string speed, string options, double kmh)
    {
        var roads = Lines(Feature(ShortCut, new Dictionary<string, string> { [field] = speed }));
        Assert.Equal(60 / kmh, Minutes(roads, (0, 0), (1000, 0), $"--roads-speed-field {field} {options}"), 0.001);
        Assert.Equal(kmh == 60, WarningCodes.Contains("speed-assumed"));
    }

    [Theory]
    [InlineData(35, true)]
    [InlineData(50, false)]
    public void American_speeds_that_end_in_five_are_doubted(int speed, bool warns)
    {
        Write("r.json", Feature("""{"type":"LineString","coordinates":[[-93.3,45],[-93.2,45]]}""", new { speed }));
        Write("a.csv", "id,lon,lat,pop\nA,-93.3,45,1\nB,-93.2,45,1\n");
        Solve("solve ~a.csv --demand pop -p 1 --roads ~r.json --roads-speed-field speed");
        Assert.Equal(warns, Warning("speed-assumed").Contains("--roads-speed-unit mph"));
    }

    [Fact]
    public void A_line_that_is_one_way_in_part_is_one_way()
    {
        var roads = Lines(
            Feature(ShortCut, new { oneway = new[] { false, true } }),
            Feature(LongWay, new { oneway = false })
        );
        Assert.Equal(5, Minutes(roads, (1000, 0), (0, 0), "--roads-oneway-field oneway"));
    }

    [Fact]
    public void An_end_that_just_misses_is_a_warning_where_it_lengthens_trips_and_the_advice_mends_it()
    {
        var roads = Lines(
            Feature(Line(0, 0, 4000, 0, 4000, 1000, 1000, 1000), new { }),
            Feature(Line(1000, 1000, 1000, 2.5), new { })
        );
        Assert.Equal(8, Minutes(roads, (0, 0), (1000, 1000)));
        Assert.Contains("--roads-snap 3", Warning("road-gaps"));
        Assert.Equal(2, Minutes(roads, (0, 0), (1000, 1000), "--roads-snap 3 --strict"), 0.01);
        Assert.Equal(8, Minutes(roads, (0, 0), (1000, 1000), "--roads-snap 0.5 --strict"));
        Assert.Equal(3, Minutes(roads, (0, 0), (3000, 0), "--strict"));
    }
}
