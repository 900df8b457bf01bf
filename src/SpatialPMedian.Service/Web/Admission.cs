using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace SpatialPMedian.Service.Web;

/// <summary>Who may ask: by their name for the server, the page that they come from, and their token.</summary>
internal sealed class Admission(ServiceSettings settings)
{
    public void Check(HttpRequest request)
    {
        // A page on another site can point its own name at 127.0.0.1, and a browser would then let it read our answers.
        // With a token it would read nothing, since a browser keeps a password for the name that it was given to.
        if (!settings.HasStrongToken && !IsLoopback(request.Host.Host))
            throw OnlyLocalhost();

        var onlyReads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!onlyReads && IsFromAnotherSite(request))
            throw FromAnotherSite();

        if (settings.Token is { } token && request.Path != "/health" && !AreEqual(token, TokenOf(request)))
            throw NoToken();
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool IsFromAnotherSite(HttpRequest request)
    {
        // Only a browser sets this, and it knows our address even where a proxy has hidden that from us.
        var site = request.Headers["Sec-Fetch-Site"].ToString();
        if (site is "cross-site" or "same-site")
            return true;
        if (site == "same-origin" && settings.HasStrongToken)
            return false;

        var origin = request.Headers.Origin.FirstOrDefault();
        return origin is not null && !IsAt(origin, request.Host);
    }

    private static bool IsAt(string origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var page)
        && page.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    /// <summary>A bearer token, or the password that a browser sends. Empty if there is neither.</summary>
    private static string TokenOf(HttpRequest request)
    {
        var words = request.Headers.Authorization.ToString().Split(' ', 2);
        if (words.Length < 2)
            return "";

        return words[0].ToLowerInvariant() switch
        {
            "bearer" => words[1],
            "basic" => PasswordOf(words[1]),
            _ => "",
        };
    }

    private static string PasswordOf(string base64)
    {
        var decoded = new byte[base64.Length];
        if (!Convert.TryFromBase64String(base64, decoded, out var length))
            return "";

        var userAndPassword = Encoding.UTF8.GetString(decoded, 0, length);
        return userAndPassword.Split(':', 2)[^1];
    }

    /// <summary>Compares hashes, so that the time taken shows neither the token's letters nor its length.</summary>
    private static bool AreEqual(string token, string offered) =>
        CryptographicOperations.FixedTimeEquals(Digest(token), Digest(offered));

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static ProblemException OnlyLocalhost() =>
        new(
            403,
            "This server answers only to localhost. To serve other machines, through a proxy or with --host, "
                + $"start it with a token of {ServiceSettings.LeastTokenLength} characters or more."
        );

    private static ProblemException FromAnotherSite() =>
        new(
            403,
            "A page on another site may not post here. Behind a proxy, the server needs a token and --public-url."
        );

    private static ProblemException NoToken() =>
        new(
            401,
            "Send the server's token as \"Authorization: Bearer TOKEN\" or, in a browser, "
                + "as the password with any user name."
        );
}
