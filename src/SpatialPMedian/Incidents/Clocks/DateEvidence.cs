namespace SpatialPMedian.Incidents.Clocks;

/// <summary>What a column's dates such as 03/04/2024 show, taken together, about the order of their parts.</summary>
internal sealed class DateEvidence
{
    /// <summary>
    /// Dates the other way round are slips of typing while there are this many times more against them.
    /// </summary>
    private const int Overwhelming = 100;

    private readonly HashSet<int> firstParts = [];
    private readonly HashSet<int> shortYears = [];
    private int dayFirstCount;
    private int monthFirstCount;

    /// <summary>A date that can only be day first.</summary>
    public string? DayFirstExample { get; private set; }

    public string? MonthFirstExample { get; private set; }

    /// <summary>A date that is one day or another, by the order.</summary>
    public string? OpenExample { get; private set; }

    /// <summary>
    /// True for dates such as 24-03-17, whose supposed years take more values than their supposed days.
    /// </summary>
    public bool IsYearFirst => shortYears.Count >= 12 && shortYears.Count > firstParts.Count && shortYears.Max() <= 31;

    public bool IsMixed => !IsYearFirst && Order is null && dayFirstCount > 0 && monthFirstCount > 0;

    /// <summary>True where the order matters, and no date shows it.</summary>
    public bool IsOpen => !IsYearFirst && OpenExample is not null && dayFirstCount == 0 && monthFirstCount == 0;

    /// <summary>The order that the dates show, if they do.</summary>
    public DateOrder? Order
    {
        get
        {
            if (IsYearFirst)
                return null;
            if (dayFirstCount > (long)Overwhelming * monthFirstCount)
                return DateOrder.Dmy;
            return monthFirstCount > (long)Overwhelming * dayFirstCount ? DateOrder.Mdy : null;
        }
    }

    public void Add(WrittenStamp date, object? cell)
    {
        if (date.Year <= 99)
        {
            shortYears.Add(date.Year);
            firstParts.Add(date.First);
        }

        if (date.First is > 12 and <= 31 && date.Second <= 12)
        {
            dayFirstCount++;
            DayFirstExample ??= $"{cell}";
        }
        else if (date.Second is > 12 and <= 31 && date.First <= 12)
        {
            monthFirstCount++;
            MonthFirstExample ??= $"{cell}";
        }
        else if (date.First != date.Second && date is { First: <= 12, Second: <= 12 })
        {
            OpenExample ??= $"{cell}";
        }
    }
}
