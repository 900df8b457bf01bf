namespace SpatialPMedian.Incidents.Clocks;

/// <summary>
/// The stamps of one column, or of a pair as DATE,TIME. Cells are added as they are read, and what one cell leaves
/// open is then settled once for them all: the order of day and month, and what a bare number for a time counts.
/// </summary>
/// <param name="name">The column's name or names, for messages.</param>
/// <param name="rowCount">The cells to make room for.</param>
internal sealed class StampColumn(string name, int rowCount = 0)
{
    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;
    private readonly List<WrittenStamp> cells = new(rowCount);
    private readonly DateEvidence dates = new();
    private DateOrder order;
    private int largestBareTime;
    private bool areBareTimesClockLike = true;

    public string Name => name;

    public DateEvidence Dates => dates;

    public void Add(object? cell) => Add(StampParser.Parse(cell), cell);

    public void Add(object? date, object? time) => Add(StampParser.Parse(date).At(StampParser.ParseTime(time)), date);

    /// <summary>To be called after the last cell is added, and before any is read.</summary>
    public void Settle(DateOrder settled) => order = settled;

    /// <summary>True where the cell is empty, or holds the dummy date that a database writes for none.</summary>
    public bool IsBlank(int row) => cells[row].IsBlank || (IsDummy(cells[row]) && cells[row].Time == 0);

    /// <summary>The stamp, or null where the cell is blank or can't be read.</summary>
    public Stamp? Read(int row)
    {
        var cell = cells[row];
        if (cell.IsUnreadable || IsBlank(row))
            return null;

        var hasDate = cell.DateForm != DateForm.None && !IsDummy(cell);
        var day = hasDate ? DayOf(cell) : null;
        var milliseconds = cell.TimeForm == TimeForm.Bare ? BareMilliseconds(cell.Time) : cell.Time;
        if ((hasDate && day is null) || milliseconds is null)
            return null;

        return new(day, milliseconds.Value / 60_000.0, cell.OffsetMinutes)
        {
            IsHourAlone = cell.TimeForm == TimeForm.Bare && largestBareTime <= 24,
        };
    }

    private void Add(WrittenStamp stamp, object? dateCell)
    {
        cells.Add(stamp);
        if (stamp.DateForm == DateForm.Open && !IsDummy(stamp))
            dates.Add(stamp, dateCell);
        if (stamp.TimeForm == TimeForm.Bare)
        {
            largestBareTime = Math.Max(largestBareTime, stamp.Time);
            areBareTimesClockLike &= stamp.Time % 100 < 60;
        }
    }

    // Excel's times are on 31 December 1899, SQL Server's on 1 January 1900, and 9999 stands for "not yet".
    private static bool IsDummy(WrittenStamp cell) =>
        cell.DateForm != DateForm.None
        && (cell.Year is (> 99 and <= 1970) or > 2200 || cell is { DateForm: DateForm.Settled, First: 0, Second: 0 });

    private int? BareMilliseconds(int number) =>
        largestBareTime switch
        {
            <= 24 => number * 3_600_000,
            <= 2400 => NumericStamps.Milliseconds(number * 100),
            <= 86_400 when !areBareTimesClockLike => number * 1000,
            _ => NumericStamps.Milliseconds(number),
        };

    private int? DayOf(WrittenStamp cell)
    {
        if (cell.DateForm == DateForm.Open && cell.Year <= 99 && dates.IsYearFirst)
            return DayOf(year: cell.First, month: cell.Second, day: cell.Year);

        var isDayFirst = cell.DateForm == DateForm.Open && order == DateOrder.Dmy;
        return isDayFirst ? DayOf(cell.Year, cell.Second, cell.First) : DayOf(cell.Year, cell.First, cell.Second);
    }

    private static int? DayOf(int year, int month, int day)
    {
        if (year <= 99)
            year += year < 70 ? 2000 : 1900;
        if (month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;

        return new DateOnly(year, month, day).DayNumber - EpochDay;
    }
}
