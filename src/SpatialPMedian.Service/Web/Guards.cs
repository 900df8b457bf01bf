using System.Data.Common;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace SpatialPMedian.Service.Web;

/// <summary>What every request passes first, and where every failure becomes an answer.</summary>
internal sealed class Guards(ServiceSettings settings, ILogger logger)
{
    public async Task Check(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        (headers.XContentTypeOptions, headers.XFrameOptions, headers["Referrer-Policy"], headers.CacheControl) = (
            "nosniff",
            "SAMEORIGIN",
            "same-origin",
            "no-store"
        );
        try
        {
            Admit(context.Request);
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                throw new ProblemException(
                    context.Response.StatusCode,
                    "There is no such route, or it takes another method. /api lists them."
                );
            }
        }
        catch (Exception failure) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var problem = Explain(failure);
            if (problem.Status is 429 or 503)
                headers.RetryAfter = "5";
            if (problem.Status == 401)
                headers.WWWAuthenticate = new(["Basic realm=\"pmedian\", charset=\"UTF-8\"", "Bearer"]);
            if (problem.Status is 401 or 403 or 413 or 429)
                logger.Refused(problem.Status);
            await problem.Write(context.Response);
        }
    }

    private void Admit(HttpRequest request)
    {
        // A page on another site can point its own name at 127.0.0.1, and a browser would then let it read our answers.
        if (
            IPAddress.IsLoopback(settings.Address)
            && !request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            && !(IPAddress.TryParse(request.Host.Host, out var named) && IPAddress.IsLoopback(named))
        )
        {
            throw new ProblemException(
                403,
                "This server answers only to localhost. To serve other machines, start it with --host and a token."
            );
        }

        var isForeign =
            request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]
            || (
                request.Headers.Origin is [{ } origin, ..]
                && !(
                    Uri.TryCreate(origin, UriKind.Absolute, out var page)
                    && page.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                )
            );
        if (isForeign && !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
            throw new ProblemException(403, "A page on another site may not post here.");
        if (
            settings.Token is { } token
            && request.Path != "/health"
            && !CryptographicOperations.FixedTimeEquals(Digest(token), Digest(TokenOf(request)))
        )
        {
            throw new ProblemException(
                401,
                "Send the server's token as \"Authorization: Bearer TOKEN\" or, in a browser, as the password with any user name."
            );
        }

        if (request.ContentLength > settings.MostUploadMegabytes * 1_000_000L)
            throw TooLarge();
    }

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static string TokenOf(HttpRequest request)
    {
        if (request.Headers.Authorization.ToString().Split(' ', 2) is not [var scheme, var value])
            return "";
        var decoded = new byte[value.Length];
        return scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? value
            : scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(value, decoded, out var length)
                ? Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2)[^1]
            : "";
    }

    private ProblemException TooLarge() =>
        new(
            413,
            $"The request is over this server's limit of {settings.MostUploadMegabytes:N0} MB. Zip the files, or raise --max-upload-mb."
        );

    private ProblemException Explain(Exception failure)
    {
        var known = failure switch
        {
            ProblemException problem => problem,
            BadInputException => new(400, failure.Message) { ExitCode = ExitCode.BadInput },
            BadHttpRequestException bad => bad.StatusCode == 413
                ? TooLarge()
                : new(bad.StatusCode, "The request is malformed or cut short."),
            DbException => new(
                503,
                "The job database can't be reached. Try again shortly; accepted jobs are not lost."
            ),
            _ => null,
        };
        if (known is null)
            logger.Fault("a request", failure);
        return known ?? new(500, "This is a fault in pmedian. The server's log has the details.");
    }
}
