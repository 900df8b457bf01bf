using System.Text.Json.Nodes;
using SpatialPMedian.Planning;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Travel.Adjacency;

namespace SpatialPMedian.Output;

/// <summary>summary.json. Its keys are a contract: add to them, never change them.</summary>
internal static class Summary
{
    public const int FormatVersion = 1;

    public static string Version { get; } = typeof(Summary).Assembly.GetName().Version!.ToString(3);

    /// <summary>A plan's summary. <paramref name="spell"/> turns an input's path into the one to record.</summary>
    public static JsonObject Of(Plan plan, Run run, Func<string, string> spell)
    {
        var (region, graph) = (plan.Study.Region, plan.Study.Travel.Graph);
        var json = Result(
                plan.IsEvaluation ? "evaluate" : Words.Lower(plan.Scenario.Method!.Value),
                plan.Scenario.Objective!.Value,
                plan.ObjectiveValue,
                plan.Bound,
                [.. plan.Stations.Select(station => station.Id)]
            )
            .And(
                new()
                {
                    ["area_count"] = region.Areas.Count,
                    ["total_demand"] = region.TotalDemand,
                    ["unplaced_demand"] = region.UnplacedDemand,
                    ["link_count"] = graph?.Graph.Edges.Count(link => link.Kind == LinkKind.Boundary),
                    ["group_count"] = graph?.Groups.Count,
                }
            )
            .And(Figures(plan.Times));
        if (plan.Before is { } before)
        {
            json["before"] = new JsonObject { ["station_count"] = before.StationCount }
                .And(Figures(before))
                .And(new() { ["unreached_demand"] = before.UnreachedDemand });
            (json["demand_gaining"], json["demand_losing"]) = (plan.DemandGaining, plan.DemandLosing);
            json["closed_stations"] = Json.Array(plan.Closed.Select(closed => (JsonNode)closed.Site.Id));
        }
        return json.And(Record(plan.Scenario, run, spell));
    }

    /// <summary>The keys that a benchmark instance has too.</summary>
    public static JsonObject Result(
        string method,
        Objective objective,
        double value,
        double? bound,
        string[] stations
    ) =>
        new()
        {
            ["format_version"] = FormatVersion,
            ["method"] = method,
            ["objective"] = Words.Lower(objective),
            ["objective_value"] = value,
            ["bound"] = bound,
            ["gap_percent"] = Proof.GapPercent(value, bound),
            ["proved_optimal"] = Proof.IsOptimal(value, bound),
            ["station_count"] = stations.Length,
            ["stations"] = Json.Array(stations.Select(id => (JsonNode)id)),
        };

    public static JsonObject Figures(ResponseTimes times) =>
        new()
        {
            ["mean_minutes"] = times.MeanMinutes,
            ["p90_minutes"] = times.P90Minutes,
            ["max_minutes"] = times.MaxMinutes,
            ["within_target_percent"] = times.WithinTargetPercent,
            ["backup_within_target_percent"] = times.BackupWithinTargetPercent,
        };

    public static JsonObject Seconds(Run run) =>
        new(
            Enum.GetValues<Step>()
                .Select(step =>
                    KeyValuePair.Create(Words.Lower(step), (JsonNode?)Math.Round(run.Seconds[(int)step], 4))
                )
        );

    /// <summary>What every command records of how it was run.</summary>
    public static JsonObject Record(Scenario scenario, Run run, Func<string, string> spell) =>
        new()
        {
            ["warnings"] = Json.Array(
                run.Warnings.Select(warning => new JsonObject
                {
                    ["code"] = warning.Code,
                    ["message"] = warning.Message,
                })
            ),
            ["seconds"] = Seconds(run),
            ["scenario"] = ScenarioFile.ToJson(scenario with { Out = null, Threads = null }, spell),
            ["inputs"] = Json.Array(
                run.Inputs.Select(input => new JsonObject
                {
                    ["name"] = Path.GetFileName(input.Path),
                    ["sha256"] = input.Sha256,
                })
            ),
            ["version"] = Version,
        };

    public static Func<string, string> From(string folder) => path => ScenarioFile.RelativeTo(folder, path);
}
