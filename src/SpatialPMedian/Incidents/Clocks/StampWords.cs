namespace SpatialPMedian.Incidents.Clocks;

/// <summary>The words that stamps hold. Letter case never counts.</summary>
internal static class StampWords
{
    // English, then French, German, Dutch, Spanish, Portuguese, Italian and the Nordic languages where they differ.
    private static readonly string[] MonthNames =
    [
        "jan january janv janvier januar jän jänner januari ene enero janeiro gen gennaio",
        "feb february fév févr fevr février februar februari febrero fev fevereiro febbraio",
        "mar march mars mär märz mrz mrt maart marzo março marts",
        "apr april avr avril abr abril aprile",
        "may mai mei mayo maio mag maggio maj",
        "jun june juin juni junio junho giu giugno",
        "jul july juil juillet juli julio julho lug luglio",
        "aug august août aout augustus augusti ago agosto",
        "sep sept september septembre septiembre set setembro settembre",
        "oct october octobre okt oktober octubre out outubro ott ottobre",
        "nov november novembre noviembre novembro",
        "dec december déc décembre dez dezember dic diciembre dezembro dicembre des desember",
    ];

    // Only the difference between a zone's winter and summer names matters, so it is no harm that CST is China's too.
    private static readonly Dictionary<string, double> ZoneHours = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["BST"] = 1,
        ["WET"] = 0,
        ["WEST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["MEZ"] = 1,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["AST"] = -4,
        ["ADT"] = -3,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["CST"] = -6,
        ["CDT"] = -5,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
        ["AKST"] = -9,
        ["AKDT"] = -8,
        ["ACST"] = 9.5,
        ["ACDT"] = 10.5,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["NZST"] = 12,
        ["NZDT"] = 13,
    };

    private static readonly Dictionary<string, int> Months = MonthNames
        .SelectMany((names, index) => names.Split(' ').Select(name => KeyValuePair.Create(name, index + 1)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Fillers = new(
        "t at of de à um uhr kl hrs st nd rd th er m 年 月 日 分 秒 년 월 일".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static int? Month(ReadOnlySpan<char> word) =>
        Months.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var month) ? month : null;

    public static int? ZoneMinutes(ReadOnlySpan<char> word) =>
        ZoneHours.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var hours) ? (int)(hours * 60) : null;

    /// <summary>True for a word that only stands between the parts.</summary>
    public static bool IsFiller(ReadOnlySpan<char> word) =>
        Fillers.GetAlternateLookup<ReadOnlySpan<char>>().Contains(word);

    /// <summary>True for PM and false for AM. Of "p.m.", the p comes here and the m is a filler.</summary>
    public static bool? IsAfternoon(ReadOnlySpan<char> word) =>
        word switch
        {
            "PM" or "pm" or "Pm" or "P" or "p" => true,
            "AM" or "am" or "Am" or "A" or "a" => false,
            _ => null,
        };
}
