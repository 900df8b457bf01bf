using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>One route: what the OpenAPI document says of it, and what answers it.</summary>
internal sealed record Route(string Method, string Path, string Summary, int[] Statuses, RequestDelegate Answer)
{
    public string[] Query { get; init; } = [];
}

/// <summary>The service's routes, and the answers that need no database. The paths are a contract.</summary>
internal sealed class Routes(JobRoutes jobs)
{
    private Route[] All =>
        [
            new("GET", "/", "The landing page; for a browser, the page to upload files from", [200], Landing)
            {
                Query = ["f"],
            },
            new("GET", "/page.js", "That page's script", [200], PageRoutes.Script),
            new("GET", "/page/{name}", "Its other files, and its sample", [200, 404], PageRoutes.Part),
            new("GET", "/catalogue", "What its form is made from. This may change", [200], PageRoutes.Commands),
            new("GET", "/health", "Whether the job database answers. It needs no token", [200, 503], jobs.Health),
            new("GET", "/api", "This description", [200], Api),
            new("GET", "/conformance", "The conformance classes that are met", [200], Conformance),
            new("GET", "/processes", "The processes", [200], Processes) { Query = ["limit", "offset"] },
            new("GET", "/processes/{processID}", "A process's inputs and outputs", [200, 404], Description),
            new(
                "POST",
                "/processes/{processID}/execution",
                "Runs a process; in the background with \"Prefer: respond-async\"",
                [200, 201, 204, 400, 404, 413, 415, 422, 429],
                context => jobs.Execute(context, ProcessOf(context))
            ),
            new("GET", "/jobs", "The jobs, newest first", [200, 400], jobs.List) { Query = JobFilter.Parameters },
            new("GET", "/jobs/{jobId}", "A job's status and progress", [200, 404], jobs.Status),
            new("DELETE", "/jobs/{jobId}", "Stops a job and deletes its files", [200, 404], jobs.Dismiss),
            new(
                "GET",
                "/jobs/{jobId}/results",
                "A job's results, in the form that was asked for",
                [200, 204, 400, 404, 422],
                jobs.AskedResults
            ),
            new("GET", "/jobs/{jobId}/request", "What it was asked, with its files' names", [200, 404], jobs.Request),
            new("GET", "/jobs/{jobId}/archive", "All its files as a zip", [200, 404], jobs.Archive),
            new("GET", "/jobs/{jobId}/files/{**name}", "One of its files", [200, 404], jobs.File),
        ];

    public static void Map(WebApplication app)
    {
        var routes = new Routes(ActivatorUtilities.CreateInstance<JobRoutes>(app.Services));
        foreach (var route in routes.All)
            app.MapMethods(route.Path, [route.Method], route.Answer);
    }

    private static Task Landing(HttpContext context)
    {
        context.Response.Headers.Vary = "Accept";
        if (!WantsHtml(context.Request))
            return context.Send(Documents.Landing(context.Root()));

        return PageRoutes.Html(context);
    }

    private static bool WantsHtml(HttpRequest request) =>
        request.Query["f"].ToString() switch
        {
            "html" => true,
            "json" => false,
            _ => request.Headers.Accept.ToString().Contains("text/html"),
        };

    private Task Api(HttpContext context) => context.Send(OpenApi.Of(All, context.Root()), Documents.OpenApiType);

    private static Task Conformance(HttpContext context) => context.Send(Documents.Conformance());

    private static Task Processes(HttpContext context)
    {
        var summaries = Process.All.Select(process => Documents.Summary(process, context.Root()));
        return context.SendPage("processes", (limit, offset) => [.. summaries.Skip(offset).Take(limit)]);
    }

    private static Task Description(HttpContext context) =>
        context.Send(Documents.Description(ProcessOf(context), context.Root()));

    private static Process ProcessOf(HttpContext context) =>
        Process.Named(context.PathValue("processID")) ?? throw NoSuchProcess();

    private static ProblemException NoSuchProcess()
    {
        var known = string.Join(", ", Process.All.Select(process => process.Id));
        return new(404, $"There is no such process. Use one of: {known}.", "no-such-process");
    }
}
