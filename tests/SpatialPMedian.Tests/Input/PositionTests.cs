using SpatialPMedian.Input;

namespace SpatialPMedian.Tests.Input;

public class PositionTests : Reading
{
    // 2.2875 W is 2° 17' 15", and 53.4125 N is 53° 24' 45".
    private const double Longitude = -2.2875;
    private const double Latitude = 53.4125;

    [Theory]
    [InlineData("the_geom", "POINT (-2.2875 53.4125)")]
    [InlineData("WKT", "Point Z(-2.2875 53.4125 12)")]
    [InlineData("shape", "POINTZM (-2.2875 53.4125 NULL 4)")]
    [InlineData("x7", "MULTIPOINT (-2.2875 53.4125)")]
    [InlineData("geom", "SRID=4326;POINT(-2.2875, 53.4125)")]
    [InlineData("geom", "0101000020E6100000CDCCCCCCCC4C02C0CDCCCCCCCCB44A40")]
    [InlineData("geom", "\\x0101000000cdcccccccc4c02c0cdccccccccb44a40")]
    [InlineData("geom", "0000000001C0024CCCCCCCCCCD404AB4CCCCCCCCCD")]
    [InlineData("geometry", """{"coordinates": [-2.2875, 53.4125], "type": "Point"}""")]
    [InlineData("geometry", "{'type': 'Point', 'coordinates': (-2.2875, 53.4125)}")]
    [InlineData("json", """{"type":"Feature","geometry":{"type":"Point","coordinates":[-2.2875,53.4125]}}""")]
    [InlineData("geometry", "c(-2.2875, 53.4125)")]
    [InlineData("geometry", "<Point><coordinates>-2.2875,53.4125,0</coordinates></Point>")]
    [InlineData("Location 1", "324 S MAIN ST\nCHICAGO, IL 60661\n(53.4125, -2.2875)")]
    [InlineData("Address", "324 S MAIN ST (REAR)\nCHICAGO, IL\nPOINT (-2.2875 53.4125)")]
    [InlineData("Location", "(53.4125°, -2.2875°)")]
    [InlineData("location", """{'latitude': '53.4125', 'human_address': '{"zip": ""}', 'longitude': '-2.2875'}""")]
    [InlineData("geo_point_2d", """{"lon": -2.2875, "lat": 53.4125}""")]
    [InlineData("Geo Point", "53.4125, -2.2875")]
    [InlineData("latlong", "53.4125,-2.2875")]
    [InlineData("Lon, Lat", "-2.2875,53.4125")]
    [InlineData("coordonneesXY", "[-2.2875, 53.4125]")]
    [InlineData("Koordinaten", "53,4125; -2,2875")]
    [InlineData("Koordinaten", "53,4125, -2,2875")]
    [InlineData("where", "53.4125 -2.2875")]
    [InlineData("where", "53°24'45\"N 2°17'15\"W")]
    [InlineData("where", "W 2° 17.25', N 53° 24.75'")]
    [InlineData("where", "53.4125° N, 2.2875° W")]
    [InlineData("where", "53°24′45″, -2°17′15″")]
    [InlineData("coordinates", "532445N 0021715W")]
    public void A_position_in_one_column_is_read_in_any_usual_notation(string column, string cell)
    {
        var layer = ReadText($"name,{Quoted(column)}\nHere,{Quoted(cell)}\n");
        AssertAtThePlace(layer);
        Assert.Equal(["name"], layer.Fields);
    }

    [Theory]
    [InlineData("2°17'15\"W", "53°24'45\"N")]
    [InlineData("-2º 17´ 15´´", "53º 24´ 45,0´´")]
    [InlineData("W002 17.250", "N53 24.750")]
    [InlineData("-2:17:15", "53:24:45")]
    [InlineData("002-17-15.0W", "53-24-45.0N")]
    [InlineData("2d17m15sW", "53d24m45s")]
    [InlineData("2° 17' 15'' O", "53.4125 N")]
    [InlineData("00217.25W", "5324.75N")]
    [InlineData("53°24'45\"N", "2°17'15\"W")]
    public void Degrees_and_minutes_are_read_in_any_usual_notation(string longitude, string latitude) =>
        AssertAtThePlace(ReadText($"name,lon,lat\nHere,{Quoted(longitude)},{Quoted(latitude)}\n"));

    [Theory]
    [InlineData("Längengrad", "Breitengrad", 13.5)]
    [InlineData("Longitud", "Latitud", -13.5)]
    public void The_letter_O_goes_by_the_language_of_the_header(string x, string y, double longitude) =>
        Assert.Equal(longitude, ReadText($"{x};{y}\n13°30' O;28°30' N\n").Features[0].Geometry.Coordinate.X);

