using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Output;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>One route: what the OpenAPI document says of it, and what answers it.</summary>
internal sealed record Route(string Method, string Path, string Summary, int[] Statuses, RequestDelegate Answer)
{
    public string[] Query { get; init; } = [];
}

/// <summary>The service's routes. Their paths are a contract.</summary>
internal sealed class Routes(JobStore store, JobQueue queue, ServiceSettings settings, ILogger<Routes> logger)
{
    private static readonly SemaphoreSlim Turn = new(1);
    private static readonly FileExtensionContentTypeProvider MediaTypes = new()
    {
        Mappings = { [".geojson"] = "application/geo+json", [".gpkg"] = "application/geopackage+sqlite3" },
    };

    private Route[] All =>
        [
            new("GET", "/", "The landing page; for a browser, the page to upload files from", [200], Landing)
            {
                Query = ["f"],
            },
            new("GET", "/page.js", "That page's script", [200], context =>
                Resource(context, "page.js", "text/javascript")
            ),
            new("GET", "/health", "Whether the job database answers. It needs no token", [200, 503], context =>
                Send(context, new() { ["status"] = "ok", ["unfinished_jobs"] = store.CountUnfinished() })
            ),
            new("GET", "/api", "This description", [200], context =>
                Send(context, OpenApi.Of(All, Root(context)), Documents.OpenApiType)
            ),
            new("GET", "/conformance", "The conformance classes that are met", [200], context =>
                Send(context, Documents.Conformance())
            ),
            new("GET", "/processes", "The processes", [200], context =>
                Page(context, "processes", (limit, offset) =>
                    [
                        .. Process
                            .All.Skip(offset)
                            .Take(limit)
                            .Select(process => Documents.Summary(process, Root(context))),
                    ]
                )
            )
            {
                Query = ["limit", "offset"],
            },
            new("GET", "/processes/{processID}", "A process's inputs and outputs", [200, 404], context =>
                Send(context, Documents.Description(ProcessOf(context), Root(context)))
            ),
            new(
                "POST",
                "/processes/{processID}/execution",
                "Runs a process; in the background with \"Prefer: respond-async\"",
                [200, 201, 204, 400, 404, 413, 415, 422, 429],
                Execute
            ),
            new("GET", "/jobs", "The jobs, newest first", [200, 400], context =>
                Page(context, "jobs", (limit, offset) =>
                    JobFilter.Of(context.Request.Query) is var (sql, values)
                        ? store.List(limit, offset, sql, values).ConvertAll(job => Documents.Status(job, Root(context)))
                        : []
                )
            )
            {
                Query = JobFilter.Parameters,
            },
            new("GET", "/jobs/{jobId}", "A job's status and progress", [200, 404], context =>
                Send(context, Documents.Status(JobOf(context), Root(context)))
            ),
            new("DELETE", "/jobs/{jobId}", "Stops a job and deletes its files", [200, 404], context =>
                Send(context, Documents.Status(store.Dismiss(JobOf(context).Id) ?? throw NoSuchJob(), Root(context)))
            ),
            new(
                "GET",
                "/jobs/{jobId}/results",
                "A job's results, in the form that was asked for",
                [200, 204, 400, 404, 422],
                context => JobResults.Write(context, JobOf(context), store)
            ),
            new("GET", "/jobs/{jobId}/archive", "All its files as a zip", [200, 404], context =>
                Results
                    .Bytes(JobResults.ArchiveOf(JobOf(context), store), "application/zip", "plan.zip")
                    .ExecuteAsync(context)
            ),
            new("GET", "/jobs/{jobId}/files/{**name}", "One of its files", [200, 404], File),
        ];

    public static void Map(WebApplication app)
    {
        foreach (var route in ActivatorUtilities.CreateInstance<Routes>(app.Services).All)
            app.MapMethods(route.Path, [route.Method], route.Answer);
    }

    public static ProblemException NoSuchJob() =>
        new(404, "There is no such job. It may have been dismissed, or have expired.", "no-such-job");

    private static string Root(HttpContext context) => Documents.Root(context.Request);

    private static Task Send(HttpContext context, JsonObject json, string type = "application/json")
    {
        context.Response.ContentType = type;
        return context.Response.WriteAsync(json.ToJsonString());
    }

    private static Task Resource(HttpContext context, string name, string type) =>
        Results
            .Stream(typeof(Routes).Assembly.GetManifestResourceStream(name)!, type + "; charset=utf-8")
            .ExecuteAsync(context);

