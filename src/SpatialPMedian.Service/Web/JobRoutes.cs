using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Storage;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>The answers that make, show and dismiss jobs.</summary>
internal sealed class JobRoutes(JobStore store, JobQueue queue, ServiceSettings settings, ILogger<Routes> logger)
{
    /// <summary>
    /// Submissions take turns in the database anyway. Waiting there would hold the threads and connections that the
    /// first needs to finish.
    /// </summary>
    private static readonly SemaphoreSlim Turn = new(1);

    public Task Health(HttpContext context) =>
        context.Send(new() { ["status"] = "ok", ["unfinished_jobs"] = store.CountUnfinished() });

    public async Task Execute(HttpContext context, Process process)
    {
        // Asked first too, so that a full server doesn't read an upload only to refuse it.
        if (store.CountUnfinished() >= settings.MostQueued)
            throw QueueFull();

        var submission = await Submission.Read(context.Request, process, new EarlierFiles(store, settings));
        var id = submission.JobId(context.Request.Headers["Idempotency-Key"]);
        var job = await Accept(id, process, submission, context.RequestAborted);

        var headers = context.Response.Headers;
        var address = $"{context.Root()}/jobs/{job.Id}";
        if (context.Request.Headers["Prefer"].ToString().Contains("respond-async", StringComparison.OrdinalIgnoreCase))
        {
            context.Response.StatusCode = 201;
            headers.Location = address;
            headers["Preference-Applied"] = "respond-async";
            await SendStatus(context, job);
        }
        else
        {
            headers.Link = $"<{address}>; rel=\"monitor\"";
            await JobResults.Write(context, await EndOf(job, context.RequestAborted), store);
        }
    }

    public Task List(HttpContext context) => context.SendPage("jobs", (limit, offset) =>
        {
            var filter = new JobFilter(context.Request.Query);
            var jobs = store.List(limit, offset, filter.Sql, filter.Values);
            return jobs.ConvertAll(job => Documents.Status(job, context.Root()));
        });

    public Task Status(HttpContext context) => SendStatus(context, JobOf(context));

    public Task Request(HttpContext context) => context.Send(JsonNode.Parse(JobOf(context).Request)!.AsObject());

    public Task Dismiss(HttpContext context)
    {
        var job = store.Delete(JobOf(context).Id) ?? throw ProblemException.NoSuchJob();
        queue.Withdraw(job);
        return SendStatus(context, job with { Status = "dismissed", Message = "Dismissed" });
    }

    public Task AskedResults(HttpContext context) => JobResults.Write(context, JobOf(context), store);

    public Task Archive(HttpContext context)
    {
        var archive = JobResults.ArchiveOf(JobOf(context), store);
        return Results.Bytes(archive, "application/zip", "plan.zip").ExecuteAsync(context);
    }

    public Task File(HttpContext context)
    {
        using var zip = Archives.Open(JobResults.ArchiveOf(JobOf(context), store));
        var name = context.PathValue("name");
        var bytes = zip.Read(name) ?? throw NoSuchFile(zip.Entries.Select(entry => entry.FullName));
        return Results.Bytes(bytes, MediaTypes.OfFile(name)).ExecuteAsync(context);
    }

    private async Task<Job> Accept(string id, Process process, Submission submission, CancellationToken cancellation)
    {
        var inputs = Archives.Pack(submission.Files);
        await Turn.WaitAsync(cancellation);
        try
        {
            var job = store.Add(id, process.Id, submission.Request.ToJsonString(), inputs, settings)
                ?? throw QueueFull();
            if (job.Delivery is null && !job.IsOver)
            {
                logger.Accepted(id, process.Id);
                queue.Send(id);
            }
            return job;
        }
        finally
        {
            Turn.Release();
        }
    }

    private async Task<Job> EndOf(Job job, CancellationToken cancellation)
    {
        for (var milliseconds = 50; !job.IsOver; milliseconds = Math.Min(1000, milliseconds + 20))
        {
            await Task.Delay(milliseconds, cancellation);
            job = store.Find(job.Id) ?? throw ProblemException.NoSuchJob();
        }
        return job;
    }

    private Job JobOf(HttpContext context)
    {
        var job = Guid.TryParse(context.PathValue("jobId"), out var id) ? store.Find($"{id}") : null;
        return job ?? throw ProblemException.NoSuchJob();
    }

    private static Task SendStatus(HttpContext context, Job job) => context.Send(Documents.Status(job, context.Root()));

    private ProblemException QueueFull()
    {
        var limit = Words.Count(settings.MostQueued, "unfinished job");
        return new(429, $"The server has its limit of {limit}. Try again shortly.");
    }

    private static ProblemException NoSuchFile(IEnumerable<string> names) =>
        new(404, $"The job has no such file. It has: {Words.List(names, 30)}.");
}
