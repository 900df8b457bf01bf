using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace SpatialPMedian.Service.Web;

/// <summary>The standard's query parameters for the job list, as SQL whose parameters start at @2.</summary>
internal sealed class JobFilter
{
    public static readonly string[] Parameters =
    [
        "type",
        "processID",
        "status",
        "datetime",
        "minDuration",
        "maxDuration",
        "limit",
        "offset",
    ];

    private const int MostChoices = 20;

    private readonly IQueryCollection query;
    private readonly List<string> terms = ["1 = 1"];
    private readonly List<object> values = [];

    public JobFilter(IQueryCollection query)
    {
        this.query = query;
        AddChoices("type", "'process'");
        AddChoices("processID", "process");
        AddChoices("status", "status");
        AddDuration("minDuration", ">=");
        AddDuration("maxDuration", "<=");
        AddPeriod();
    }

    public string Sql => string.Join(" AND ", terms);

    public object[] Values => [.. values];

    public static int Whole(IQueryCollection query, string name, int fallback, int least)
    {
        if (!query.ContainsKey(name))
            return fallback;
        if (!int.TryParse(query[name], out var number) || number < least)
            throw new ProblemException(400, $"{name} must be a whole number from {least}.");

        return number;
    }

    private void AddChoices(string name, string column)
    {
        if (!query.ContainsKey(name))
            return;

        var choices = query[name].ToString().Split(',').Take(MostChoices);
        var parameters = string.Join(", ", choices.Select(text => Parameter(Words.Printable(text))));
        terms.Add($"{column} IN ({parameters})");
    }

    private void AddDuration(string name, string comparison)
    {
        if (!query.ContainsKey(name))
            return;

        double seconds = Whole(query, name, fallback: 0, least: 0);
        terms.Add($"coalesce(finished, now) - started {comparison} {Parameter(seconds)}");
    }

    // One time stands for both ends. Statuses show milliseconds, so the last one is taken whole.
    private void AddPeriod()
    {
        var ends = query["datetime"].ToString().Split('/');
        if (SecondsOf(ends[0]) is { } from)
            terms.Add($"created >= {Parameter(from)}");
        if (SecondsOf(ends[^1]) is { } to)
            terms.Add($"created < {Parameter(to + 0.001)}");
    }

    private string Parameter(object value)
    {
        values.Add(value);
        return $"@{values.Count + 1}";
    }

    /// <summary>Seconds since 1970, or null for an open end.</summary>
    private static double? SecondsOf(string text)
    {
        if (text is "" or "..")
            return null;
        if (!DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
            throw NotATime();

        return (time - DateTimeOffset.UnixEpoch).TotalSeconds;
    }

    private static ProblemException NotATime() =>
        new(
            400,
            "datetime must be a time such as 2030-01-31T12:00:00Z, or two with a slash between them, "
                + "either of which may be \"..\"."
        );
}
