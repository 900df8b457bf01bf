using System.Text.RegularExpressions;

namespace SpatialPMedian.Tests.Regions;

public class SystemAdviceTests : Desk
{
    // The grid's coordinates are PROJ's, for the longitude and latitude before them.
    [Theory]
    [InlineData(-2.29, 53.41, "380820,390393", "--existing-crs EPSG:27700")]
    [InlineData(-73.95, 40.75, "998104,212526", "--existing-crs EPSG:2263")]
    [InlineData(2.35, 48.85, "652302,6861303", "--existing-crs EPSG:2154")]
    [InlineData(13.4, 52.5, "391391,5817855", "--existing-crs EPSG:25833")]
    [InlineData(13.4, 52.5, "798610,5825756", "--existing-crs EPSG:25832")]
    [InlineData(5.1, 52.1, "135321,456900", "--existing-crs EPSG:28992")]
    [InlineData(174.76, -36.85, "1756912,5920322", "--existing-crs EPSG:2193")]
    [InlineData(19.9, 50.06, "244025,564400", "--existing-crs EPSG:2180 --existing-xy Y,X")]
    [InlineData(151.2, -33.87, "16831507,-4011360", "--existing-crs EPSG:3857")]
    public void The_advice_for_sites_with_no_system_works_when_followed(
        double lon,
        double lat,
        string xy,
        string advice
    )
    {
        var square =
            $"[[{lon - 0.01},{lat - 0.01}],[{lon + 0.01},{lat - 0.01}],"
            + $"[{lon + 0.01},{lat + 0.01}],[{lon - 0.01},{lat + 0.01}]]";
        Write("a.json", Made.Collection(Made.Area("A", Made.Polygon(square))));
        Write("s.csv", $"name,X,Y\nHere,{xy}\n");

        var refusal = Run("evaluate ~a.json --existing ~s.csv");
        refusal.Refused(2);
        Assert.Equal(
            advice,
            string.Join(' ', Regex.Matches(refusal.Error, @"--existing-\w+ \S*\w").Select(option => option.Value))
        );

        Solve($"evaluate ~a.json --existing ~s.csv {advice}");
        var station = Json("plan/stations.geojson")["features"][0]["geometry"]["coordinates"];
        Assert.Equal(lon, (double)station[0], 1e-4);
        Assert.Equal(lat, (double)station[1], 1e-4);
    }

    [Fact]
    public void Incidents_with_their_degrees_swapped_are_told_how_to_swap_them_back()
    {
        Write("a.json", Made.Strip(1, 2));
        Write("i.csv", $"id,spot\n1,\"{Made.Lon(500)}, {Made.Lat(500)}\"\n");
        Run("solve ~a.json --demand-points ~i.csv -p 1").Refused(2, "--demand-points-xy spot:lonlat");
        Assert.Equal(
            1,
            (double)Solve("solve ~a.json --demand-points ~i.csv -p 1 --demand-points-xy spot:lonlat")["total_demand"]
        );
    }
}
