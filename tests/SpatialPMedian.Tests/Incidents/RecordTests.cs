using SpatialPMedian.Incidents;
using SpatialPMedian.Running;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Tests.Incidents;

public class RecordTests : Desk
{
    private const string Vehicles = """
        call,sent,there,free,lon,lat
        B,2024-05-01 11:00:00,2024-05-01 11:09:00,2024-05-01 11:30:00,10.01,50.01
        A,2024-05-01 10:00:00,2024-05-01 10:07:00,2024-05-01 10:40:00,10.02,50.02
        A,2024-05-01 10:01:00,2024-05-01 10:05:30,2024-05-01 10:20:00,,
        A,2024-05-01 10:06:00,2024-05-01 10:08:00,2024-05-01 10:20:00,10.02,50.02
        A,2024-05-01 10:00:00,,2024-05-01 10:03:00,10.02,50.02
        C,2024-05-01 12:00:00,,2024-05-01 12:04:00,10.03,50.03
        D,2024-05-01 13:00:00,2024-05-01 13:05:00,,0,0
        E,2024-05-01 14:00:00,2024-05-01 14:00:00,,10.05,50.05
        F,2024-05-01 15:00:00,2024-05-01 17:00:00,,10.06,50.06
        G,2024-05-01 16:00:00,soon,,10.07,50.07
        A,2024-05-02 10:00:00,2024-05-02 10:03:00,,10.08,50.08
        """;

    private readonly Run run = new(new(1, CancellationToken.None));

    [Theory]
    [InlineData("N/A")]
    [InlineData("null")]
    [InlineData("NaN")]
    [InlineData("-")]
    public void Rows_whose_id_is_marked_missing_are_each_a_call(string mark)
    {
        var file = Write("calls.csv", $"call,took,lon,lat\n{mark},5,10,50\n{mark},6,11,51\nC,7,12,52\nC,8,12,52");

        var records = IncidentReader.Read(new(file) { Minutes = "took", Call = "call" }, run);

        Assert.Equal([5, 6, 7], records.Calls.Select(call => call.Minutes));
    }

    [Fact]
    public void A_long_file_keeps_the_days_beside_its_times_whatever_their_column_is_called()
    {
        var starts = Enumerable.Range(0, 3000).Select(hour => new DateTime(2024, 1, 1).AddHours(hour)).ToList();
        var rows = starts.Select(start => $"{start:yyyy-MM-dd},{start:HH:mm},5,10,50");
        var file = Write("calls.csv", string.Join('\n', rows.Prepend("day,call_time,took,lon,lat")));

        var records = IncidentReader.Read(new(file) { Minutes = "took" }, run);

        var expected = starts.Select(start => (start - DateTime.UnixEpoch).TotalMinutes);
        Assert.Equal(expected, records.Calls.Select(call => call.StartMinute));
    }

    [Fact]
    public void A_call_is_timed_by_its_first_vehicle_to_arrive()
    {
        var records = ReadVehicles();

        var timed = records.Calls.Where(call => call.IsTimed).ToList();
        Assert.Equal([4.5, 9, 3], timed.Select(call => call.Minutes));
        Assert.Equal([10.02, 10.01, 10.08], timed.Select(call => call.Longitude));
    }

    [Fact]
    public void Vehicles_that_never_arrived_are_kept_with_their_call()
    {
        var records = ReadVehicles();

        var vehicles = records.VehiclesOf(records.Calls[0]).ToArray();
        Assert.Equal([7, double.NaN, 4.5, 2], vehicles.Select(vehicle => vehicle.MinutesToArrive));
        Assert.Equal([40, 3, 19, 14], vehicles.Select(vehicle => vehicle.MinutesToClear));
        Assert.Equal(7, records.Calls.Length);
    }

    [Fact]
    public void Every_row_is_used_or_counted_by_its_reason()
    {
        var records = ReadVehicles();

        Assert.Equal(11, records.RowCount);
        Assert.Equal(
            "NoArrival 2, Unreadable 1, LaterVehicle 2, NoPosition 1, ZeroOrLess 1, BeyondBelief 1",
            string.Join(", ", records.LeftOut.Reasons.Select(reason => $"{reason} {records.LeftOut[reason]}"))
        );
    }

