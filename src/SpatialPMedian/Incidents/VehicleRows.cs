using System.IO.Hashing;
using System.Runtime.InteropServices;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Incidents;

/// <summary>One row of the records, read.</summary>
/// <param name="Row">Its number in the file.</param>
/// <param name="CallKey">The same for all the rows that have one call's id.</param>
/// <param name="Longitude">NaN where it has no position.</param>
/// <param name="Latitude">In degrees.</param>
/// <param name="Times">What its clocks say.</param>
internal readonly record struct VehicleRow(int Row, long CallKey, double Longitude, double Latitude, RowTimes Times)
{
    public Dispatch Vehicle => Times.Vehicle;
}

/// <summary>A table's rows as numbers. It keeps nothing of the table, whose text takes far more memory.</summary>
/// <param name="FileName">For messages.</param>
/// <param name="Rows">In the file's order.</param>
/// <param name="Clock">What is timed, for people.</param>
/// <param name="IsPlainNumbers">True where the unit of the times rests on the user's word.</param>
/// <param name="LikelyCallField">A field that looks like a call's id, and has repeats.</param>
internal sealed record VehicleRows(
    string FileName,
    VehicleRow[] Rows,
    string Clock,
    bool IsPlainNumbers,
    string? LikelyCallField
)
{
    public static VehicleRows Read(IncidentSettings settings, Run run) =>
        Of(settings, LayerReader.Read(SourceOf(settings), Wanted.Places, run), run);

    public static VehicleRows Of(IncidentSettings settings, Layer layer, Run run)
    {
        if (layer.Features.Count == 0)
            throw new BadInputException($"{layer.Source.Name} has a header but no rows. Export the records again.");

        var guess = new ColumnGuess(layer);
        if (!settings.NamesAClock)
            throw NoClock(layer, guess);

        var clocks = new RowClocks(settings, layer, guess.Start);
        int? callField = settings.Call is null ? null : layer.Field(settings.Call, "--incidents-call");
        var positions = PositionsOf(layer, run);
        var rows = new VehicleRow[layer.Features.Count];
        for (var index = 0; index < rows.Length; index++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var feature = layer.Features[index];
            var key = KeyOf(callField is { } field ? feature.Text(field) : "", index);

            // A blank position is often stored as 0, 0, in files with their own geometry too.
            var point = positions[index] is { X: 0, Y: 0 } || feature.IsRagged ? null : positions[index];
            rows[index] = new(feature.Row, key, point?.X ?? double.NaN, point?.Y ?? double.NaN, default);
            clocks.Add(feature);
        }

        clocks.Settle(run);
        for (var index = 0; index < rows.Length; index++)
            rows[index] = rows[index] with { Times = clocks.Read(index) };
        return new(layer.Source.Name, rows, clocks.Clock, clocks.IsPlainNumbers, guess.Call);
    }

    // An id is held as 63 bits of its hash, which two of a million share in one file in twenty million. A row with no
    // id is a call of its own.
    private static long KeyOf(string id, int index) =>
        Numerals.IsMissingMark(id) && !IsOneLetter(id)
            ? index
            : (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan())) | long.MinValue;

    // Census tables mark a missing figure with a letter such as C, but a call may be called so.
    private static bool IsOneLetter(string id) => id.Length == 1 && char.IsLetter(id[0]);

    private static Source SourceOf(IncidentSettings settings)
    {
        string?[] stamps = [settings.Start, settings.Arrived, settings.Cleared];
        var stampFields = stamps.OfType<string>().SelectMany(names => names.Split(','));
        return new(settings.File, "incidents")
        {
            Expected = [settings.Minutes, settings.Seconds, settings.Call, .. stamps, .. stampFields],
            AlsoWanted = settings.Start is null ? LikelyStartFields : null,
            Keeping = Keeping.ExpectedOnly,
            ForgivesBadPositions = true,
        };
    }

    private static IEnumerable<int> LikelyStartFields(Layer firstRows)
    {
        var start = StampFields.Find(firstRows, new ColumnGuess(firstRows).Start, "--incidents-start");
        return new[] { start?.Date, start?.Time }.OfType<int>();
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
