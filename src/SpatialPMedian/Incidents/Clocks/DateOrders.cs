namespace SpatialPMedian.Incidents.Clocks;

/// <summary>Settles the order of day and month for each column of a file, or asks for it.</summary>
internal static class DateOrders
{
    /// <param name="columns">
    /// The file's stamps. One that leaves the order open follows the others, if they agree.
    /// </param>
    /// <param name="given">The order that the user gave.</param>
    /// <param name="fileName">For messages.</param>
    public static void Settle(IReadOnlyList<StampColumn> columns, DateOrder? given, string fileName)
    {
        var shown = columns.Select(column => column.Dates.Order).OfType<DateOrder>().Distinct().ToList();
        var otherwise = given ?? (shown.Count == 1 ? shown[0] : null);

        foreach (var column in columns)
        {
            var dates = column.Dates;
            if (dates.IsMixed)
                throw Mixed(column, fileName);
            if (given is { } stated && dates.Order is { } own && own != stated)
                throw Contradicted(column, stated, fileName);
            if (dates.IsOpen && otherwise is null)
                throw Open(column, fileName);

            column.Settle(dates.Order ?? otherwise ?? DateOrder.Dmy);
        }
    }

    private static BadInputException Mixed(StampColumn column, string fileName) =>
        new(
            $"In {fileName}, {column.Name} has dates with the day first, such as "
                + $"{Words.Quote(column.Dates.DayFirstExample!)}, and others with the month first, such as "
                + $"{Words.Quote(column.Dates.MonthFirstExample!)}. Export the records again with one form of date."
        );

    private static BadInputException Contradicted(StampColumn column, DateOrder given, string fileName)
    {
        var example = given == DateOrder.Dmy ? column.Dates.MonthFirstExample : column.Dates.DayFirstExample;
        return new(
            $"In {fileName}, {column.Name} has dates such as {Words.Quote(example!)}, which can't be "
                + $"{Words.Lower(given)}. Leave out --incidents-dates."
        );
    }

    private static BadInputException Open(StampColumn column, string fileName) =>
        new(
            $"In {fileName}, no date in {column.Name} shows whether {Words.Quote(column.Dates.OpenExample!)} has the "
                + "day or the month first. Give --incidents-dates dmy for the day, "
                + "or --incidents-dates mdy for the month."
        );
}