    [Fact]
    public void Rows_for_vehicles_are_not_taken_for_calls_in_silence()
    {
        IncidentReader.Read(new(Write("calls.csv", Vehicles)) { Start = "sent", Arrived = "there" }, run);

        Assert.Contains(run.Warnings, warning =>
            warning.Message.EndsWith("--incidents-call call", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Times_that_share_the_column_of_their_date_run_over_midnight()
    {
        var file = Write("calls.csv", "day,sent,there,lon,lat\n31/01/24,23:58,00:04,10,50\n01/02/24,07:00,07:05,10,50");

        var records = IncidentReader.Read(new(file) { Start = "day,sent", Arrived = "day,there" }, run);

        Assert.Equal([6, 5], records.Calls.Select(call => call.Minutes));
        Assert.Equal(1, records.StepMinutes);
        Assert.Equal(new DateOnly(2024, 2, 1), Records.DateOf(records.Calls[1].StartMinute));
    }

    [Theory]
    [InlineData("13/04/2024", true)]
    [InlineData("05/04/2024", false)]
    public void Dates_that_were_not_asked_for_are_used_where_they_are_plain(string second, bool hasDates)
    {
        var file = Write("calls.csv", $"date,took,lon,lat\n03/04/2024,5,10,50\n{second},6,10,50");

        Assert.Equal(hasDates, IncidentReader.Read(new(file) { Minutes = "took" }, run).HasDates);
    }

    [Fact]
    public void A_long_file_keeps_the_dates_that_were_not_asked_for()
    {
        var rows = Enumerable.Range(0, 3000).Select(hour => $"{new DateTime(2024, 1, 1).AddHours(hour):s},5,10,50");

        var records = IncidentReader.Read(
            new(Write("calls.csv", string.Join('\n', rows.Prepend("date,took,lon,lat")))) { Minutes = "took" },
            run
        );

        var first = records.Calls[0].StartMinute;
        Assert.Equal(
            Enumerable.Range(0, 3000).Select(hour => 60.0 * hour),
            records.Calls.Select(call => call.StartMinute - first)
        );
    }

    [Theory]
    [InlineData("330", false, "--incidents-seconds took")]
    [InlineData("5.5", true, "--incidents-minutes took")]
    [InlineData("soon", true, "can't be read as a time in 1 row")]
    public void A_field_that_is_not_what_it_is_said_to_be_is_refused(string value, bool isSeconds, string expected)
    {
        var settings = new IncidentSettings(Write("calls.csv", $"took,lon,lat\n{value},10,50"));
        settings = isSeconds ? settings with { Seconds = "took" } : settings with { Minutes = "took" };

        Assert.Contains(expected, Assert.Throws<BadInputException>(() => IncidentReader.Read(settings, run)).Message);
    }

    [TheoryNeeding("shared")]
    [InlineData(
        "hounslow/incidents.csv",
        "--incidents-seconds FirstPumpArriving_AttendanceTime --incidents-start DateOfCall,TimeOfCall"
    )]
    [InlineData(
        "san-francisco/responses.csv",
        "--incidents-start dispatch_timestamp --incidents-arrived on_scene_timestamp --incidents-call call_number"
    )]
    [InlineData(
        "virginia-beach/calls.csv.gz",
        "--incidents-start DispatchDateandTime --incidents-arrived OnSceneDateandTime"
    )]
    [InlineData(
        "london-closures/incidents-2012.csv.gz",
        "--incidents-seconds firstPumpTime --incidents-start date,time"
    )]
    public void With_no_clock_named_the_likely_one_is_offered(string file, string options)
    {
        var settings = new IncidentSettings(Here.Shared($"incidents/{file}"));

        Assert.EndsWith(options, Assert.Throws<BadInputException>(() => IncidentReader.Read(settings, run)).Message);
    }

    private Records ReadVehicles() =>
        IncidentReader.Read(
            new(Write("calls.csv", Vehicles))
            {
                Start = "sent",
                Arrived = "there",
                Cleared = "free",
                Call = "call",
            },
            run
        );
}
