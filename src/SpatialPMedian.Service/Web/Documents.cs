using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>The JSON documents of OGC API - Processes - Part 1: Core, version 1.0.</summary>
internal static class Documents
{
    public const string OpenApiType = "application/vnd.oai.openapi+json;version=3.0";
    private const string Relation = "http://www.opengis.net/def/rel/ogc/1.0/";

    /// <summary>Behind a proxy that ends TLS, links must still say https.</summary>
    public static string Root(HttpRequest request) =>
        $"{(request.Headers["X-Forwarded-Proto"] == "https" ? "https" : request.Scheme)}://{request.Host}";

    public static JsonObject Link(string href, string relation, string type = "application/json") =>
        new()
        {
            ["href"] = href,
            ["rel"] = relation,
            ["type"] = type,
        };

    public static JsonObject Landing(string root) =>
        new()
        {
            ["title"] = "SpatialPMedian",
            ["description"] = "Decides where ambulance and fire stations go.",
            ["links"] = new JsonArray(
                Link($"{root}/", "self"),
                Link($"{root}/?f=html", "alternate", "text/html"),
                Link($"{root}/api", "service-desc", OpenApiType),
                Link($"{root}/conformance", Relation + "conformance"),
                Link($"{root}/processes", Relation + "processes"),
                Link($"{root}/jobs", Relation + "job-list")
            ),
        };

    public static JsonObject Conformance() =>
        new()
        {
            ["conformsTo"] = Json.Array(
                new[] { "core", "ogc-process-description", "json", "job-list", "dismiss" }.Select(name =>
                    (JsonNode)$"http://www.opengis.net/spec/ogcapi-processes-1/1.0/conf/{name}"
                )
            ),
        };

    public static JsonObject Summary(Process process, string root) =>
        new()
        {
            ["id"] = process.Id,
            ["title"] = process.Title,
            ["version"] = Output.Summary.Version,
            ["jobControlOptions"] = new JsonArray("sync-execute", "async-execute", "dismiss"),
            ["outputTransmission"] = new JsonArray("value", "reference"),
            ["links"] = new JsonArray(
                Link($"{root}/processes/{process.Id}", "self"),
                Link($"{root}/processes/{process.Id}/execution", Relation + "execute")
            ),
        };

    public static JsonObject Description(Process process, string root) =>
        Summary(process, root)
            .And(
                new()
                {
                    ["inputs"] = new JsonObject(
                        process.Inputs.Select(option =>
                            KeyValuePair.Create(option.Key, (JsonNode?)Input(option, process))
                        )
                    ),
                    ["outputs"] = new JsonObject(
                        process.Outputs.Select(output =>
                            KeyValuePair.Create(
                                output.Id,
                                (JsonNode?)
                                    new JsonObject { ["title"] = output.Title, ["schema"] = Content(output.MediaType) }
                            )
                        )
                    ),
                }
            );

    public static JsonObject Status(Job job, string root)
    {
        var json = new JsonObject
        {
            ["jobID"] = job.Id,
            ["processID"] = job.Process,
            ["type"] = "process",
            ["status"] = job.Status,
            ["message"] = job.Message,
            ["progress"] = job.Progress,
        };
        foreach (
            var (key, seconds) in new[]
            {
                ("created", job.Created),
                ("started", job.Started),
                ("finished", job.Finished),
                ("updated", job.Updated),
            }.Where(time => time.Item2 is not null)
        )
        {
            json[key] = DateTime
                .UnixEpoch.AddSeconds(seconds!.Value)
                .ToString("yyyy-MM-dd'T'HH':'mm':'ss.fff'Z'", CultureInfo.InvariantCulture);
        }

        json["attempts"] = job.Attempts;
        if (job.ExitCode is { } code)
            json["exit_code"] = code;
        json["links"] = Json.Array(
            job.Status switch
            {
                "dismissed" => [Link($"{root}/jobs", "up")],
                "successful" or "failed" =>
                [
                    Link($"{root}/jobs/{job.Id}", "self"),
                    Link(
                        $"{root}/jobs/{job.Id}/results",
                        Relation + (job.Status == "failed" ? "exceptions" : "results")
                    ),
                ],
                _ => [Link($"{root}/jobs/{job.Id}", "self")],
            }
        );
        return json;
    }

    private static JsonObject Input(Option option, Process process)
    {
        var isCounts = process.Id == "sweep" && option.Name == "stations";
        return new()
        {
            ["title"] = option.Key,
            ["description"] = isCounts ? "The numbers of stations to try, such as 1..12" : option.Help,
            ["minOccurs"] =
                option.Name == "areas" || isCounts || (process.Id, option.Name) is ("evaluate", "existing") ? 1 : 0,
            ["maxOccurs"] =
                option.Kind == OptionKind.List ? "unbounded"
                : option.Kind == OptionKind.Path ? 5
                : 1,
            ["schema"] =
                option.Kind == OptionKind.Path
                    ? new JsonObject
                    {
                        ["oneOf"] = new JsonArray(
                            Content("application/geo+json"),
                            Content("text/csv"),
                            Content("application/octet-stream")
                        ),
                    }
                : isCounts || option.Kind == OptionKind.List ? new JsonObject { ["type"] = "string" }
                : ScenarioSchema.Of(option),
        };
    }

    private static JsonObject Content(string mediaType) =>
        mediaType.EndsWith("json", StringComparison.Ordinal)
            ? new() { ["type"] = "object", ["contentMediaType"] = mediaType }
        : mediaType.StartsWith("text/", StringComparison.Ordinal)
            ? new() { ["type"] = "string", ["contentMediaType"] = mediaType }
        : new()
        {
            ["type"] = "string",
            ["contentMediaType"] = mediaType,
            ["contentEncoding"] = "base64",
        };
}
