using System.Text.RegularExpressions;
using System.Xml;

namespace SpatialPMedian.Travel.Roads;

/// <summary>What OpenStreetMap's tags mean to an emergency vehicle. docs/travel.md lists each reading.</summary>
internal static partial class OsmTags
{
    /// <summary>The class of any way that is drivable only because it is marked for emergency use.</summary>
    private const string EmergencyClass = "emergency";
    private const string FerryClass = "ferry";

    public static IReadOnlyDictionary<string, double> DefaultKmh { get; } =
        new Dictionary<string, double>
        {
            ["motorway"] = 100,
            ["motorway_link"] = 60,
            ["trunk"] = 80,
            ["trunk_link"] = 50,
            ["primary"] = 60,
            ["primary_link"] = 40,
            ["secondary"] = 50,
            ["secondary_link"] = 40,
            ["tertiary"] = 40,
            ["tertiary_link"] = 30,
            ["unclassified"] = 35,
            ["residential"] = 30,
            ["road"] = 30,
            ["busway"] = 40,
            ["service"] = 15,
            ["track"] = 15,
            ["living_street"] = 10,
            [EmergencyClass] = 15,
            [FerryClass] = 15,
        };

    /// <summary>A way's speeds along and against its nodes, 0 where closed; null if it can't be driven at all.</summary>
    public static (double Forward, double Backward, bool IsFerry)? Speeds(
        Func<string, string?> tag,
        IReadOnlyDictionary<string, double> classKmh
    )
    {
        var isFerry = tag("route") == "ferry";
        var isForEmergencies = IsYes(tag("emergency")) || tag("service") == "emergency_access";
        var access = tag("motorcar") ?? tag("motor_vehicle") ?? tag("vehicle");
        var roadClass =
            isFerry
                ? (
                    IsYes(access) || isForEmergencies || (access is null && classKmh.ContainsKey(tag("ferry") ?? ""))
                        ? FerryClass
                        : null
                )
            : tag("highway") is null or "construction" or "proposed" or "abandoned" or "steps" || tag("area") == "yes"
                ? null
            : classKmh.ContainsKey(tag("highway")!) ? tag("highway")
            : isForEmergencies ? EmergencyClass
            : null;
        // Emergency vehicles may use private roads and bus lanes. A plain "no" is as often a closed road as a rule.
        var isClosed =
            tag("emergency") == "no"
            || (
                !isForEmergencies
                && (access ?? tag("access")) == "no"
                && !IsYes(tag("psv"))
                && !IsYes(tag("bus"))
                && roadClass != "busway"
            );
        var oneway = tag("oneway:emergency")
            ?? tag("oneway")
            ?? (tag("junction") is "roundabout" or "circular" || roadClass == "motorway" ? "yes" : "no");
        if (roadClass is null || isClosed || oneway == "reversible" || classKmh[roadClass] == 0)
            return null;
        double Speed(string direction) =>
            Kmh(tag("maxspeed:" + direction)) ?? Kmh(tag("maxspeed")) ?? classKmh[roadClass];
        return (
            oneway is "-1" or "reverse" ? 0 : Speed("forward"),
            oneway is "yes" or "true" or "1" ? 0 : Speed("backward"),
            isFerry
        );
    }

    /// <summary>True for a node that stops a vehicle. Gates and removable bollards are taken to open for the crew.</summary>
    public static bool Blocks(Func<string, string?> tag) =>
        tag("barrier") is { } barrier
        && !IsYes(tag("emergency") ?? tag("motorcar") ?? tag("motor_vehicle") ?? tag("vehicle"))
        && (
            tag("emergency") == "no"
            || barrier
                is "block"
                    or "jersey_barrier"
                    or "cycle_barrier"
                    or "stile"
                    or "kissing_gate"
                    or "turnstile"
                    or "wall"
                    or "fence"
                    or "debris"
                    or "planter"
            || (barrier == "bollard" && tag("bollard") is not ("removable" or "foldable" or "rising" or "flexible"))
        );

    /// <summary>A maxspeed in km/h; null for "none", "signals", zone codes and anything else that gives no number.</summary>
    public static double? Kmh(string? text) =>
        text == "walk" ? 5
        : text is not null
        && Limit().Match(text) is { Success: true } match
        && double.Parse(match.Groups[1].Value)
            * match.Groups[2].Value switch
            {
                "mph" => 1.609344,
                "knots" => 1.852,
                _ => 1,
            }
            is >= 1
                and <= 300
                and var kmh
            ? kmh
        : null;

    /// <summary>A duration in minutes, from mm, hh:mm, hh:mm:ss or ISO 8601.</summary>
    public static double? Minutes(string? text)
    {
        if (text is null)
            return null;
        if (Clock().Match(text) is { Success: true } clock)
        {
            return clock.Groups[2].Success
                ? 60 * int.Parse(clock.Groups[1].Value)
                    + int.Parse(clock.Groups[2].Value)
                    + int.Parse("0" + clock.Groups[3].Value) / 60.0
                : int.Parse(text);
        }

        return Period().IsMatch(text) ? XmlConvert.ToTimeSpan(text).TotalMinutes : null;
    }

    private static bool IsYes(string? value) => value is "yes" or "designated" or "permissive" or "official";

    [GeneratedRegex(@"^([0-9]{1,3}(?:\.[0-9]+)?) ?(mph|knots|km/h|kmh|kph)?(?:;.*)?$")]
    private static partial Regex Limit();

    [GeneratedRegex("^([0-9]{1,4})(?::([0-9]{1,2})(?::([0-9]{1,2}))?)?$")]
    private static partial Regex Clock();

    [GeneratedRegex("^PT(?=.)([0-9]{1,3}H)?([0-9]{1,4}M)?([0-9]{1,4}S)?$")]
    private static partial Regex Period();
}
