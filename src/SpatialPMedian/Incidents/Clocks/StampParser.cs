using System.Globalization;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Incidents.Clocks;

/// <summary>
/// Reads one cell as a stamp. Exports write the same few parts in too many layouts to list, and DateTime.Parse guesses
/// the order of day and month cell by cell. So this walks the numbers and words, and gives each the part that its place
/// and the marks round it allow: three parts of a date, an hour with what follows it, AM or PM, and a zone.
/// </summary>
internal ref struct StampParser(ReadOnlySpan<char> text)
{
    private readonly ReadOnlySpan<char> text = text;
    private int at;
    private Number first;
    private Number second;
    private Number third;
    private int dateNumbers;
    private int? namedMonth;
    private int? milliseconds;
    private bool? isAfternoon;
    private int? offsetMinutes;

    private readonly int DateParts => dateNumbers + (namedMonth is null ? 0 : 1);

    /// <summary>A cell that should hold a date, with or without a time; or a time alone.</summary>
    public static WrittenStamp Parse(object? cell) => Parse(cell, NumericStamps.Of);

    /// <summary>
    /// A cell of the second column in DATE,TIME, where 43101 is a time and not Excel's New Year of 2018.
    /// </summary>
    public static WrittenStamp ParseTime(object? cell) =>
        Parse(cell is string text && IsDottedTime(text) ? text.Replace('.', ':') : cell, NumericStamps.TimeOf);

    // 15.33 or 15.33.12, as the Nordic countries and Italy write.
    private static bool IsDottedTime(string text) =>
        text.IndexOf('.') is 1 or 2 && text.Length - text.LastIndexOf('.') == 3 && text.Length <= 8;

    private static WrittenStamp Parse(object? cell, Func<double, WrittenStamp> fromNumber) =>
        cell switch
        {
            null or double.NaN => default,
            long whole => fromNumber(whole),
            double number => fromNumber(number),
            _ => ParseText(cell.ToString()!.Trim(), fromNumber),
        };

    private static WrittenStamp ParseText(string text, Func<double, WrittenStamp> fromNumber)
    {
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
            return Numerals.IsMissingMark(text) || text == "NaT" ? default : WrittenStamp.Unreadable;
        if (AsNumber(text) is { } number)
            return fromNumber(number);

        return new StampParser(text).Read();
    }

    private static double? AsNumber(string text)
    {
        // Some web services write /Date(1514764800000)/.
        if (text.StartsWith("/Date(", StringComparison.Ordinal))
            text = string.Concat(text[6..].TakeWhile(char.IsAsciiDigit));
        if (text.AsSpan().ContainsAny(":/ "))
            return null;

        var isNumber = double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out var number);
        return isNumber ? number : null;
    }

    private WrittenStamp Read()
    {
        while (at < text.Length)
        {
            var isUnderstood = true;
            if (char.IsAsciiDigit(text[at]))
                isUnderstood = ReadNumber();
            else if (char.IsLetter(text[at]))
                isUnderstood = ReadWord();
            else if (text[at] == '(' && milliseconds is not null)
                break; // JavaScript ends with the zone's full name in brackets.
            else
                at++;

            if (!isUnderstood)
                return WrittenStamp.Unreadable;
        }

        return WithTime(Date());
    }

    private bool ReadWord()
    {
        var start = at;
        while (char.IsLetter(Peek()))
            at++;
        var word = text[start..at];

        if (StampWords.Month(word) is { } month)
        {
            namedMonth = month;
            return true;
        }
        if (milliseconds is not null && StampWords.IsAfternoon(word) is { } half)
        {
            isAfternoon = half;
            return true;
        }
        if (StampWords.ZoneMinutes(word) is { } zone)
        {
            offsetMinutes = zone;
            return true;
        }

        var mayBeWeekday = start == 0;
        var mayBeZone = milliseconds is not null && word.Length is 3 or 4 && !word.ContainsAnyExceptInRange('A', 'Z');
        return mayBeWeekday || mayBeZone || StampWords.IsFiller(word);
    }

    private bool ReadNumber()
    {
        var before = at > 0 ? text[at - 1] : ' ';
        var number = Digits();

        var isSigned = before == '+' || (before == '-' && DateParts is 0 or 3);
        if (milliseconds is not null && isSigned)
            return ReadOffset(number, isBehind: before == '-');

        // In 01JAN19:00:15:23 the year too is followed by a colon.
        var isYearOfNamedMonth = char.IsLetter(before) && namedMonth is not null && DateParts == 2;
        var looksLikeHour = Peek() is ':' or 'h' && number.Length <= 2 && !isYearOfNamedMonth;
        if (DateParts == 3 || looksLikeHour)
            return milliseconds is null && ReadTime(number);

        return ReadDatePart(number);
    }

    private bool ReadDatePart(Number number)
    {
        if (number.Length == 8 && DateParts == 0)
        {
            first = new(number.Value / 10_000, 4);
            second = new(number.Value / 100 % 100, 2);
            third = new(number.Value % 100, 2);
            dateNumbers = 3;
            return true;
        }

        dateNumbers++;
        if (dateNumbers == 1)
            first = number;
        else if (dateNumbers == 2)
            second = number;
        else
            third = number;
        return number.Length is 1 or 2 or 4;
    }

    private bool ReadTime(Number hour)
    {
        if (hour.Length > 2)
        {
            milliseconds = NumericStamps.Milliseconds(hour.Length <= 4 ? hour.Value * 100 : hour.Value);
            return milliseconds is not null;
        }

        var minute = Following(":.h時时")?.Value ?? 0;
        var whole = Following(":.分")?.Value ?? 0;
        var fraction = Following(".,:") is { } digits ? digits.Value / Math.Pow(10, digits.Length) : 0;
        if (minute > 59 || whole > 59)
            return false;

        milliseconds = NumericStamps.Milliseconds(hour.Value * 10_000 + minute * 100 + whole) + (int)(fraction * 1000);
        return milliseconds is not null;
    }

    private bool ReadOffset(Number number, bool isBehind)
    {
        var hours = number.Length > 2 ? number.Value / 100 : number.Value;
        var minutes = number.Length > 2 ? number.Value % 100 : Following(":")?.Value ?? 0;
        if (hours > 14 || minutes > 59)
            return false;

        offsetMinutes = (int)(hours * 60 + minutes) * (isBehind ? -1 : 1);
        return true;
    }

    /// <summary>The next number, if just one of these marks stands before it.</summary>
    private Number? Following(string marks)
    {
        if (!marks.Contains(Peek()) || !char.IsAsciiDigit(Peek(1)))
            return null;

        at++;
        return Digits();
    }

    private Number Digits()
    {
        const int MostDigits = 12;
        var number = default(Number);
        for (; char.IsAsciiDigit(Peek()); at++)
        {
            if (number.Length < MostDigits)
                number = new(number.Value * 10 + (text[at] - '0'), number.Length + 1);
        }
        return number;
    }

    private readonly char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private readonly WrittenStamp Date()
    {
        if (DateParts == 0)
            return milliseconds is null ? WrittenStamp.Unreadable : default;
        if (DateParts != 3)
            return WrittenStamp.Unreadable;

        var isYearFirst = first.Length == 4;
        if (namedMonth is { } month)
        {
            return isYearFirst
                ? Dated(DateForm.Settled, first.Value, month, second.Value)
                : Dated(DateForm.Settled, second.Value, month, first.Value);
        }

        return isYearFirst
            ? Dated(DateForm.Settled, first.Value, second.Value, third.Value)
            : Dated(DateForm.Open, third.Value, first.Value, second.Value);
    }

    private static WrittenStamp Dated(DateForm form, long year, long first, long second) =>
        first > 99 || second > 99
            ? WrittenStamp.Unreadable
            : new()
            {
                DateForm = form,
                Year = (short)year,
                First = (byte)first,
                Second = (byte)second,
            };

    private readonly WrittenStamp WithTime(WrittenStamp date)
    {
        const int HalfDay = 12 * 3_600_000;
        if (date.IsUnreadable || milliseconds is not { } time)
            return date;

        // 12:15 AM is a quarter past midnight. Some exports write 15:33 PM, which needs no help.
        if (isAfternoon is { } isLate && time < HalfDay + 3_600_000)
            time = time % HalfDay + (isLate ? HalfDay : 0);

        return date with
        {
            TimeForm = TimeForm.Settled,
            Time = time,
            OffsetMinutes = (short?)offsetMinutes,
        };
    }

    private readonly record struct Number(long Value, int Length);
}
