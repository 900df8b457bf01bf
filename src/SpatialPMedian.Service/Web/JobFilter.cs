using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace SpatialPMedian.Service.Web;

/// <summary>The standard's query parameters for the job list, as SQL whose parameters start at @2.</summary>
internal static class JobFilter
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

    public static (string Sql, object[] Values) Of(IQueryCollection query)
    {
        List<string> terms = ["1 = 1"];
        List<object> values = [];
        string Value(object value)
        {
            values.Add(value);
            return $"@{values.Count + 1}";
        }

        foreach (
            var (name, column) in new[] { ("type", "'process'"), ("processID", "process"), ("status", "status") }.Where(
                pair => query.ContainsKey(pair.Item1)
            )
        )
        {
            terms.Add(
                $"{column} IN ({string.Join(", ", query[name].ToString().Split(',').Take(20).Select(text => Value(Words.Printable(text))))})"
            );
        }

        foreach (
            var (name, test) in new[] { ("minDuration", ">="), ("maxDuration", "<=") }.Where(pair =>
                query.ContainsKey(pair.Item1)
            )
        )
        {
            terms.Add($"coalesce(finished, now) - started {test} {Value((double)Whole(query, name, 0, 0))}");
        }

        var ends = query["datetime"].ToString().Split('/');
        if (ends[0] is not ("" or ".."))
            terms.Add($"created >= {Value(Seconds(ends[0]))}");
        if (ends[^1] is not ("" or ".."))
            terms.Add($"created < {Value(Seconds(ends[^1]) + 0.001)}");
        return (string.Join(" AND ", terms), [.. values]);
    }

    public static int Whole(IQueryCollection query, string name, int fallback, int least) =>
        !query.ContainsKey(name) ? fallback
        : int.TryParse(query[name], out var number) && number >= least ? number
        : throw new ProblemException(400, $"{name} must be a whole number from {least}.");

    private static double Seconds(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? (time - DateTimeOffset.UnixEpoch).TotalSeconds
            : throw new ProblemException(
                400,
                "datetime must be a time such as 2030-01-31T12:00:00Z, or two with a slash between them, either of which may be \"..\"."
            );
}
