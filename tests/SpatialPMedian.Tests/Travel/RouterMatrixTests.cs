using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

/// <summary>Matrices as routers write them, over areas in a row that are a kilometre and 1.5 minutes apart.</summary>
public class RouterMatrixTests : Desk
{
    private const string Command = "solve ~a.json --matrix ~m.csv";

    private void WriteRow(params int[] pops) =>
        Write("a.json", Collection(pops.Select((pop, k) => Area($"P{k}", Point(1000 * k, 0), pop))));

    // A null leaves the pair out.
    private void WritePairs(int count, Func<int, int, object> cost, string header = "from_id,to_id,cost")
    {
        var rows =
            from origin in Enumerable.Range(0, count)
            from destination in Enumerable.Range(0, count)
            where cost(origin, destination) is not null
            select $"P{origin},P{destination},{cost(origin, destination)}\n";
        Write("m.csv", header + "\n" + string.Concat(rows));
    }

    private static double Minutes(int from, int to) => 1.5 * Math.Abs(from - to);

    [Fact]
    public void A_station_whose_column_is_blank_is_warned_of()
    {
        WriteRow(10, 20);
        Write("now.csv", Sites(("S", 0, 0), ("T", 1000, 0)));
        Write("m.csv", "id,S,T\nP0,0,\nP1,1.5,\n");
        Solve("evaluate ~a.json --matrix ~m.csv --existing ~now.csv");
        Assert.Contains("1 site with no time to any area: \"T\"", Warning("unreachable"));
    }

    [Fact]
    public void A_grids_column_of_area_ids_need_not_come_first()
    {
        WriteRow(10, 20);
        Write("m.csv", "P0,P1,area_id\n0,1.5,P0\n1.5,0,P1\n");
        Assert.Equal(10 * 1.5, (double)Solve($"{Command} -p 1")["objective_value"]);
    }

    [Theory]
    [InlineData("no diagonal")]
    [InlineData("blank diagonal")]
    [InlineData("upper triangle")]
    [InlineData("lower triangle")]
    public void Pairs_that_go_without_saying_are_filled_in(string form)
    {
        WriteRow(100, 1, 1, 1, 50);
        WritePairs(5, (from, to) => form switch
            {
                "no diagonal" when from == to => null,
                "blank diagonal" when from == to => "NA",
                "upper triangle" when from >= to => null,
                "lower triangle" when from < to => null,
                _ => Minutes(from, to),
            });
        Assert.Equal(1.5 + 3 + 1.5, (double)Solve($"{Command} -p 2 --strict")["objective_value"]);
    }

    [Theory]
    [InlineData("solve ~a.json --objective coverage -p 2", "objective_value")]
    [InlineData("solve ~a.json --objective coverage -p 2 --method swap", "objective_value")]
    [InlineData("solve ~a.json --objective coverage -p 2 --capacity 700", "objective_value")]
    [InlineData("solve ~a.json --objective coverage --existing ~s.csv --move 1 --add 1", "objective_value")]
    [InlineData("solve ~a.json --objective fewest --share 80", "station_count")]
    public void To_an_aim_that_counts_who_is_reached_a_pair_past_the_cut_off_is_only_late(string command, string key)
    {
        WriteRow(300, 200, 90, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 150, 250, 11, 12, 13, 14, 15);
        Write("s.csv", Sites(("S", 7000, 0)));
        double ValueWithin(double cutOff)
        {
            WritePairs(20, (from, to) => Minutes(from, to) <= cutOff ? Minutes(from, to) : null);
            if (command.Contains("--existing"))
                File.AppendAllLines(At("m.csv"), Enumerable.Range(5, 5).Select(to => $"S,P{to},{Minutes(7, to)}"));
            return (double)Solve($"{command} --target 2 --matrix ~m.csv")[key];
        }

        Assert.Equal(ValueWithin(100), ValueWithin(3));
        Assert.Contains("count as late", Warning("unreachable"));
        Assert.Contains(Layer("assignments"), area => area["minutes"] is null);
    }

    [Theory]
    [InlineData(1000, "-p 1", true)]
    [InlineData(1, "-p 1", false)]
    [InlineData(1, "-p 1 --objective coverage --target 9", true)]
    [InlineData(1, "-p 1 --objective coverage --target 3", false)]
    public void A_cut_off_is_a_warning_only_where_it_can_change_the_plan(int firstPop, string options, bool warns)
    {
        WriteRow(firstPop, 1, 1, 1, 1);
        WritePairs(5, (from, to) => Minutes(from, to) <= 3 ? Minutes(from, to) : null);
        Solve($"{Command} {options}");
        Assert.Equal(warns, WarningCodes.Contains("cut-off"));
    }

    [Fact]
    public void Stations_that_a_cut_off_leaves_short_are_measured_as_the_refusal_advises()
    {
        WriteRow(1, 1, 1, 1);
        Write("s.csv", Sites(("P0", 0, 0)));
        WritePairs(4, (from, to) => from == 0 && to < 3 ? Minutes(from, to) : null);
        const string Evaluate = "evaluate ~a.json --existing ~s.csv --matrix ~m.csv --target 2";
        Run(Evaluate).Refused(3, "--objective coverage");
        Assert.Equal(50, (double)Solve($"{Evaluate} --objective coverage")["within_target_percent"]);
    }