    private static Task Landing(HttpContext context)
    {
        context.Response.Headers.Vary = "Accept";
        if (
            context.Request.Query["f"] is not ["html"]
            && (
                context.Request.Query["f"] == "json" || !context.Request.Headers.Accept.ToString().Contains("text/html")
            )
        )
        {
            return Send(context, Documents.Landing(Root(context)));
        }

        context.Response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; style-src 'unsafe-inline'";
        return Resource(context, "page.html", "text/html");
    }

    private static Task Page(HttpContext context, string key, Func<int, int, List<JsonObject>> read)
    {
        var query = context.Request.Query;
        var (limit, offset) = (
            Math.Min(10_000, JobFilter.Whole(query, "limit", 10, 1)),
            Math.Min(1_000_000_000, JobFilter.Whole(query, "offset", 0, 0))
        );
        var (items, self) = (read(limit + 1, offset), Root(context) + context.Request.Path);
        var next = QueryString.Create(query.Where(pair => pair.Key != "offset")).Add("offset", $"{offset + limit}");
        return Send(
            context,
            new()
            {
                [key] = Json.Array(items.Take(limit)),
                ["links"] = Json.Array([
                    Documents.Link(self + context.Request.QueryString, "self"),
                    .. items.Count > limit ? new[] { Documents.Link(self + next, "next") } : [],
                ]),
            }
        );
    }

    private static Process ProcessOf(HttpContext context) =>
        Process.Named($"{context.Request.RouteValues["processID"]}")
        ?? throw new ProblemException(
            404,
            $"There is no such process. Use one of: {string.Join(", ", Process.All.Select(process => process.Id))}.",
            "no-such-process"
        );

    private Job JobOf(HttpContext context) =>
        (Guid.TryParse($"{context.Request.RouteValues["jobId"]}", out var id) ? store.Find($"{id}") : null)
        ?? throw NoSuchJob();

    private Task File(HttpContext context)
    {
        using var zip = Archives.Open(JobResults.ArchiveOf(JobOf(context), store));
        var name = $"{context.Request.RouteValues["name"]}";
        var bytes = zip.Read(name)
            ?? throw new ProblemException(
                404,
                $"The job has no such file. It has: {Words.List(zip.Entries.Select(entry => entry.FullName), 30)}."
            );
        return Results
            .Bytes(bytes, MediaTypes.TryGetContentType(name, out var type) ? type : "application/octet-stream")
            .ExecuteAsync(context);
    }

    // Submissions take turns in the database anyway. Waiting there would hold the threads and connections that the first needs to finish.
    private async Task<Job?> Accept(Process process, Submission submission, CancellationToken cancellation)
    {
        var inputs = Archives.Pack(submission.Files);
        await Turn.WaitAsync(cancellation);
        try
        {
            if (store.Add(process.Id, submission.Request.ToJsonString(), inputs, settings) is not { } job)
                return null;
            logger.Accepted(job.Id, process.Id);
            queue.Send(job.Id);
            return job;
        }
        finally
        {
            Turn.Release();
        }
    }

    private async Task Execute(HttpContext context)
    {
        var process = ProcessOf(context);
        var full = new ProblemException(
            429,
            $"The server has its limit of {Words.Count(settings.MostQueued, "unfinished job")}. Try again shortly."
        );
        // Asked first too, so that a full server doesn't read an upload only to refuse it.
        if (store.CountUnfinished() >= settings.MostQueued)
            throw full;
        var submission = await Submission.Read(context.Request, process);
        var job = await Accept(process, submission, context.RequestAborted) ?? throw full;
        var (headers, address) = (context.Response.Headers, $"{Root(context)}/jobs/{job.Id}");
        if (context.Request.Headers["Prefer"].ToString().Contains("respond-async", StringComparison.OrdinalIgnoreCase))
        {
            (context.Response.StatusCode, headers.Location, headers["Preference-Applied"]) = (
                201,
                address,
                "respond-async"
            );
            await Send(context, Documents.Status(job, Root(context)));
            return;
        }
        headers.Link = $"<{address}>; rel=\"monitor\"";
        for (var pause = 50; !job.IsOver; pause = Math.Min(1000, pause + 20))
        {
            await Task.Delay(pause, context.RequestAborted);
            job = store.Find(job.Id) ?? throw NoSuchJob();
        }
        await JobResults.Write(context, job, store);
    }
}
