using System.Globalization;
using System.IO.Compression;
using SpatialPMedian.Incidents;
using SpatialPMedian.Regions;
using Xunit.Abstractions;

namespace SpatialPMedian.Tests.Response;

/// <summary>
/// The figures of docs/calibration.md. The records are split and timed here, apart from the product's reader. The
/// yardstick is a + b sqrt(km) + c km, fitted by least squares elsewhere, with the ratios of its own half as scatter.
/// </summary>
public class RealRecordTests(ITestOutputHelper output) : Desk
{
    [FactNeeding("shared")]
    public void Hounslows_later_calls_are_foretold_from_its_earlier_ones()
    {
        var table = Table.Read("hounslow/incidents.csv");
        var calls = table.Rows.Select(row => new Call(
            row,
            DateTime.Parse($"{table.Cell(row, "DateOfCall")} {table.Cell(row, "TimeOfCall")}"),
            double.TryParse(table.Cell(row, "FirstPumpArriving_AttendanceTime"), out var seconds) ? seconds / 60 : 0
        ));

        var foretold = Foretell(
            table,
            calls,
            $"--existing {Shared("hounslow/stations.csv")} --existing-xy Station_Longitude,Station_Latitude --target 6",
            "--incidents-seconds FirstPumpArriving_AttendanceTime",
            "xy Easting_rounded,Northing_rounded;crs EPSG:27700"
        );

        AssertAsGood(foretold[0], recorded: new(5.60, 64.6), plain: new(5.45, 69.9));
        AssertAsGood(foretold[1], recorded: new(4.63, 79.4), plain: new(4.26, 88.0));
        AssertAsGood(foretold[2], recorded: new(6.42, 47.5), plain: new(6.45, 52.0));
    }

    [FactNeeding("shared")]
    public void San_Franciscos_later_calls_are_foretold_from_its_earlier_ones()
    {
        var table = Table.Read("san-francisco/responses.csv");
        DateTime At(string row, string field) => DateTime.Parse(table.Cell(row, field)[..19]);
        var calls = table
            .Rows.Where(row => table.Cell(row, "unit_type") == "ENGINE" && table.Cell(row, "final_priority") == "3")
            .Where(row => table.Cell(row, "on_scene_timestamp") != "")
            .GroupBy(row => table.Cell(row, "call_number"))
            .Select(rows => rows.MinBy(row => At(row, "on_scene_timestamp")))
            .Select(row => Call.Between(row, At(row, "dispatch_timestamp"), At(row, "on_scene_timestamp")));

        var foretold = Foretell(
            table,
            calls,
            $"--existing {Shared("san-francisco/stations.csv")} --target 5",
            "--incidents-start dispatch_timestamp --incidents-arrived on_scene_timestamp",
            "xy longitude,latitude"
        );

        AssertAsGood(foretold[0], recorded: new(4.12, 81.3), plain: new(4.00, 82.5));
        AssertAsGood(foretold[1], recorded: new(3.73, 86.6), plain: new(3.55, 90.7));
        AssertAsGood(foretold[2], recorded: new(4.53, 75.2), plain: new(4.46, 73.2));
    }

    [FactNeeding("shared")]
    public void Virginia_Beachs_later_calls_are_foretold_from_its_earlier_ones()
    {
        var table = Table.Read("virginia-beach/calls.csv.gz");
        DateTime At(string row, string field) =>
            DateTime.TryParseExact(table.Cell(row, field), "M/d/yyyy H:mm", null, DateTimeStyles.None, out var at)
                ? at
                : default;
        var calls = table
            .Rows.Where(row => table.Cell(row, "CallPriority") == "1" && double.Parse(table.Cell(row, "X")) != 0)
            .Select(row => Call.Between(row, At(row, "DispatchDateandTime"), At(row, "OnSceneDateandTime")));

        var foretold = Foretell(
            table,
            calls,
            $"--existing {Shared("virginia-beach/stations.csv")} --target 8.5",
            "--incidents-start DispatchDateandTime --incidents-arrived OnSceneDateandTime",
            "xy X,Y"
        );

        AssertAsGood(foretold[0], recorded: new(5.52, 90.9), plain: new(5.38, 91.7));
        AssertAsGood(foretold[1], recorded: new(4.52, 95.2), plain: new(4.46, 96.3));
        AssertAsGood(foretold[2], recorded: new(6.50, 86.0), plain: new(6.33, 85.8));
    }

    [TheoryNeeding("shared")]
    [InlineData("MEDIC", true)]
    [InlineData("ENGINE", false)]
    public void Only_vehicles_that_start_from_the_street_are_said_to_gain_little_from_stations(string type, bool isSaid)
    {
        var ran = Run(
            $"calibrate --existing {Shared("san-francisco/stations.csv")} "
                + $"--incidents {Shared("san-francisco/responses.csv")} --incidents-where unit_type={type} "
                + "--incidents-start dispatch_timestamp --incidents-arrived on_scene_timestamp "
                + "--incidents-call call_number"
        );

        Assert.Equal(isSaid, ran.Succeeded().Error.Contains("[distance-explains-little]"));
    }

