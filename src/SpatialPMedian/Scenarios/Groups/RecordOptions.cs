using static SpatialPMedian.Scenarios.InputOptions;
using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios.Groups;

/// <summary>The options that say how to read a service's incident records.</summary>
internal static class RecordOptions
{
    public const string Group = "Records";

    public static IEnumerable<Option> All =>
        [
            .. File(
                    "incidents",
                    "The service's records: a row for each call, or for each vehicle sent",
                    OfPoints,
                    s => s.Incidents,
                    (s, v) => s with { Incidents = v }
                )
                .Common("Incident records", Contents.Places),
            .. Clocks.Select(option => option with { Parent = "incidents" }),
        ];

    private static Option[] Clocks =>
        [
            Text(
                    "incidents-minutes",
                    "FIELD",
                    "The recorded time, in minutes or as h:mm:ss",
                    s => s.IncidentsMinutes,
                    (s, v) => s with { IncidentsMinutes = v }
                )
                .Common("Recorded minutes")
                .FieldOf("incidents"),
            Text(
                    "incidents-seconds",
                    "FIELD",
                    "The recorded time, in seconds",
                    s => s.IncidentsSeconds,
                    (s, v) => s with { IncidentsSeconds = v }
                )
                .Common("Recorded seconds")
                .FieldOf("incidents"),
            Text(
                    "incidents-start",
                    "FIELD",
                    "The stamp at which the clock starts; DATE,TIME names two columns",
                    s => s.IncidentsStart,
                    (s, v) => s with { IncidentsStart = v }
                )
                .Common("Clock starts")
                .FieldOf("incidents"),
            Text(
                    "incidents-arrived",
                    "FIELD",
                    "The stamp at which it stops",
                    s => s.IncidentsArrived,
                    (s, v) => s with { IncidentsArrived = v }
                )
                .Common("Clock stops")
                .FieldOf("incidents"),
            Text(
                    "incidents-cleared",
                    "FIELD",
                    "The stamp at which the vehicle was free again",
                    s => s.IncidentsCleared,
                    (s, v) => s with { IncidentsCleared = v }
                )
                .Common("Vehicle free again")
                .FieldOf("incidents"),
            Text(
                    "incidents-call",
                    "FIELD",
                    "The call's id, where there is a row for each vehicle",
                    s => s.IncidentsCall,
                    (s, v) => s with { IncidentsCall = v }
                )
                .Common("Call id")
                .FieldOf("incidents"),
            Choice(
                    "incidents-dates",
                    "Day or month first, where no date in the file settles it",
                    s => s.IncidentsDates,
                    (s, v) => s with { IncidentsDates = v }
                )
                .Rare("Order of day and month"),
        ];
}