    [Fact]
    public void An_area_that_no_trip_reaches_does_not_draw_a_station_in_silence()
    {
        WriteRow(100, 1, 1);
        WritePairs(3, (from, to) => from == 2 || to == 2 ? "NULL" : Minutes(from, to));
        Solve($"{Command} -p 2");
        Assert.Contains("P2", Warning("unreachable"));
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("999")]
    [InlineData("99999.9")]
    [InlineData("2147483647")]
    [InlineData("214748364.7")]
    [InlineData("4294967.295")]
    [InlineData("1.7976931348623157e308")]
    [InlineData("Inf")]
    [InlineData("ZERO_RESULTS")]
    public void A_code_for_no_route_is_no_trip(string code)
    {
        WriteRow(1, 1, 1, 1);
        WritePairs(4, (from, to) => from / 2 == to / 2 ? Minutes(from, to) : code);
        Run($"{Command} -p 1").Refused(3, "No plan with 1 station reaches every area");
        Assert.Equal(3, (double)Solve($"{Command} -p 2 --strict")["objective_value"]);
    }

    [Theory]
    [InlineData(60, "", "0.67 km/h")]
    [InlineData(1.0 / 60, "", "2,400 km/h")]
    [InlineData(1, "--matrix-unit seconds", "2,400 km/h")]
    [InlineData(1000, "--matrix-unit km", "1,500 times as long")]
    [InlineData(0.5, "--matrix-unit km", "0.75 times as long")]
    [InlineData(0, "", "gives 0 for 12 trips")]
    public void Times_that_the_positions_rule_out_are_doubted(double factor, string options, string doubt)
    {
        WriteRow(1, 1, 1, 1, 1);
        WritePairs(5, (from, to) => factor * Minutes(from, to));
        Solve($"{Command} -p 1 {options}");
        Assert.Contains(doubt, Warning("implausible-times"));
    }

    [Fact]
    public void Times_that_belong_to_another_site_are_doubted()
    {
        WriteRow([.. Enumerable.Repeat(1, 30)]);
        WritePairs(30, (from, to) => Minutes(from, to));
        Solve($"{Command} -p 1 --strict");

        WritePairs(30, (from, to) => 1 + Minutes(from is 0 or 29 ? 29 - from : from, to));
        Solve($"{Command} -p 1");
        Assert.Contains("\"P0\", \"P29\"", Warning("implausible-times"));
    }

    [Theory]
    [InlineData("from\\to", "", "P0", true)]
    [InlineData("from\\to", "--matrix-rows areas", "P1", false)]
    [InlineData("area_id", "", "P1", false)]
    [InlineData("x", "--matrix-rows sites", "P0", false)]
    public void A_square_matrix_runs_as_the_user_or_its_corner_says(
        string corner,
        string options,
        string station,
        bool warns
    )
    {
        WriteRow(1, 1);
        Write("m.csv", $"{corner},P0,P1\nP0,0,2\nP1,9,0\n");
        Solve($"{Command} -p 1 {options}");
        Assert.Equal([station], StationIds);
        Assert.Equal(warns, WarningCodes.Contains("matrix-direction"));
    }

    [Fact]
    public void ArcGISs_names_are_split_where_both_halves_are_known()
    {
        Write("a.json", Collection(Area("Up - Town", Point(0, 0)), Area("Town", Point(1000, 0))));
        Write("s.csv", $"id,name,lon,lat\n7,Fire - One,{Lon(0)},0\n");
        Write("m.csv", "Name,DestinationRank,Total_Minutes\nFire - One - Up - Town,1,1\nFire - One - Town,2,2\n");
        Solve("evaluate ~a.json --existing ~s.csv --matrix ~m.csv --strict");
        Assert.Equal(new() { ["Up - Town"] = 1, ["Town"] = 2 }, AreaValues("minutes"));
    }

    [Theory]
    [InlineData("1", "2", false)]
    [InlineData("2", "1", true)]
    public void Row_numbers_are_doubted_where_the_ids_are_not_in_row_order(string first, string second, bool warns)
    {
        Write("a.json", Collection(Area(first, Point(0, 0)), Area(second, Point(1000, 0))));
        Write("m.csv", "OriginID,DestinationID,DestinationRank,Total_Time\n1,1,1,0\n1,2,2,2\n2,1,2,2\n2,2,1,0\n");
        Solve($"{Command} -p 1");
        Assert.Equal(warns, WarningCodes.Contains("row-numbers"));
    }

    [Theory]
    [InlineData("3.06", "--turnout 1 --max-minutes 4.06")]
    [InlineData("0.2", "--turnout 0.1 --max-minutes 0.3")]
    [InlineData("0.07", "--matrix-unit hours --max-minutes 4.2")]
    [InlineData("66.6", "--matrix-unit seconds --turnout 3 --max-minutes 4.11")]
    public void A_time_meets_a_limit_that_it_equals_in_decimals(string cost, string options)
    {
        WriteRow(1, 1);
        WritePairs(2, (from, to) => from == to ? 0 : cost);
        Assert.Equal(1, (int)Solve($"{Command} -p 1 {options}")["station_count"]);
    }
}
