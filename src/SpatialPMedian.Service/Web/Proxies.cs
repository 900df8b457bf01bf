using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;

namespace SpatialPMedian.Service.Web;

/// <summary>
/// Behind a proxy, gives each request the address that its client used, for links and for the check on other sites'
/// pages. Only a server with a strong token does so. There a forged header gains its sender nothing: it changes only
/// the links in that one answer, and a page on another site can't make a browser send it.
/// </summary>
internal static class Proxies
{
    public static void Use(IApplicationBuilder app, ServiceSettings settings)
    {
        if (settings.PublicUrl is { } url)
            app.Use((context, next) => next(At(url, context)));
        else if (settings.HasStrongToken)
            app.UseForwardedHeaders(FromAnyProxy());
    }

    private static HttpContext At(Uri url, HttpContext context)
    {
        context.Request.Scheme = url.Scheme;
        context.Request.Host = new(url.Authority);
        context.Request.PathBase = PathString.FromUriComponent(url.AbsolutePath.TrimEnd('/'));
        return context;
    }

    private static ForwardedHeadersOptions FromAnyProxy()
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders =
                ForwardedHeaders.XForwardedHost | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedPrefix,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        return options;
    }
}
