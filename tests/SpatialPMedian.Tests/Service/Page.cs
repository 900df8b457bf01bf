namespace SpatialPMedian.Tests.Service;

/// <summary>A server's page, open in a browser of its own.</summary>
public sealed class Page : IDisposable
{
    private const string Headline = "report.firstChild?.contentDocument.querySelector('h1')?.textContent";

    public Page(Daemon server, string profile)
    {
        Browser = new(profile);
        Browser.Open(server.Address);
        Browser.WaitFor(Box("areas"));
    }

    public Browser Browser { get; }

    /// <summary>The route of the job that the address names, or null.</summary>
    public string Job =>
        Browser.Evaluate("new URLSearchParams(location.hash.slice(1)).get('job')") is { } id ? $"jobs/{id}" : null;

    /// <summary>A script's name for an option's control.</summary>
    public static string Box(string option) => $"document.getElementById('option-{option}')";

    public void Click(string id) => Browser.Evaluate($"document.getElementById('{id}').click()");

    public string Value(string option) => (string)Browser.Evaluate($"{Box(option)}.value");

    public void Fill(string option, string value) =>
        Browser.Evaluate(
            $$"""
            {
                const box = {{Box(option)}};
                box.value = '{{value}}';
                for (const type of ['input', 'change']) box.dispatchEvent(new Event(type, { bubbles: true }));
            }
            """
        );

    /// <summary>Chooses a file, and waits for the server to read it if it has rows.</summary>
    public void Give(string option, string file)
    {
        Browser.Upload($"#option-{option}", file);
        var sign = option == "calibration" ? Path.GetFileName(file) : " row";
        Browser.WaitFor($"document.querySelector('#box-{option} .status').textContent.includes('{sign}')");
    }

    /// <summary>The report's headline or the error, after pressing a button if one is named.</summary>
    public string Answer(string button = null)
    {
        if (button is not null)
            Click(button);

        Browser.WaitFor($"{Headline} || !error.hidden");
        return (string)Browser.Evaluate($"error.textContent || {Headline}");
    }

    public void Dispose() => Browser.Dispose();
}
