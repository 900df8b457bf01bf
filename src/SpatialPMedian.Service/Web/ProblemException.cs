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
    public int Status => status;

    public int? ExitCode { get; init; }

    public static ProblemException Of(Job failed) =>
        new(
            failed.ExitCode switch
            {
                Running.ExitCode.BadInput => 400,
                Running.ExitCode.NoFeasiblePlan => 422,
                _ => 500,
            },
            failed.Message
        )
        {
            ExitCode = failed.ExitCode,
        };

    public Task Write(HttpResponse response)
    {
        (response.StatusCode, response.ContentType) = (status, "application/problem+json");
        var json = new JsonObject
        {
            ["type"] = kind is null
                ? "about:blank"
                : $"http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/{kind}",
            ["title"] = ReasonPhrases.GetReasonPhrase(status),
            ["status"] = status,
            ["detail"] = Message,
        };
        if (ExitCode is { } code)
            json["exit_code"] = code;
        return response.WriteAsync(json.ToJsonString());
    }
}
