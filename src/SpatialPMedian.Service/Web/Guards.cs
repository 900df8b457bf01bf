using System.Data.Common;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace SpatialPMedian.Service.Web;

/// <summary>What every request passes first, and where every failure becomes an answer.</summary>
internal sealed class Guards(ServiceSettings settings, ILogger logger)
{
    private readonly Admission admission = new(settings);

    public async Task Check(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        AddSafetyHeaders(response.Headers);
        try
        {
            admission.Check(context.Request);
            if (context.Request.ContentLength > settings.MostUploadBytes)
                throw TooLarge();

            await next(context);
            if (!response.HasStarted && response.StatusCode is 404 or 405)
                throw NoSuchRoute(response.StatusCode);
        }
        catch (Exception failure) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await Refuse(response, Explain(failure));
        }
    }

    private static void AddSafetyHeaders(IHeaderDictionary headers)
    {
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "SAMEORIGIN";
        headers["Referrer-Policy"] = "same-origin";
        headers.CacheControl = "no-store";
    }

    private Task Refuse(HttpResponse response, ProblemException problem)
    {
        if (problem.Status is 429 or 503)
            response.Headers.RetryAfter = "5";
        if (problem.Status == 401)
            response.Headers.WWWAuthenticate = new(["Basic realm=\"pmedian\", charset=\"UTF-8\"", "Bearer"]);
        if (problem.Status is 401 or 403 or 413 or 429)
            logger.Refused(problem.Status);

        return problem.Write(response);
    }

    private ProblemException Explain(Exception failure)
    {
        switch (failure)
        {
            case ProblemException problem:
                return problem;
            case BadInputException:
                return new(400, failure.Message) { ExitCode = ExitCode.BadInput };
            case BadHttpRequestException { StatusCode: 413 }:
                return TooLarge();
            case BadHttpRequestException bad:
                return new(bad.StatusCode, "The request is malformed or cut short.");
            case DbException:
                return new(503, "The job database can't be reached. Try again shortly; accepted jobs are not lost.");
            case OutOfMemoryException:
                return new(503, "The server has too little memory for this request now. Try again, or zip the files.");
            default:
                logger.Fault("a request", failure);
                return new(500, "This is a fault in pmedian. The server's log has the details.");
        }
    }

    private static ProblemException NoSuchRoute(int status) =>
        new(status, "There is no such route, or it takes another method. /api lists them.");

    private ProblemException TooLarge() => ProblemException.TooLarge("The request is", settings);
}
