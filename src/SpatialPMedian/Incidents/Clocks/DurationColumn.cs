using System.Text.RegularExpressions;
using SpatialPMedian.Input.Tables;

namespace SpatialPMedian.Incidents.Clocks;

/// <summary>
/// Recorded times that are held as durations: numbers in the column's unit, or 0:05:12, 5:12, PT5M12S or 5m 12s, which
/// carry their own. Cells are added as they are read, and what one cell leaves open is settled once for them all.
/// </summary>
/// <param name="isSeconds">True where a plain number counts seconds, and false where it counts minutes.</param>
/// <param name="givenMark">The decimal mark, where the user gave it.</param>
internal sealed partial class DurationColumn(bool isSeconds, DecimalMark? givenMark)
{
    private readonly List<double> values = [];
    private readonly List<Form> forms = [];
    private readonly int[] counts = new int[Enum.GetValues<Form>().Length];
    private DecimalMark? shownMark;
    private int pairsUnderOne;
    private int triplesOfWholeHoursAndMinutes;

    private enum Form : byte
    {
        Blank,
        Unreadable,

        /// <summary>The value is in the column's unit.</summary>
        Number,

        /// <summary>1,234, whose value is held as 1.234.</summary>
        OpenComma,

        /// <summary>1.234, held likewise.</summary>
        OpenPoint,

        /// <summary>5:12, held as 312.</summary>
        Pair,

        /// <summary>0:05:12, in seconds.</summary>
        Triple,

        /// <summary>With its units named, in seconds.</summary>
        Named,
    }

    /// <summary>True where most values are plain numbers, so that the unit rests on the user's word.</summary>
    public bool IsPlainNumbers =>
        Count(Form.Number) + Count(Form.OpenComma) + Count(Form.OpenPoint)
        > Count(Form.Pair) + Count(Form.Triple) + Count(Form.Named);

    public void Add(object? cell)
    {
        var parsed = cell switch
        {
            null or double.NaN => new(Form.Blank),
            long whole => OfNumber(whole),
            double number => OfNumber(number),
            _ => OfText(cell.ToString()!.Trim()),
        };
        forms.Add(parsed.Form);
        values.Add(parsed.Value);
        counts[(int)parsed.Form]++;
    }

    public bool IsBlank(int row) => forms[row] == Form.Blank;

    /// <summary>The minutes, or null where the cell is blank or can't be read.</summary>
    public double? Read(int row)
    {
        var value = values[row];
        var perMinute = isSeconds ? 60.0 : 1;
        return forms[row] switch
        {
            Form.Number => value / perMinute,
            Form.OpenComma => (IsDecimal(DecimalMark.Comma) ? value : Math.Round(value * 1000)) / perMinute,
            Form.OpenPoint => (IsDecimal(DecimalMark.Point) ? value : Math.Round(value * 1000)) / perMinute,
            // Few calls are reached in under a minute, so a column of 0:05 and 0:12 is hours and minutes.
            Form.Pair => 2 * pairsUnderOne > Count(Form.Pair) ? value : value / 60,
            // Excel takes 5:12 for five hours, and saves it as 05:12:00.
            Form.Triple => triplesOfWholeHoursAndMinutes > 0.9 * Count(Form.Triple) ? value / 3600 : value / 60,
            Form.Named => value / 60,
            _ => null,
        };
    }

    private int Count(Form form) => counts[(int)form];

    // With nothing else to go by: 1,234 seconds is a slow call and 1.234 none, while 1,234 minutes is none.
    private bool IsDecimal(DecimalMark mark) => (givenMark ?? shownMark) is { } known ? known == mark : !isSeconds;

    private static Parsed OfNumber(double number) =>
        double.IsFinite(number) ? new(Form.Number, number) : new(Form.Unreadable);

    private Parsed OfText(string text)
    {
        if (Numerals.IsMissingMark(text) || text == "NaT")
            return new(Form.Blank);
        if (text.Contains(':'))
            return OfClock(text);
        if (Numerals.IsAmbiguous(text))
            return new(text[^4] == ',' ? Form.OpenComma : Form.OpenPoint, Decimal(text));

        var ownMark = Numerals.MarkOf(text);
        shownMark ??= ownMark;
        return Numerals.Parse(text, ownMark ?? DecimalMark.Point) is { } number ? OfNumber(number) : OfNamedUnits(text);
    }

    private Parsed OfClock(string text)
    {
        var match = Clock().Match(text);
        if (!match.Success)
            return new(Form.Unreadable);

        var sign = text[0] == '-' ? -1 : 1;
        var firstTwo = Part(match, "first") * 60 + Part(match, "second");
        if (!match.Groups["third"].Success)
        {
            pairsUnderOne += firstTwo < 60 ? 1 : 0;
            return new(Form.Pair, sign * firstTwo);
        }

        var seconds = Part(match, "days") * 86_400 + firstTwo * 60 + Part(match, "third");
        triplesOfWholeHoursAndMinutes += seconds >= 3600 && seconds % 60 == 0 ? 1 : 0;
        return new(Form.Triple, sign * seconds);
    }

    private static Parsed OfNamedUnits(string text)
    {
        var match = NamedUnits().Match(text);
        if (!match.Success || !text.Any(char.IsAsciiDigit))
            return new(Form.Unreadable);

        var hours = Part(match, "days") * 24 + Part(match, "hours");
        return new(Form.Named, (hours * 60 + Part(match, "minutes")) * 60 + Part(match, "seconds"));
    }

    private static double Part(Match match, string name) =>
        match.Groups[name].Success ? Decimal(match.Groups[name].Value) : 0;

    private static double Decimal(string text) =>
        Numerals.Parse(text.Replace(',', '.'), DecimalMark.Point) ?? double.NaN;

    // Before the clock may stand the dummy date of a spreadsheet's time, or days as .NET and pandas write them.
    [GeneratedRegex(
        @"^-?(?:(?:1899-12-3[01]|1900-01-01|1904-01-01|1970-01-01)[T ]|(?<days>[0-9]{1,4})(?:\.| days?,? \+?))?"
            + @"(?<first>[0-9]{1,4}):(?<second>[0-5]?[0-9](?:[.,][0-9]+)?)(?::(?<third>[0-5]?[0-9](?:[.,][0-9]+)?))?Z?$"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"^(?:P(?:(?<days>[0-9]{1,4})D)?T)?(?:(?<hours>[0-9]{1,4}) ?h[a-z]*\.? ?)?"
            + @"(?:(?<minutes>[0-9]{1,6}(?:[.,][0-9]+)?) ?(?:m|min[a-z]*)\.? ?)?"
            + @"(?:(?<seconds>[0-9]{1,6}(?:[.,][0-9]+)?) ?s[a-z]*\.?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamedUnits();

    private readonly record struct Parsed(Form Form, double Value = 0);
}
