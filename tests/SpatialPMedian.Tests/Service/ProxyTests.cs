using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace SpatialPMedian.Tests.Service;

/// <summary>A real nginx ends TLS on loopback, for clients that call it plans.example.</summary>
public class ProxyTests : Desk
{
    private const string Token = "a-long-enough-secret-token";
    private const string PassesHost = "proxy_set_header Host $http_host; proxy_set_header X-Forwarded-Proto $scheme;";
    private const string RewritesHost =
        "proxy_set_header X-Forwarded-Host $http_host; proxy_set_header X-Forwarded-Proto $scheme;";

    private readonly ReservedPort port = new();
    private Process nginx;

    private string Site => $"https://plans.example:{port.Number}";

    [TheoryNeeding("nginx")]
    [InlineData(PassesHost, "")]
    [InlineData(RewritesHost, "")]
    [InlineData("", "/pmedian")]
    public void With_a_token_it_works_behind_a_proxy_and_links_name_the_proxy(string headers, string path)
    {
        var option = headers == "" ? $" --public-url {Site}{path}" : "";
        using var server = new Daemon(Folder, $"serve --port 0 --threads 1{option}", ("PMEDIAN_TOKEN", Token));
        using var client = ThroughNginx(server, headers, path);
        client.Get("jobs", 401);

        client.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        Assert.All(client.Get("")["links"].AsArray(), link =>
            Assert.StartsWith($"{Site}{path}/", (string)link["href"])
        );
        var accepted = client.Post("solve", Http.Quick, "Prefer: respond-async", $"Origin: {Site}");
        Assert.Equal($"{Site}{path}/jobs/{accepted.Body(201)["jobID"]}", $"{accepted.Headers.Location}");

        var dashboard = client.Ask(HttpMethod.Get, "hangfire").Content.ReadAsStringAsync().Result;
        Assert.Contains($"href=\"{path}/hangfire/jobs", dashboard);
        client.Post("solve", Http.Quick, "Origin: https://other.example").Body(403);
        client.Post("solve", Http.Quick, "Sec-Fetch-Site: cross-site").Body(403);
    }

    [FactNeeding("nginx")]
    public void A_browser_can_post_through_a_proxy_that_tells_nothing()
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 1", ("PMEDIAN_TOKEN", Token));
        using var client = ThroughNginx(server, "", "");
        client.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        client
            .Post("solve", Http.Quick, "Prefer: respond-async", $"Origin: {Site}", "Sec-Fetch-Site: same-origin")
            .Body(201);
    }

    [TheoryNeeding("nginx")]
    [InlineData("")]
    [InlineData("short")]
    public void Without_a_strong_token_other_names_are_still_refused(string token)
    {
        using var server = new Daemon(Folder, "serve --port 0 --threads 1", ("PMEDIAN_TOKEN", token));
        using var client = ThroughNginx(server, PassesHost, "");
        Assert.Contains("token", (string)client.Get("health", 403)["detail"]);
        client.Ask(HttpMethod.Get, "health", null, "X-Forwarded-Host: localhost").Body(403);
        Run($"serve --public-url {Site} --data ~jobs.db").Refused(2, "token");
    }

    public override void Dispose()
    {
        nginx?.Kill();
        nginx?.WaitForExit();
        port.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    private HttpClient ThroughNginx(Daemon server, string headers, string path)
    {
        Certificate.Write(Folder, "site");
        var settings = $$"""
            daemon off; master_process off; pid nginx.pid; events {}
            http {
                access_log off;
                client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
                server {
                    listen 127.0.0.1:{{port.Number}} ssl; ssl_certificate site.crt; ssl_certificate_key site.key;
                    location {{path}}/ { proxy_pass {{server.Address}}/; {{headers}} }
                }
            }
            """;
        nginx = Shell.Start(Here.Program("nginx"), ["-p", Folder, "-e", "stderr", "-c", Write("nginx.conf", settings)]);
        Shell.Until(IsListening, "nginx");

        using var certificate = X509CertificateLoader.LoadCertificateFromFile(At("site.crt"));
        var thumbprint = certificate.Thumbprint;
        var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, shown, _, _) =>
            shown.GetCertHashString() == thumbprint;

        var client = new HttpClient(handler) { BaseAddress = new($"https://127.0.0.1:{port.Number}{path}/") };
        client.DefaultRequestHeaders.Host = $"plans.example:{port.Number}";
        return client;
    }

    private bool IsListening()
    {
        if (nginx.HasExited)
            Assert.Fail(nginx.StandardError.ReadToEnd());

        try
        {
            using var probe = new TcpClient("127.0.0.1", port.Number);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