    [FactNeeding("shared")]
    public void Londons_closures_of_2014_are_foretold_from_its_calls_of_2012()
    {
        string Stations(string when) => $"--existing {Shared($"london-closures/stations-{when}.csv")}";
        var affected = Table.Read("london-closures/affected-wards.csv").Rows.Select(row => row.Split(',')).ToList();
        var records = new InputFile(Here.Shared("incidents/london-closures/incidents-2012.csv.gz"))
        {
            Crs = "EPSG:4277",
        };
        Write("calls.csv", CallsIn([.. affected.Select(ward => ward[0])], records));

        Run(
                $"calibrate {Stations("before")} --incidents '{records.Path}' --incidents-crs {records.Crs} "
                    + "--incidents-seconds firstPumpTime -o ~fit"
            )
            .Succeeded();
        ILookup<string, double> MinutesByWard(string when)
        {
            Solve($"evaluate ~calls.csv --equal-demand {Stations(when)} --calibration ~fit/calibration.json");
            return AreaValues("minutes").ToLookup(call => call.Key.Split('-')[0], call => call.Value);
        }
        var before = MinutesByWard("before");
        var after = MinutesByWard("after");

        double Foretold(string[] ward) => 60 * (after[ward[0]].Average() - before[ward[0]].Average());
        double Off(string[] ward) => Math.Abs(Foretold(ward) - double.Parse(ward[^1]));
        double ByCalls(Func<string[], double> value) =>
            affected.Sum(ward => double.Parse(ward[^2]) * value(ward)) / affected.Sum(ward => double.Parse(ward[^2]));
        output.WriteLine($"Foretold {ByCalls(Foretold):F1} s, and {ByCalls(Off):F1} s off by ward");
        Assert.Equal(66, ByCalls(Foretold), 10.0);
        Assert.InRange(ByCalls(Off), 0, 22);
    }

    /// <summary>A table of the calls in some of London's wards, each with an id that starts with its ward's.</summary>
    private static string CallsIn(HashSet<string> wardCodes, InputFile records)
    {
        var run = new Running.Run(new(1, CancellationToken.None));
        var file = new InputFile(Here.Shared("incidents/london-closures/wards.zip"))
        {
            Id = "GSS_CODE",
            Where = [.. wardCodes.Select(code => $"GSS_CODE={code}")],
        };
        var wards = RegionReader.Read(new(file), new() { IsEqual = true }, run);
        var calls = IncidentReader.Read(new(records) { Seconds = "firstPumpTime" }, run).Calls;

        var lines = calls
            .Zip(CallAreas.Of(calls, wards, new(wards), run), (call, ward) => new { call, ward })
            .Where(pair => pair.ward != CallAreas.Outside)
            .Select(pair => $"{wards.Areas[pair.ward].Id}-{pair.call.Row},{pair.call.Longitude},{pair.call.Latitude}");
        return string.Join('\n', lines.Prepend("id,lon,lat"));
    }

    private static string Shared(string name) => $"'{Here.Shared($"incidents/{name}")}'";

    private void AssertAsGood(Figures foretold, Figures recorded, Figures plain)
    {
        output.WriteLine($"Recorded {recorded}; foretold {foretold}");
        Assert.Equal(recorded.Mean, foretold.Mean, Math.Abs(plain.Mean - recorded.Mean) + 0.03 * recorded.Mean);
        Assert.Equal(recorded.Percent, foretold.Percent, Math.Abs(plain.Percent - recorded.Percent) + 3);
    }

    /// <summary>
    /// What a calibration on the earlier half gives for the later: all of it, its nearest third and its farthest.
    /// </summary>
    private Figures[] Foretell(Table table, IEnumerable<Call> calls, string stations, string clock, string positions)
    {
        var rows = calls
            .Where(call => call.Minutes is > 0 and <= 60)
            .OrderBy(call => call.Start)
            .Select(call => call.Row)
            .ToArray();
        Write("earlier.csv", string.Join('\n', rows[..(rows.Length / 2)].Prepend(table.Header)));
        Write("later.csv", string.Join('\n', rows[(rows.Length / 2)..].Prepend(table.Header)));
        string Positions(string prefix) => string.Join(' ', positions.Split(';').Select(option => prefix + option));

        Run($"calibrate {stations} --incidents ~earlier.csv {Positions("--incidents-")} {clock} -o ~fit").Succeeded();
        Solve($"evaluate ~later.csv {Positions("--")} --equal-demand {stations} --calibration ~fit/calibration.json");

        var later = Layer("assignments").OrderBy(call => (double)call["minutes"]).ToArray();
        var third = later.Length / 3;
        return [Figures.Of(later), Figures.Of(later[..third]), Figures.Of(later[^third..])];
    }

    private sealed record Call(string Row, DateTime Start, double Minutes)
    {
        public static Call Between(string row, DateTime start, DateTime end) =>
            new(row, start, (end - start).TotalMinutes);
    }

    private sealed record Figures(double Mean, double Percent)
    {
        public static Figures Of(JsonNode[] calls) =>
            new(
                calls.Average(call => (double)call["minutes"]),
                calls.Average(call => (double)call["within_target_percent"])
            );

        public override string ToString() => $"{Mean:F2}, {Percent:F1}%";
    }

    /// <summary>A table with no quotation marks in the columns that are asked for.</summary>
    private sealed record Table(string Header, string[] Rows)
    {
        private readonly string[] fields = Header.Split(',');

        public static Table Read(string name)
        {
            using var file = File.OpenRead(Here.Shared($"incidents/{name}"));
            var isPacked = Path.GetExtension(name) == ".gz";
            using var reader = new StreamReader(isPacked ? new GZipStream(file, CompressionMode.Decompress) : file);
            var lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
            return new(lines[0], lines[1..]);
        }

        public string Cell(string row, string field) => row.Split(',')[Array.IndexOf(fields, field)];
    }
}
