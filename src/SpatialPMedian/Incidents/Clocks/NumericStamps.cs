namespace SpatialPMedian.Incidents.Clocks;

/// <summary>
/// Stamps that are one number. For the years in which records were kept, the forms' ranges don't overlap.
/// </summary>
internal static class NumericStamps
{
    private const int SecondsPerDay = 86_400;
    private static readonly DateTime ExcelEpoch = new(1899, 12, 30);

    public static WrittenStamp Of(double number) =>
        number switch
        {
            >= 0 and <= 2400 => TimeOf(number),
            >= 25_570 and < 73_050 => WrittenStamp.Of(ExcelEpoch.AddSeconds(Math.Round(number * SecondsPerDay))),
            >= 1900_01_01 and < 2100_01_01 => Compact((long)number, hhmmss: 0),
            >= 1900_01_01_0000 and < 2100_01_01_0000 => Compact((long)number / 10_000, (long)number % 10_000 * 100),
            >= 1900_01_01_000000 and < 2100_01_01_000000 => Compact((long)number / 1_000_000, (long)number % 1_000_000),
            >= 3e8 and < 4.1e9 => SinceEpoch(number),
            >= 3e11 and < 4.1e12 => SinceEpoch(number / 1e3),
            >= 3e14 and < 4.1e15 => SinceEpoch(number / 1e6),
            >= 3e17 and < 4.1e18 => SinceEpoch(number / 1e9),
            _ => WrittenStamp.Unreadable,
        };

    /// <summary>A number in a column that is known to hold times of day.</summary>
    public static WrittenStamp TimeOf(double number)
    {
        if (number is > 0 and < 1)
            return new() { TimeForm = TimeForm.Settled, Time = (int)Math.Round(number * SecondsPerDay) * 1000 };
        if (double.IsInteger(number) && number is >= 0 and <= 240_000)
            return new() { TimeForm = TimeForm.Bare, Time = (int)number };

        return number > 2400 ? Of(number) : WrittenStamp.Unreadable;
    }

    /// <summary>The milliseconds since midnight of a time written as 153312, or null if it is no time.</summary>
    public static int? Milliseconds(long hhmmss)
    {
        var hour = hhmmss / 10_000;
        var minute = hhmmss / 100 % 100;
        var second = hhmmss % 100;
        return hhmmss <= 240_000 && minute < 60 && second < 60
            ? (int)((hour * 60 + minute) * 60 + second) * 1000
            : null;
    }

    private static WrittenStamp SinceEpoch(double seconds) =>
        WrittenStamp.Of(DateTime.UnixEpoch.AddMilliseconds(Math.Round(seconds * 1000))) with
        {
            OffsetMinutes = 0,
        };

    private static WrittenStamp Compact(long yyyymmdd, long hhmmss)
    {
        if (Milliseconds(hhmmss) is not { } time)
            return WrittenStamp.Unreadable;

        return new()
        {
            DateForm = DateForm.Settled,
            Year = (short)(yyyymmdd / 10_000),
            First = (byte)(yyyymmdd / 100 % 100),
            Second = (byte)(yyyymmdd % 100),
            TimeForm = TimeForm.Settled,
            Time = time,
        };
    }
}
