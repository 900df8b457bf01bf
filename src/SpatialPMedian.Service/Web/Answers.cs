using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SpatialPMedian.Output;

namespace SpatialPMedian.Service.Web;

/// <summary>What the routes share in reading a request and answering it.</summary>
internal static class Answers
{
    private const int UsualLimit = 10;
    private const int MostLimit = 10_000;
    private const int MostOffset = 1_000_000_000;

    /// <summary>What links start with. Behind a proxy that ends TLS, they must still say https.</summary>
    public static string Root(this HttpContext context)
    {
        var request = context.Request;
        var scheme = request.Headers["X-Forwarded-Proto"] == "https" ? "https" : request.Scheme;
        return $"{scheme}://{request.Host}{request.PathBase}";
    }

    public static string PathValue(this HttpContext context, string name) => $"{context.Request.RouteValues[name]}";

    public static Task Send(this HttpContext context, JsonObject json, string type = "application/json")
    {
        context.Response.ContentType = type;
        return context.Response.WriteAsync(json.ToJsonString());
    }

    /// <summary>Sends one page of a list, which <paramref name="read"/> gives for a limit and an offset.</summary>
    public static Task SendPage(this HttpContext context, string key, Func<int, int, List<JsonObject>> read)
    {
        var query = context.Request.Query;
        var limit = Math.Min(MostLimit, JobFilter.Whole(query, "limit", UsualLimit, least: 1));
        var offset = Math.Min(MostOffset, JobFilter.Whole(query, "offset", 0, least: 0));

        // One more than is sent shows whether there is a next page.
        var items = read(limit + 1, offset);
        var address = context.Root() + context.Request.Path;
        var links = new JsonArray(Documents.Link(address + context.Request.QueryString, "self"));
        if (items.Count > limit)
        {
            var next = QueryString.Create(query.Where(pair => pair.Key != "offset")).Add("offset", $"{offset + limit}");
            links.Add(Documents.Link(address + next, "next"));
        }

        return context.Send(new() { [key] = Json.Array(items.Take(limit)), ["links"] = links });
    }
}
