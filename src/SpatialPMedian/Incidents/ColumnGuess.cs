using System.Text.RegularExpressions;
using SpatialPMedian.Incidents.Clocks;
using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Incidents;

/// <summary>
/// Recognises a table of incident records by the names of its columns and what a sample of its cells hold. Which clock
/// a service is judged by is the user's to say, so the guess is offered, and never used to time a call.
/// </summary>
internal sealed partial class ColumnGuess
{
    // The likelier names come first.
    private static readonly string[] StartNames = ["dispatch", "mobili", "assign", "alarm", "alert", "notif", "paged"];
    private static readonly string[] CallTimeNames = ["receiv", "call", "creat", "incident", "start", "date", "time"];
    private static readonly string[] ArrivalNames = ["onscene", "atscene", "arriv", "scene", "attend", "onsite"];
    private static readonly string[] ClearNames = ["avail", "clear", "inservice", "free", "close", "complet", "finish"];
    private static readonly string[] DurationNames = ["attendance", "response", "resp", "pump", "arriv", "travel"];

    private readonly Layer layer;
    private readonly List<Feature> sample;
    private readonly List<int> dates;
    private readonly List<int> timesOfDay;

    public ColumnGuess(Layer layer)
    {
        this.layer = layer;
        // Only a file's first rows are sure to have been kept whole.
        sample = [.. layer.Unfiltered.Take(RowStore.EvidenceRows)];
        dates = [.. Fields.Where(HoldsDates)];
        timesOfDay = [.. Fields.Where(HoldsTimesOfDay)];
    }

    /// <summary>The stamp that best dates a call, as an option would name it.</summary>
    public string? Start => Stamp([.. StartNames, .. CallTimeNames], except: [.. ArrivalNames, .. ClearNames]);

    /// <summary>A field that is named like a call's id, and whose values come more than once.</summary>
    public string? Call => NameOf(Fields.Where(IsNamedLikeCallId).Where(Repeats));

    private IEnumerable<int> Fields => Enumerable.Range(0, layer.Fields.Count);

    /// <summary>How to read the table as records, or null where it has no recorded times.</summary>
    public IncidentSettings? Settings()
    {
        var settings = new IncidentSettings(layer.Source.File) { Start = Start };
        if (settings.Start is not null && Stamp(ArrivalNames, except: []) is { } arrived)
            return settings with { Arrived = arrived, Cleared = Stamp(ClearNames, except: []), Call = Call };

        foreach (var field in Named(Fields.Except(dates), DurationNames, except: []))
        {
            if (!TimeWord().IsMatch(Bare(field)) || Durations(field) is not { } usual)
                continue;

            settings = settings with { Call = Call };
            var name = layer.Fields[field];
            return usual > 45 ? settings with { Seconds = name } : settings with { Minutes = name };
        }
        return null;
    }

    /// <summary>The options that say how to read the table, as they must be typed.</summary>
    public static string AsOptions(IncidentSettings settings)
    {
        KeyValuePair<string, string?>[] options =
        [
            new("seconds", settings.Seconds),
            new("minutes", settings.Minutes),
            new("start", settings.Start),
            new("arrived", settings.Arrived),
            new("call", settings.Call),
        ];
        var given = options.Where(option => option.Value is not null);
        return string.Join(' ', given.Select(option => $"--incidents-{option.Key} {Shells.Argument(option.Value!)}"));
    }

    private string? Stamp(string[] names, string[] except)
    {
        foreach (var field in Named(dates.Concat(timesOfDay), names, except))
        {
            if (timesOfDay.Contains(field))
                return WithDate(field);
            if (Stamps(field).Any(stamp => stamp.Time > 0))
                return layer.Fields[field];

            var time = timesOfDay.Where(other => Stem(other) == Stem(field));
            return NameOf(time) is { } timeName ? $"{layer.Fields[field]},{timeName}" : layer.Fields[field];
        }
        return null;
    }

    private string WithDate(int time)
    {
        var date = NameOf(dates.Where(field => Stem(field) == Stem(time))) ?? NameOf(dates);
        return date is null ? layer.Fields[time] : $"{date},{layer.Fields[time]}";
    }

    private IEnumerable<int> Named(IEnumerable<int> fields, string[] names, string[] except)
    {
        var allowed = fields.Where(field => !except.Any(Bare(field).Contains) && !Elsewhere().IsMatch(Bare(field)));
        return names.SelectMany(name => allowed.Where(field => Bare(field).Contains(name)));
    }

    // Any number between 25,570 and 73,050 could be one of Excel's days, so numbers need a name that says so.
    private bool HoldsDates(int field) =>
        Mostly(field, stamp => stamp.DateForm != DateForm.None && stamp.Year is < 100 or > 1970)
        && (TimeWord().IsMatch(Bare(field)) || sample.Any(row => row.Text(field).AsSpan().ContainsAny("/-: ")));

    private bool HoldsTimesOfDay(int field) =>
        !dates.Contains(field)
        && sample.Any(row => row.Text(field).Contains(':'))
        && Mostly(field, stamp => stamp.TimeForm != TimeForm.None)
        && Stamps(field).Count(stamp => stamp.Time > 6 * 3_600_000) > 0.3 * Stamps(field).Count()
        && Stamps(field).Any(stamp => stamp.Time > 12 * 3_600_000);

    private bool Mostly(int field, Func<WrittenStamp, bool> isRight)
    {
        const int EnoughCells = 200;
        var stamps = Stamps(field).Take(EnoughCells).ToList();
        return stamps.Count > 0 && stamps.Count(isRight) >= 0.8 * stamps.Count;
    }

    private IEnumerable<WrittenStamp> Stamps(int field) =>
        sample.Select(row => StampParser.Parse(row[field])).Where(stamp => !stamp.IsBlank);

    /// <summary>The usual value, if the field holds what could be response times in minutes or seconds.</summary>
    private double? Durations(int field)
    {
        var column = new DurationColumn(isSeconds: false, layer.Source.File.DecimalMark);
        sample.ForEach(row => column.Add(row[field]));
        var values = sample.Select((_, row) => column.Read(row)).OfType<double>().Order().ToList();
        if (values.Count < 0.3 * sample.Count || values.Count == 0 || timesOfDay.Contains(field))
            return null;

        var median = values[values.Count / 2];
        return median is >= 1 and <= 3600 ? median : null;
    }

    private bool IsNamedLikeCallId(int field) => CallId().IsMatch(Bare(field));

    private bool Repeats(int field)
    {
        var ids = sample.Select(row => row.Text(field)).Where(id => id.Length > 0).ToList();
        var distinct = ids.Distinct().Count();
        return distinct < 0.98 * ids.Count && distinct > 0.1 * ids.Count;
    }

    private string? NameOf(IEnumerable<int> fields) => fields.Select(field => layer.Fields[field]).FirstOrDefault();

    private string Bare(int field) => Words.Bare(layer.Fields[field]);

    /// <summary>What DateOfCall and TimeOfCall have in common.</summary>
    private string Stem(int field) => Bare(field).Replace("date", "").Replace("time", "");

    [GeneratedRegex("time|date|stamp|dttm|sec|min|duration")]
    private static partial Regex TimeWord();

    [GeneratedRegex("hosp|dest|transport|^second|last")]
    private static partial Regex Elsewhere();

    [GeneratedRegex(
        "^(?:.*(?:call|incident|event|cad|inci|case|run).*(?:number|num|no|nbr|nr|id|ref|key)|call|incident)$"
    )]
    private static partial Regex CallId();
}
