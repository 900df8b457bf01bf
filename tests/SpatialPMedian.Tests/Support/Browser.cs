using System.Diagnostics;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace SpatialPMedian.Tests.Support;

/// <summary>Headless Chromium, driven over its DevTools protocol on loopback.</summary>
public sealed class Browser : IDisposable
{
    private readonly Process process;
    private readonly ClientWebSocket socket = new();
    private readonly string session;
    private int lastId;
    private int loadCount;
    private bool isBlank = true;

    public Browser(string profile)
    {
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1100,1400",
            "--remote-debugging-port=0",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            $"--user-data-dir={profile}",
        ];
        // Chromium won't start as root with its sandbox on.
        process = Shell.Start(
            Here.Program("chromium"),
            [.. flags, .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [], "about:blank"]
        );
        process.BeginErrorReadLine();
        var portFile = Path.Combine(profile, "DevToolsActivePort");
        Shell.Until(() => File.Exists(portFile) && File.ReadAllLines(portFile).Length == 2, "Chromium to start");
        socket.ConnectAsync(new($"ws://127.0.0.1:{string.Concat(File.ReadAllLines(portFile))}"), default).Wait();
        session = (string)
            Send(
                "Target.attachToTarget",
                new
                {
                    targetId = (string)Send("Target.createTarget", new { url = "about:blank" })["targetId"],
                    flatten = true,
                }
            )["sessionId"];
        Array.ForEach(["Runtime", "Log", "Network", "Page"], domain => Send($"{domain}.enable", new { }));
    }

    public List<string> Requests { get; } = [];

    public List<string> Errors { get; } = [];

    public void Open(string url) => Load("Page.navigate", new { url });

    public void Reload() => Load("Page.reload", new { });

    public JsonNode Evaluate(string expression) =>
        Send(
            "Runtime.evaluate",
            new
            {
                expression,
                returnByValue = true,
                awaitPromise = true,
            }
        )["result"]["value"];

    public void WaitFor(string condition) =>
        Shell.Until(() => (bool?)Evaluate($"Boolean({condition})") == true, condition);

    /// <summary>
    /// Moves the real pointer to a place in an element, given as shares of its width and height, and clicks if asked.
    /// </summary>
    public void Point(string selector, bool click = false, double across = 0.5, double down = 0.5)
    {
        var box = Evaluate(
            $$"""
            {
                const element = document.querySelector(`{{selector}}`);
                element.scrollIntoView({ block: 'center' });
                element.getBoundingClientRect().toJSON()
            }
            """
        );
        var (x, y) = (
            (double)box["x"] + across * (double)box["width"],
            (double)box["y"] + down * (double)box["height"]
        );
        foreach (var type in click ? ["mouseMoved", "mousePressed", "mouseReleased"] : new[] { "mouseMoved" })
        {
            Send(
                "Input.dispatchMouseEvent",
                new
                {
                    type,
                    x,
                    y,
                    button = type == "mouseMoved" ? "none" : "left",
                    clickCount = 1,
                }
            );
        }

        Evaluate("new Promise(requestAnimationFrame)");
    }

    /// <summary>Presses Enter, or the key of a character.</summary>
    public void Press(string key)
    {
        var text = key == "Enter" ? "\r" : key;
        foreach (var type in new[] { "keyDown", "keyUp" })
        {
            Send(
                "Input.dispatchKeyEvent",
                new
                {
                    type,
                    key,
                    text,
                }
            );
        }
    }

    public void Resize(int width, int height) =>
        Send(
            "Emulation.setDeviceMetricsOverride",
            new
            {
                width,
                height,
                deviceScaleFactor = 1,
                mobile = false,
            }
        );

    public void Upload(string selector, params string[] files) =>
        Send(
            "DOM.setFileInputFiles",
            new
            {
                files,
                objectId = (string)
                    Send("Runtime.evaluate", new { expression = $"document.querySelector(`{selector}`)" })["result"][
                        "objectId"
                    ],
            }
        );

    public void Dispose()
    {
        socket
            .SendAsync(
                Encoding.UTF8.GetBytes("""{"id":0,"method":"Browser.close"}"""),
                WebSocketMessageType.Text,
                true,
                default
            )
            .Wait();
        if (!process.WaitForExit(10_000))
            process.Kill(entireProcessTree: true);

        // This also waits for its helpers, which write to the profile, to let go of its standard error.
        process.WaitForExit();
        socket.Dispose();
        process.Dispose();
    }

    /// <summary>While one page gives way to the next, a script may run in either, or be refused.</summary>
    private void Load(string method, object parameters)
    {
        var before = loadCount;
        Send(method, parameters);
        while (loadCount == before)
            Note(Receive());
    }

    private JsonNode Send(string method, object parameters)
    {
        Post(method, parameters);
        while (true)
        {
            var message = Receive();
            if ((int?)message["id"] == lastId)
                return message["result"] ?? throw new InvalidOperationException(message.ToJsonString());

            Note(message);
        }
    }

    private void Post(string method, object parameters)
    {
        var call = new JsonObject
        {
            ["id"] = ++lastId,
            ["method"] = method,
            ["params"] = JsonSerializer.SerializeToNode(parameters),
        };
        if (session is not null)
            call["sessionId"] = session;
        socket.SendAsync(Encoding.UTF8.GetBytes(call.ToJsonString()), WebSocketMessageType.Text, true, default).Wait();
    }

    private void Note(JsonNode message)
    {
        var details = message["params"];
        switch ((string)message["method"])
        {
            case "Page.frameNavigated" when details["frame"]["parentId"] is null:
                isBlank = (string)details["frame"]["url"] == "about:blank";
                break;
            case "Page.loadEventFired" when !isBlank:
                loadCount++;
                break;
            case "Network.requestWillBeSent":
                var url = (string)details["request"]["url"];
                if (!url.StartsWith("data:", StringComparison.Ordinal))
                    Requests.Add(url);
                break;
            case "Runtime.exceptionThrown" or "Runtime.consoleAPICalled":
            case "Log.entryAdded" when (string)details["entry"]["level"] == "error":
                Errors.Add(message.ToJsonString());
                break;
        }
    }

    private JsonNode Receive()
    {
        using var text = new MemoryStream();
        using var patience = new CancellationTokenSource(Shell.Patience);
        var buffer = new byte[1 << 16];
        for (var isWhole = false; !isWhole; )
        {
            var part = socket.ReceiveAsync(buffer, patience.Token).Result;
            text.Write(buffer, 0, part.Count);
            isWhole = part.EndOfMessage;
        }
        return JsonNode.Parse(text.ToArray());
    }
}
