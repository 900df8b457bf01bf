using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using SpatialPMedian.Commands;
using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Service.Web;

/// <summary>The page for browsers: its built-in files and sample, and what it makes its form from.</summary>
internal static class PageRoutes
{
    private const string Policy = "default-src 'self'; img-src data:";

    public static Task Html(HttpContext context) => Send(context, "page.html");

    public static Task Script(HttpContext context) => Send(context, "page.js");

    public static Task Part(HttpContext context) => Send(context, context.PathValue("name"));

    /// <summary>The <see cref="Catalogue"/>, less the options that are the server's affair.</summary>
    public static Task Commands(HttpContext context)
    {
        var catalogue = Catalogue.Of(Process.All.Select(process => process.Command));
        foreach (var (process, command) in Process.All.Zip(catalogue["commands"]!.AsArray()))
        {
            var keys = process.Inputs.Select(option => option.Key).ToHashSet();
            command!["options"]!.AsArray().RemoveAll((JsonNode? option) => !keys.Contains((string)option!["key"]!));
        }
        return context.Send(catalogue);
    }

    private static Task Send(HttpContext context, string name)
    {
        var stream = typeof(PageRoutes).Assembly.GetManifestResourceStream($"page/{name}") ?? throw NoSuchPart();
        context.Response.Headers.ContentSecurityPolicy = Policy;
        return Results.Stream(stream, MediaTypes.OfFile(name) + "; charset=utf-8").ExecuteAsync(context);
    }

    private static ProblemException NoSuchPart() => new(404, "The page has no such file.");
}
