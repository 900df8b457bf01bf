using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Incidents;

/// <summary>Reads a service's records as its dispatch system exports them. A bad row is counted, and stops nothing.</summary>
internal static class IncidentReader
{
    /// <summary>Up to an hour is believed; and where responses are slow, up to five times the usual one.</summary>
    private const double BelievedMinutes = 60;
    private const double BelievedMedians = 5;

    public static Records Read(IncidentSettings settings, Run run) =>
        Read(settings, LayerReader.Read(SourceOf(settings), Wanted.Places, run), run);

    /// <summary>For rows that have been read already, and given their positions.</summary>
    public static Records Read(IncidentSettings settings, Layer layer, Run run)
    {
        if (layer.Features.Count == 0)
            throw new BadInputException($"{layer.Source.Name} has a header but no rows. Export the records again.");

        var guess = new ColumnGuess(layer);
        if (!settings.NamesAClock)
            throw NoClock(layer, guess);

        var clocks = new RowClocks(settings, layer, guess.Start);
        var rows = ReadRows(layer, settings, clocks, run);
        var medianMinutes = MedianMinutes(rows);
        if (clocks.IsPlainNumbers)
            RecordChecks.CheckUnit(settings, layer.Source.Name, medianMinutes);

        var firstUnreadable = rows.Where(row => row.Times.IsUnreadable).Min(row => (int?)row.Row);
        var longest = double.MaxNumber(BelievedMinutes, BelievedMedians * medianMinutes);
        var grouping = new CallGrouping(longest);
        grouping.AddAll(rows);

        var calls = grouping.Calls();
        var records = new Records(layer.Source.Name, calls, grouping.Vehicles)
        {
            RowCount = rows.Length,
            LeftOut = grouping.LeftOut,
            Clock = clocks.Clock,
            LongestBelievedMinutes = longest,
            StepMinutes = AreWholeMinutes(calls) ? 1 : 0,
        };
        RecordChecks.CheckTimes(records, firstUnreadable, run);
        if (settings.Call is null)
            RecordChecks.CheckRepeats(records, guess.Call, run);
        return records;
    }

    private static Source SourceOf(IncidentSettings settings)
    {
        string?[] stamps = [settings.Start, settings.Arrived, settings.Cleared];
        var stampFields = stamps.OfType<string>().SelectMany(names => names.Split(','));
        return new(settings.File, "incidents")
        {
            Expected = [settings.Minutes, settings.Seconds, settings.Call, .. stamps, .. stampFields],
            MayBeWanted = settings.Start is null ? ColumnGuess.MayDateCalls : null,
            Keeping = Keeping.ExpectedOnly,
            ForgivesBadPositions = true,
        };
    }

    private static VehicleRow[] ReadRows(Layer layer, IncidentSettings settings, RowClocks clocks, Run run)
    {
        var positions = PositionsOf(layer, run);
        int? callField = settings.Call is null ? null : layer.Field(settings.Call, "--incidents-call");
        var firstRows = new Dictionary<string, int>();
        var rows = new VehicleRow[layer.Features.Count];
        for (var index = 0; index < rows.Length; index++)
        {
            var feature = layer.Features[index];
            var id = callField is { } field ? feature.Text(field) : "";
            var callNumber = id.Length == 0 || firstRows.TryAdd(id, index) ? index : firstRows[id];

            // A blank position is often stored as 0, 0, in files with their own geometry too.
            var point = positions[index] is { X: 0, Y: 0 } || feature.IsRagged ? null : positions[index];
            rows[index] = new(feature.Row, callNumber, point?.X ?? double.NaN, point?.Y ?? double.NaN, default);
            clocks.Add(feature);
        }

        clocks.Settle(run);
        for (var index = 0; index < rows.Length; index++)
            rows[index] = rows[index] with { Times = clocks.Read(index) };
        return rows;
    }

    private static PointList PositionsOf(Layer layer, Run run)
    {
        var positions = Georeferencing.Positions(layer, run);
        if (positions.Known.Any())
            return positions;

        throw new BadInputException(
            $"{layer.Source.Name} has no positions. Name its coordinate columns with {layer.Source.Option("xy")} X,Y, "
                + $"or the one column that holds both. {layer.FieldList}"
        );
    }

    private static double MedianMinutes(VehicleRow[] rows)
    {
        var minutes = rows.Select(row => row.Vehicle.MinutesToArrive).Where(time => time > 0).ToArray();
        Array.Sort(minutes);
        return minutes.Length > 0 ? minutes[minutes.Length / 2] : double.NaN;
    }

    private static bool AreWholeMinutes(Call[] calls) =>
        calls.Count(call => double.IsInteger(call.Minutes)) > 0.9 * calls.Count(call => call.IsTimed);

    private static BadInputException NoClock(Layer layer, ColumnGuess guess)
    {
        var mend = guess.Settings() is { } likely
            ? $"These look right: {ColumnGuess.AsOptions(likely)}"
            : layer.FieldList;
        return new(
            $"Say where {layer.Source.Name} holds the recorded time: in --incidents-seconds FIELD, in "
                + $"--incidents-minutes FIELD, or from --incidents-start FIELD to --incidents-arrived FIELD. {mend}"
        );
    }
}