    [Theory]
    [InlineData("2°75'00\"W", "53°24'45\"N", "not a number")]
    [InlineData("2.5°17'W", "53°24'45\"N", "not a number")]
    [InlineData("2°17'15\"S", "53°24'45\"N", "not a longitude and a latitude")]
    public void An_angle_that_makes_no_sense_is_refused(string longitude, string latitude, string cause) =>
        AssertRefused(cause, $"name,lon,lat\nHere,{Quoted(longitude)},{Quoted(latitude)}\n");

    [Theory]
    [InlineData("Longitudine", "Latitudine")]
    [InlineData("LÄNGENGRAD", "BREITENGRAD")]
    [InlineData("Geogr. Länge", "Geogr. Breite")]
    [InlineData("lengtegraad", "breedtegraad")]
    [InlineData("Długość geograficzna", "Szerokość geograficzna")]
    [InlineData("Zeměpisná délka", "Zeměpisná šířka")]
    [InlineData("Долгота", "Широта")]
    [InlineData("経度", "緯度")]
    [InlineData("Station_Longitude", "Station_Latitude")]
    [InlineData("stop_lon", "stop_lat")]
    [InlineData("INTPTLON10", "INTPTLAT10")]
    [InlineData("Long (WGS84)", "Lat (WGS84)")]
    [InlineData("LONG_", "LAT")]
    [InlineData("X Coordinate", "Y Coordinate")]
    [InlineData("coordenada_x", "coordenada_y")]
    [InlineData("x_l93", "y_l93")]
    [InlineData("x_mp_100m", "y_mp_100m")]
    [InlineData("E_KOORD", "N_KOORD")]
    [InlineData("GKODE", "GKODN")]
    [InlineData("BNG_E", "BNG_N")]
    [InlineData("oseast1m", "osnrth1m")]
    [InlineData("Rechtswert", "Hochwert")]
    [InlineData("UTM_Este", "UTM_Norte")]
    public void Coordinate_columns_are_known_by_their_usual_names(string x, string y) =>
        AssertAtThePlace(ReadText($"name;{y};{x}\nHere;{Latitude};{Longitude}\n"));

    [Theory]
    [InlineData("pop_x,pop_y", "1.5,2.5")]
    [InlineData("max,may", "1.5,2.5")]
    [InlineData("X2020,Y2020", "1.5,2.5")]
    [InlineData("Länge,Breite", "1.5,2.5")]
    [InlineData("salon,salat", "1.5,2.5")]
    [InlineData("Location,calls", "12 14,\"1,234\"")]
    [InlineData("interval,range", "\"(0.25, 0.75)\",\"10,5\"")]
    [InlineData("Location,note", "Point Road (north),Polygon (the old one)")]
    public void Other_columns_are_not_taken_for_positions(string header, string row) =>
        Assert.Null(ReadText($"name,{header}\nHere,{row}\n").Features[0].Geometry);

    [Theory]
    [InlineData("spot", "144.9631, -37.8136", "")]
    [InlineData("spot", "-37.8136, 144.9631", "")]
    [InlineData("spot", "144.9631 -37.8136", "spot")]
    [InlineData("spot", "POINT (-37.8136 144.9631)", "spot:latlon")]
    public void A_value_too_large_for_a_latitude_or_the_user_settles_the_order(string column, string cell, string xy)
    {
        var layer = ReadText($"name,{column}\nHere,{Quoted(cell)}\n", xy: xy == "" ? null : xy);
        Assert.Equal(new(144.9631, -37.8136), layer.Features[0].Geometry.Coordinate);
        Assert.Empty(layer.Remarks);
    }

    [Fact]
    public void Areas_whose_order_nothing_settles_get_a_warning_and_the_option_that_ends_it()
    {
        Write("a.csv", "id,pop,spot\nA,1,\"30.0001, 0.0001\"\nB,2,\"30.0091, 0.0001\"\n");
        Solve("solve ~a.csv -p 1");
        Assert.Contains("--xy spot:lonlat", Warning("position-order"));

        // 0.009 degrees along the equator is a kilometre, or a minute and a half, for a third of the people.
        Assert.Equal(0.5, (double)Solve("solve ~a.csv -p 1 --xy spot:lonlat --strict")["mean_minutes"], 0.002);
    }

    [Theory]
    [InlineData("POLYGON ((0 0, 4 0, 4 4, 0 4), (1 1, 2 1, 2 2, 1 2, 1 1))", 15)]
    [InlineData("MULTIPOLYGON Z (((0 0 1,2 0 1,2 2 1,0 0 1)), EMPTY, ((5 5 0,6 5 0,6 6 0,5 5 0)))", 2.5)]
    [InlineData("MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0))))", Math.PI / 2)]
    [InlineData("GEOMETRYCOLLECTION (POINT (1 1), POLYGON ((0 0, 1e1 0, 0 1, 0 0)))", 5)]
    [InlineData("""{"type":"Polygon","coordinates":[[[0,0],[3,0],[0,2],[0,0]]]}""", 3)]
    public void Areas_take_a_column_of_polygons_before_one_of_points(string cell, double area)
    {
        var table = $"id;Geo Point;Geo Shape\nA;0.5, 0.5;{Quoted(cell)}\n";
        Assert.Equal(area, ReadText(table, Wanted.Areas).Features[0].Geometry.Area, 1e-3);
        Assert.Equal("Point", ReadText(table).Features[0].Geometry.GeometryType);
    }

