using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Web;

/// <summary>A refusal, answered as RFC 7807 describes.</summary>
/// <param name="status">The HTTP status.</param>
/// <param name="detail">The cause and the mend.</param>
/// <param name="kind">The standard's own name for it, where it has one.</param>
internal sealed class ProblemException(int status, string detail, string? kind = null) : Exception(detail)
{
    private const string StandardKinds = "http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/";

    public int Status => status;

    public int? ExitCode { get; init; }

    public static ProblemException Of(Job failed)
    {
        var status = failed.ExitCode switch
        {
            Running.ExitCode.BadInput => 400,
            Running.ExitCode.NoFeasiblePlan => 422,
            _ => 500,
        };
        return new(status, failed.Message) { ExitCode = failed.ExitCode };
    }

    public static ProblemException TooLarge(string whatIs, ServiceSettings settings) =>
        new(
            413,
            $"{whatIs} over this server's limit of {settings.MostUploadMegabytes:N0} MB. "
                + "Zip the files, or raise --max-upload-mb."
        );

    public static ProblemException NoSuchJob() =>
        new(404, "There is no such job. It may have been dismissed, or have expired.", "no-such-job");

    public Task Write(HttpResponse response)
    {
        var json = new JsonObject
        {
            ["type"] = kind is null ? "about:blank" : StandardKinds + kind,
            ["title"] = ReasonPhrases.GetReasonPhrase(status),
            ["status"] = status,
            ["detail"] = Message,
        };
        if (ExitCode is { } code)
            json["exit_code"] = code;

        response.StatusCode = status;
        response.ContentType = "application/problem+json";
        return response.WriteAsync(json.ToJsonString());
    }
}
