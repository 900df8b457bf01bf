using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Tests.Service;

public class PageTests(Server server) : Desk, IClassFixture<Server>
{
    private const string Headline = "report.firstChild?.contentDocument.querySelector('h1')?.textContent";

    private readonly HttpClient client = server.Daemon.Client();
    private Browser browser;

    public override void Dispose()
    {
        browser?.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    [FactNeeding("chromium")]
    public void Every_option_of_every_command_has_a_labelled_box_that_fits_a_phone()
    {
        Open();
        browser.Resize(360, 740);
        const string Boxes = """
            for (const fold of document.querySelectorAll('details')) fold.open = true;
            [...form.querySelectorAll('[id^=option-][name]')].filter((box) => box.labels.length).map((box) => box.name)
            """;
        var questions = new Dictionary<string, string>
        {
            ["solve"] = "add",
            ["evaluate"] = "today",
            ["sweep"] = "how-many",
            ["fleet"] = "vehicles",
        };

        foreach (var process in Process.All.Where(process => process.Id != "inspect"))
        {
            Click($"question-{questions.GetValueOrDefault(process.Id, process.Id)}");

            var keys = browser.Evaluate(Boxes).AsArray().Select(key => (string)key);
            Assert.Equal(process.Inputs.Select(option => option.Key).Order(), keys.Order());
            Assert.InRange((int)browser.Evaluate("document.documentElement.scrollWidth"), 300, 360);
        }
        Assert.Contains("adjacency", (string)browser.Evaluate($"[...{Box("travel")}].map((one) => one.value).join()"));
        Assert.Empty(browser.Errors);
    }

    [FactNeeding("chromium")]
    public void An_error_leads_to_its_box_and_a_reloaded_job_runs_again_with_no_file_at_hand()
    {
        const string Markup = "<img src=x>";
        Open();
        Give("areas", Write("town.json", Made.Town(4, 4).Replace("\"beds\"", $"\"{Markup}\"")));
        // In UTM zone 36N, this is about 2 km east and north of the town's corner at 30°E on the equator.
        Give("existing", Write("stations.csv", "id,easting,northing\nOld,168000,2000\n"));
        Assert.Equal("id name pop", $"{Value("id")} {Value("name")} {Value("demand")}");
        Assert.Contains(Markup, (string)browser.Evaluate($"{Box("demand")}.textContent"));

        Assert.Contains("coordinate system", Answer("run"));
        Assert.Equal("option-existing-crs", (string)browser.Evaluate("document.activeElement.id"));
        Assert.Equal("true", (string)browser.Evaluate("document.activeElement.ariaInvalid"));

        foreach (var letter in "EPSG:32636")
            browser.Press($"{letter}");
        browser.Press("Enter");
        Assert.StartsWith("Add 1 station", Answer());
        Assert.Equal(2, StationCount());

        File.Delete(At("town.json"));
        File.Delete(At("stations.csv"));
        browser.Reload();
        browser.WaitFor(Box("areas"));
        Assert.StartsWith("Add 1 station", Answer());
        Assert.Equal("EPSG:32636", Value("existing-crs"));

        browser.Evaluate($"{Box("add")}.select()");
        browser.Press("3");
        Assert.False((bool)browser.Evaluate("stale.hidden"));
        Assert.StartsWith("Add 3 stations", Answer("run"));
        Assert.Equal(4, StationCount());
        Assert.Equal(0, (int)browser.Evaluate("document.images.length"));
        Assert.Empty(browser.Errors);
    }

    [FactNeeding("chromium")]
    public void The_sample_is_calibrated_and_one_click_turns_that_into_a_plan()
    {
        Open();
        Click("question-calibrate");
        Answer("sample");
        Assert.Equal("dispatched on_scene", $"{Value("incidents-start")} {Value("incidents-arrived")}");

        Click("use-calibration");
        Assert.StartsWith("Add 1 station", Answer("run"));

        var scenario = client.Get($"{Job()}/files/summary.json")["scenario"];
        Assert.EndsWith("calibration.json", (string)scenario["calibration"]);
        Assert.Equal(7, StationCount());
        Assert.Empty(browser.Errors);
        Assert.All(browser.Requests, url => Assert.StartsWith(server.Daemon.Address, url));
    }

    [Theory]
    [InlineData("compare", "\"stations\": 1", "report.html")]
    [InlineData("matrix", "\"speed\": 60", "matrix.csv")]
    public void The_other_tools_are_served(string process, string inputs, string file)
    {
        var started = client.Post(process, Http.Request(Made.Strip(1, 2, 3), inputs), "Prefer: respond-async");
        var job = $"jobs/{started.Body(201)["jobID"]}";

        client.Await(job, "successful");

        Assert.True(client.Ask(HttpMethod.Get, $"{job}/files/{file}").IsSuccessStatusCode);
    }

    private static string Box(string option) => $"document.getElementById('option-{option}')";

    private void Open()
    {
        browser = new Browser(At("profile"));
        browser.Open(server.Daemon.Address);
        browser.WaitFor(Box("areas"));
    }

    private void Click(string id) => browser.Evaluate($"document.getElementById('{id}').click()");

    private string Value(string option) => (string)browser.Evaluate($"{Box(option)}.value");

    private void Give(string option, string file)
    {
        browser.Upload($"#option-{option}", file);
        browser.WaitFor($"document.querySelector('#box-{option} .status').textContent.includes(' row')");
    }

    /// <summary>The report's headline or the error, after pressing a button if one is named.</summary>
    private string Answer(string button = null)
    {
        if (button is not null)
            Click(button);

        browser.WaitFor($"{Headline} || !error.hidden");
        return (string)browser.Evaluate($"error.textContent || {Headline}");
    }

    private string Job() =>
        "jobs/" + (string)browser.Evaluate("new URLSearchParams(location.hash.slice(1)).get('job')");

    private int StationCount() => client.Get($"{Job()}/files/stations.geojson")["features"].AsArray().Count;
}
