using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Planning;

/// <summary>Times are small whole numbers, so that many plans tie exactly, and every plan can be tried.</summary>
public class IdleMoveTests : Desk
{
    private const int AreaCount = 5;
    private const int SiteCount = 7;
    private const int Target = 2;

    [Theory]
    [InlineData("median")]
    [InlineData("coverage")]
    [InlineData("center")]
    public void A_station_moves_only_where_putting_it_back_would_be_worse(string aim)
    {
        var movedCount = 0;
        for (var seed = 0; seed < 25; seed++)
        {
            var minutes = WriteCounty(new Random(seed));
            Solve($"{Command} --move 2 --objective {aim} --target {Target}");
            var plan = StationIds.Select(id => id[1] - '0').ToArray();

            var opened = plan.Where(site => site >= 2).ToList();
            var withOneBack =
                from station in Enumerable.Range(0, 2).Except(plan)
                from site in opened
                select plan.Except([site]).Append(station).ToArray();
            var others = opened.Count == 0 ? [] : withOneBack.Append([0, 1]);
            Assert.All(others, other => Assert.True(Rank(other).CompareTo(Rank(plan)) > 0, $"Seed {seed}"));
            movedCount += opened.Count;

            (int OnAim, int Sum) Rank(int[] stations)
            {
                var trips = minutes.Select(row => stations.Min(site => row[site])).ToList();
                var onAim = aim == "center" ? trips.Max() : trips.Count(time => aim == "coverage" && time > Target);
                return (onAim, trips.Sum());
            }
        }
        Assert.True(movedCount > 0);
    }

    [Theory]
    [InlineData(100, "S0")]
    [InlineData(99, "S1")]
    public void Under_capacities_a_station_stays_only_if_it_has_room(int room, string station)
    {
        Write("a.json", Strip(100));
        Write("now.csv", $"id,lon,lat,room\nS0,{Lon(100)},0.004,{room}\n");
        Write("sites.csv", $"id,lon,lat,room\nS1,{Lon(900)},0.004,200\n");
        Write("m.csv", "id,S0,S1\nA,2,2\n");

        Solve($"{Command} --move 1 --capacity-field room --start S1");

        Assert.Equal([station], StationIds);
    }

    private static string Command => "solve ~a.json --existing ~now.csv --candidates ~sites.csv --matrix ~m.csv";

    /// <summary>The first two sites are today's stations. Returns a row of minutes for each area.</summary>
    private int[][] WriteCounty(Random random)
    {
        var sites = Enumerable.Range(0, SiteCount).Select(site => ($"S{site}", 300.0 + 600 * site, 500.0)).ToArray();
        int[] Row() => Array.ConvertAll(sites, _ => random.Next(2, 5));
        var minutes = Enumerable.Range(0, AreaCount).Select(_ => Row()).ToArray();
        var rows = minutes.Select((row, area) => $"{(char)('A' + area)},{string.Join(',', row)}\n");

        Write("a.json", Strip(1, 1, 1, 1, 1));
        Write("now.csv", Sites(sites[..2]));
        Write("sites.csv", Sites(sites[2..]));
        Write("m.csv", $"id,{string.Join(',', sites.Select(site => site.Item1))}\n{string.Concat(rows)}");
        return minutes;
    }
}
