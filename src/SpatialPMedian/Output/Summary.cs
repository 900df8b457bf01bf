using System.Text.Json.Nodes;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Planning;
using SpatialPMedian.Planning.Review;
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
        var method = plan.IsEvaluation ? "evaluate" : Words.Lower(plan.Job.Search.Method);
        string[] stations = [.. plan.OwnStations.Select(station => station.Id)];
        return Result(method, plan.Job.Aim.Objective, plan.ObjectiveValue, plan.Bound, stations)
            .And(Extent(plan.Study))
            .And(Figures(plan.Times))
            .And(Changes(plan))
            .And(Review(plan.Review))
            .And(Neighbours.Record(plan))
            .And(Record(plan.Scenario, run, spell));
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
            ["stations"] = Json.Texts(stations),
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

    public static JsonObject Seconds(Run run)
    {
        var seconds = new JsonObject();
        foreach (var step in Enum.GetValues<Step>())
            seconds[Words.Lower(step)] = Math.Round(run.Seconds[(int)step], 4);
        return seconds;
    }

    /// <summary>What every command records of how it was run.</summary>
    public static JsonObject Record(Scenario scenario, Run run, Func<string, string> spell) =>
        new()
        {
            ["warnings"] = Json.Array(run.Warnings.Select(Warning)),
            ["seconds"] = Seconds(run),
            ["scenario"] = ScenarioFile.ToJson(scenario with { Out = null, Threads = null }, spell),
            ["inputs"] = Json.Array(run.Inputs.Select(Input)),
            ["version"] = Version,
        };

    /// <summary>Spells paths as they are reached from the folder that the record goes into.</summary>
    public static Func<string, string> From(string folder) => path => ScenarioFile.RelativeTo(folder, path);

    private static JsonObject Extent(Study study) =>
        new()
        {
            ["area_count"] = study.Region.Areas.Count,
            ["total_demand"] = study.Region.TotalDemand,
            ["unplaced_demand"] = study.Region.UnplacedDemand,
            ["link_count"] = study.Travel.Graph?.Graph.Edges.Count(link => link.Kind == LinkKind.Boundary),
            ["group_count"] = study.Travel.Graph?.Groups.Count,
        };

    private static JsonObject Changes(Plan plan)
    {
        if (plan.Before is null)
            return [];

        var before = new JsonObject { ["station_count"] = plan.Before.StationCount }.And(Figures(plan.Before));
        before["unreached_demand"] = plan.Before.UnreachedDemand;
        return new()
        {
            ["before"] = before,
            ["demand_gaining"] = plan.DemandGaining,
            ["demand_losing"] = plan.DemandLosing,
            ["closed_stations"] = Json.Texts(plan.Closed.Select(closed => closed.Site.Id)),
        };
    }

    private static JsonObject Review(PlanReview review)
    {
        var json = new JsonObject();
        if (review.Zones.Count > 0)
            json["zones"] = Json.Array(review.Zones.Select(Zone));
        if (review.Remarks.Count > 0)
            json["left_out"] = Json.Texts(review.Remarks);
        return json;
    }

    private static JsonObject Zone(Zone zone)
    {
        var json = new JsonObject { ["zone"] = zone.Name, ["demand"] = zone.Demand };
        json.And(Figures(ZoneFigures.After(zone)));
        if (zone.Before is not null)
            json["before"] = Figures(ZoneFigures.Before(zone));
        return json;
    }

    private static JsonObject Figures(ZoneFigures figures) =>
        new()
        {
            ["mean_minutes"] = figures.MeanMinutes,
            ["p90_minutes"] = figures.P90Minutes,
            ["within_target_percent"] = figures.WithinTargetPercent,
        };

    private static JsonObject Warning(PlanWarning warning) =>
        new() { ["code"] = warning.Code, ["message"] = warning.Message };

    private static JsonObject Input(UsedFile input) =>
        new() { ["name"] = Path.GetFileName(input.Path), ["sha256"] = input.Sha256 };
}