    [Fact]
    public void A_shape_of_many_vertices_is_one_field()
    {
        var ring = string.Join(',', Enumerable.Range(0, 30_000).Select(x => $"{x} 0"));
        var layer = ReadText($"WKT,id\n\"POLYGON (({ring},0 2))\",A\n", Wanted.Areas);
        Assert.Equal(29_999, layer.Features[0].Geometry.Area);
    }

    [Fact]
    public void A_damaged_shape_is_refused_and_a_bare_address_is_a_row_with_no_position()
    {
        AssertRefused("line 3: the WKT in geom", "id,geom\nA,POINT (1 2)\nB,\"POLYGON ((0 0, 1 0, 1\"\n");
        AssertRefused("one coordinate system", "id,geom\nA,SRID=4326;POINT (1 2)\nB,SRID=3857;POINT (1 2)\n");

        var layer = ReadText("id,location\nA,\"1 High St\nTown, ST\"\nB,\"2 Low St\nTown, ST\n(1.5, 2.5)\"\n");
        Assert.Equal([false, true], layer.Features.Select(row => row.Geometry is not null));
    }

    // The London Fire Brigade rounds the National Grid to 100 m, and leaves out the degrees of homes.
    [Fact]
    public void A_whole_pair_is_preferred_to_a_half_empty_one_which_shows_its_system()
    {
        const string Table = """
            id,Easting_rounded,Northing_rounded,Latitude,Longitude
            1,530050,180050,51.5045,-0.1278
            2,518250,173750,51.4500,-0.3000
            3,513150,175650,NULL,NULL
            """;
        var layer = ReadText(Table);
        Assert.Equal(["Easting_rounded", "Northing_rounded"], layer.PositionFields);
        Assert.Equal("EPSG:27700", layer.Crs);
    }

    [Fact]
    public void A_fuller_pair_that_holds_other_places_is_not_taken()
    {
        var layer = ReadText("id,lon,lat,station_lon,station_lat\n1,1.5,2.5,1.6,2.6\n2,,,1.6,2.6\n");
        Assert.Equal(["lon", "lat"], layer.PositionFields);
        AssertRefused("--existing-xy from_lon,from_lat or", "id,from_lon,from_lat,to_lon,to_lat\n1,1.5,2.5,1.6,2.6\n");
    }

    [Fact]
    public void Inspect_describes_a_table_whose_positions_are_in_doubt()
    {
        Write("trips.csv", "id,from_lon,from_lat,to_lon,to_lat\n1,1.5,2.5,1.6,2.6\n");
        Assert.Contains("--xy from_lon,from_lat", Run("inspect ~trips.csv").Succeeded().Out);
    }

    [FactNeeding("shared")]
    public void All_of_Hounslows_incidents_are_counted()
    {
        var wards = Here.Shared("incidents/london-closures/wards.zip");
        var summary = Solve(
            $"solve '{wards}' --demand-points '{Here.Shared("incidents/hounslow/incidents.csv")}' -p 1"
        );
        Assert.DoesNotContain("no-geometry", WarningCodes);
        Assert.InRange((double)summary["total_demand"], 11_500, 11_529);
    }

    [Theory]
    [InlineData("East,,\n", 2, 0)]
    [InlineData("East\nFar East,,\nSource: the county\n", 3, 1)]
    [InlineData("#5 Downtown,1.6,2.6\n* Hill Top,1.7,2.7\n", 3, 0)]
    [InlineData("\nFigures are provisional and may be revised,,\n", 1, 1)]
    [InlineData("Notes,,\nClosed at night,,\n", 1, 2)]
    [InlineData("(1 row)\n", 1, 1)]
    [InlineData("* Closed at night, and on Sundays,\n", 1, 1)]
    public void A_last_row_is_told_from_a_footnote(string ending, int rowCount, int noteCount)
    {
        var layer = ReadText("name,lon,lat\nWest Side,1.5,2.5\n" + ending);
        Assert.Equal((rowCount, noteCount), (layer.Features.Count, layer.Notes.Count));
    }

    private static void AssertAtThePlace(Layer layer)
    {
        var point = layer.Features.Single().Geometry?.Coordinate;
        Assert.NotNull(point);
        Assert.Equal(Longitude, point.X, 1e-9);
        Assert.Equal(Latitude, point.Y, 1e-9);
    }

    private void AssertRefused(string cause, string table) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => ReadText(table)).Message);
}
