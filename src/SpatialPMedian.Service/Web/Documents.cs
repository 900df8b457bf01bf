using System.Globalization;
using System.Text.Json.Nodes;
using SpatialPMedian.Commands;
using SpatialPMedian.Output;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>The JSON documents of OGC API - Processes - Part 1: Core, version 1.0.</summary>
internal static class Documents
{
    public const string OpenApiType = "application/vnd.oai.openapi+json;version=3.0";

    /// <summary>What the API says of itself, wherever it has a description.</summary>
    public const string About = "Decides where ambulance and fire stations go. " + Departure;

    public const string Departure =
        "This server departs from the Core class of OGC API - Processes in one way: it refuses inputs by reference "
        + "(href), so that no request can make it fetch a URL or open a path. Send each file by value or as an upload.";

    private const string Relation = "http://www.opengis.net/def/rel/ogc/1.0/";
    private const string ConformanceClass = "http://www.opengis.net/spec/ogcapi-processes-1/1.0/conf/";

    /// <summary>A shapefile comes as up to five files under one key.</summary>
    private const int MostFilesAnInput = 5;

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
            ["description"] = About,
            ["links"] = new JsonArray(
                Link($"{root}/", "self"),
                Link($"{root}/?f=html", "alternate", "text/html"),
                Link($"{root}/api", "service-desc", OpenApiType),
                Link($"{root}/conformance", Relation + "conformance"),
                Link($"{root}/processes", Relation + "processes"),
                Link($"{root}/jobs", Relation + "job-list")
            ),
        };

    public static JsonObject Conformance()
    {
        string[] classes = ["core", "ogc-process-description", "json", "job-list", "dismiss"];
        var addresses = Json.Array(classes.Select(name => (JsonNode)(ConformanceClass + name)));
        return new() { ["conformsTo"] = addresses, ["description"] = Departure };
    }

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

    public static JsonObject Description(Process process, string root)
    {
        var inputs = new JsonObject();
        foreach (var option in process.Inputs)
            inputs[option.Key] = Input(option, process);

        var outputs = new JsonObject();
        foreach (var output in process.Outputs)
            outputs[output.Id] = new JsonObject { ["title"] = output.Title, ["schema"] = Content(output.MediaType) };

        var description = Summary(process, root);
        description["inputs"] = inputs;
        description["outputs"] = outputs;
        return description;
    }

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
        AddTime(json, "created", job.Created);
        AddTime(json, "started", job.Started);
        AddTime(json, "finished", job.Finished);
        AddTime(json, "updated", job.Updated);

        json["attempts"] = job.Attempts;
        if (job.ExitCode is { } code)
            json["exit_code"] = code;

        json["links"] = Links(job, root);
        return json;
    }

    private static void AddTime(JsonObject json, string key, double? secondsSince1970)
    {
        if (secondsSince1970 is not { } seconds)
            return;

        var time = DateTime.UnixEpoch.AddSeconds(seconds);
        json[key] = time.ToString("yyyy-MM-dd'T'HH':'mm':'ss.fff'Z'", CultureInfo.InvariantCulture);
    }

    private static JsonArray Links(Job job, string root)
    {
        var address = $"{root}/jobs/{job.Id}";
        return job.Status switch
        {
            "dismissed" => new(Link($"{root}/jobs", "up")),
            "successful" => new(Link(address, "self"), Link($"{address}/results", Relation + "results")),
            "failed" => new(Link(address, "self"), Link($"{address}/results", Relation + "exceptions")),
            _ => new(Link(address, "self")),
        };
    }

    private static JsonObject Input(Option option, Process process)
    {
        var isCounts = option == SweepCounts.Option;
        var isRequired = process.Command.Requires(option);
        return new()
        {
            ["title"] = option.Key,
            ["description"] = isCounts ? "The numbers of stations to try, such as 1..12" : option.Help,
            ["minOccurs"] = isRequired ? 1 : 0,
            ["maxOccurs"] = MostOccurrences(option),
            ["schema"] = isCounts ? TextSchema() : Schema(option),
        };
    }

    private static JsonNode MostOccurrences(Option option) =>
        option.Kind switch
        {
            OptionKind.List => "unbounded",
            OptionKind.Path => MostFilesAnInput,
            _ => 1,
        };

    private static JsonObject Schema(Option option) =>
        option.Kind switch
        {
            OptionKind.Path => FileSchema(),
            OptionKind.List => TextSchema(),
            _ => ScenarioSchema.Of(option),
        };

    private static JsonObject TextSchema() => new() { ["type"] = "string" };

    private static JsonObject FileSchema()
    {
        string[] types = ["application/geo+json", "text/csv", "application/octet-stream"];
        return new() { ["oneOf"] = Json.Array(types.Select(Content)) };
    }

    private static JsonObject Content(string mediaType)
    {
        var isJson = MediaTypes.IsJson(mediaType);
        var schema = new JsonObject { ["type"] = isJson ? "object" : "string", ["contentMediaType"] = mediaType };
        if (!isJson && !MediaTypes.IsText(mediaType))
            schema["contentEncoding"] = "base64";

        return schema;
    }
}
