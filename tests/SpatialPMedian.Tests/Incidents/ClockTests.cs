using SpatialPMedian.Incidents.Clocks;

namespace SpatialPMedian.Tests.Incidents;

public class ClockTests
{
    private static readonly DateTime Afternoon = new(2018, 1, 24, 17, 36, 0);

    [Theory]
    [InlineData("2018-01-24T17:36:00")]
    [InlineData("2018-01-24 17:36")]
    [InlineData("2018-01-24 17:36:00.000000 UTC")]
    [InlineData("2018-01-24T17:36:00Z")]
    [InlineData("2018-01-24T12:36:00-05:00")]
    [InlineData("2018/01/24 18:36:00+01")]
    [InlineData("2018-01-24-17.36.00")]
    [InlineData("20180124T173600")]
    [InlineData("20180124 1736")]
    [InlineData("20180124173600")]
    [InlineData("201801241736")]
    [InlineData("24/01/2018 17:36")]
    [InlineData("24.01.18 17:36:00")]
    [InlineData("17:36 24-01-2018")]
    [InlineData("1/24/2018 5:36 PM")]
    [InlineData("1/24/18 5:36:00 p.m.")]
    [InlineData("01/24/2018 05:36:00PM")]
    [InlineData("24 Jan 2018 17:36")]
    [InlineData("24-JAN-18 05.36.00.000000 PM")]
    [InlineData("24JAN18:17:36:00")]
    [InlineData("Jan 24 2018  5:36:00:000PM")]
    [InlineData("2018 Jan 24 05:36:00 PM")]
    [InlineData("Wednesday, January 24th, 2018 at 5:36 pm")]
    [InlineData("Wed Jan 24 09:36:00 PST 2018")]
    [InlineData("Wed Jan 24 2018 18:36:00 GMT+0100 (Central European Time)")]
    [InlineData("24 janvier 2018 17h36")]
    [InlineData("2018年1月24日 17時36分")]
    [InlineData("43124.733333")]
    [InlineData("43124,733333")]
    [InlineData(43124.73333333333)]
    [InlineData(1516815360L)]
    [InlineData("1516815360000")]
    [InlineData("/Date(1516815360000)/")]
    public void A_stamp_is_read_in_any_form(object cell) => Assert.Equal(Afternoon, MomentOf(Column(cell).Read(0)));

    [Theory]
    [InlineData("24 Jan 2018", "17:36:00")]
    [InlineData("2018-01-24T00:00:00", "5:36 PM")]
    [InlineData("2018-01-24", "1899-12-31T17:36:00")]
    [InlineData(43124L, 0.7333333333)]
    [InlineData("20180124", "1736")]
    [InlineData("20180124", 173600L)]
    [InlineData("24.1.2018", "17.36")]
    public void A_stamp_is_read_from_two_columns(object date, object time)
    {
        var column = new StampColumn("when");
        column.Add(date, time);
        DateOrders.Settle([column], null, "calls.csv");

        Assert.Equal(Afternoon, MomentOf(column.Read(0)));
    }

    [Theory]
    [InlineData("2018-01-24 12:05 AM", 5)]
    [InlineData("2018-01-24 12:05 PM", 725)]
    [InlineData("2018-01-24 15:05 PM", 905)]
    public void Twelve_is_the_first_hour_of_its_half_of_the_day(string cell, double minuteOfDay) =>
        Assert.Equal(minuteOfDay, Column(cell).Read(0).Value.MinuteOfDay);

    [Theory]
    [InlineData("", true)]
    [InlineData("NULL", true)]
    [InlineData("1900-01-01 00:00:00", true)]
    [InlineData("0000-00-00 00:00:00", true)]
    [InlineData("cancelled", false)]
    [InlineData("2018-02-30 10:00", false)]
    [InlineData("2018-01-24 25:00", false)]
    [InlineData("2018-01-24 10:61", false)]
    [InlineData("000074-01012019", false)]
    [InlineData("99999999999999999999999:1", false)]
    public void What_is_no_stamp_is_blank_or_unreadable(string cell, bool isBlank)
    {
        var column = Column(cell);

        Assert.Null(column.Read(0));
        Assert.Equal(isBlank, column.IsBlank(0));
    }

    [Theory]
    [InlineData("13/04/2018", 4, 3)]
    [InlineData("04/13/2018", 3, 4)]
    public void One_date_settles_the_order_for_its_column(string last, int month, int day) =>
        Assert.Equal(new DateTime(2018, month, day), MomentOf(Column("03/04/2018", last).Read(0)));

    [Fact]
    public void An_open_order_is_asked_for_and_a_mixed_or_wrong_one_refused()
    {
        Assert.Contains("--incidents-dates dmy", Refusal(null, "03/04/2018", "05/04/2018"));
        Assert.Contains("one form of date", Refusal(DateOrder.Dmy, "13/04/2018", "04/14/2018"));
        Assert.Contains("can't be mdy", Refusal(DateOrder.Mdy, "13/04/2018"));
    }

    [Fact]
    public void Short_years_are_found_at_the_front_too()
    {
        var column = Column([.. Enumerable.Range(1, 28).Select(day => $"18-03-{day:00} 10:00")]);

        Assert.Equal(new DateTime(2018, 3, 2, 10, 0, 0), MomentOf(column.Read(1)));
    }

    [Theory]
    [InlineData("2018-01-24 23:58", "2018-01-25 00:03", 5)]
    [InlineData("23:58:00", "00:03:30", 5.5)]
    [InlineData("2018-01-24 23:58", "00:03", 5)]
    [InlineData("2018-01-24 23:58", "2018-01-24 00:03", 5)]
    [InlineData("2018-01-24 10:00", "2018-01-24 09:58", -2)]
    [InlineData("2018-03-11 01:58", "2018-03-11 03:03", 5)] // New York goes forward.
    [InlineData("2018-11-04 01:58", "2018-11-04 01:03", 5)]
    [InlineData("2018-03-25 00:58", "2018-03-25 02:03", 5)] // London does.
    [InlineData("2018-10-28 02:58 UTC", "2018-10-28 02:03 UTC", 5)] // Berlin goes back, and mislabels its stamps.
    [InlineData("2018-10-28T02:58+02:00", "2018-10-28T02:03+01:00", 5)]
    [InlineData("2018-11-04 01:58 EDT", "2018-11-04 01:03 EST", 5)]
    [InlineData("2018-03-18 01:58", "2018-03-18 03:03", 65)] // No clocks change on this Sunday.
    [InlineData("2018-11-04 01:58", "2018-11-04 01:57", -1)]
    public void A_trip_is_timed_across_midnight_and_a_change_of_clocks(string start, string end, double minutes)
    {
        var column = Column(start, end);

        Assert.Equal(minutes, column.Read(0).Value.MinutesUntil(column.Read(1).Value, sharesDate: false));
    }

    [Theory]
    [InlineData("330", true, 5.5)]
    [InlineData(330.0, true, 5.5)]
    [InlineData("1,230", true, 20.5)]
    [InlineData("5.5", false, 5.5)]
    [InlineData("5,5", false, 5.5)]
    [InlineData("5,500", false, 5.5)]
    [InlineData("0:05:30", false, 5.5)]
    [InlineData("00:05:30", true, 5.5)]
    [InlineData("5:30", false, 5.5)]
    [InlineData("0:05", false, 5.0)]
    [InlineData("05:30:00", false, 5.5)]
    [InlineData("-0:05:30", false, -5.5)]
    [InlineData("1899-12-31T00:05:30", false, 5.5)]
    [InlineData("0 days 00:05:30", false, 5.5)]
    [InlineData("PT5M30S", false, 5.5)]
    [InlineData("5 min 30 sec", true, 5.5)]
    [InlineData("soon", false, null)]
    public void A_duration_is_read_in_any_form(object cell, bool isSeconds, double? minutes)
    {
        var column = new DurationColumn(isSeconds, givenMark: null);
        column.Add(cell);

        Assert.Equal(minutes, column.Read(0));
    }

    [Fact]
    public void A_quick_call_among_minutes_and_seconds_is_not_taken_for_hours()
    {
        var column = new DurationColumn(isSeconds: false, givenMark: null);
        Array.ForEach(["0:45", "5:30", "7:10"], column.Add);

        Assert.Equal(0.75, column.Read(0));
    }

    private static StampColumn Column(params object[] cells) => Settled(null, cells);

    private static StampColumn Settled(DateOrder? order, object[] cells)
    {
        var column = new StampColumn("when");
        Array.ForEach(cells, column.Add);
        DateOrders.Settle([column], order, "calls.csv");
        return column;
    }

    private static string Refusal(DateOrder? order, params object[] cells) =>
        Assert.Throws<BadInputException>(() => Settled(order, cells)).Message;

    private static DateTime MomentOf(Stamp? stamp) =>
        DateTime.UnixEpoch.AddSeconds(Math.Round(stamp.Value.Minute * 60));
}
