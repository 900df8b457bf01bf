using SpatialPMedian.Service.Working;

namespace SpatialPMedian.Tests.Service;

public class PageTests(Server server) : Desk, IClassFixture<Server>
{
    private readonly HttpClient client = server.Daemon.Client();
    private Page page;

    private Browser Browser => page.Browser;

    public override void Dispose()
    {
        page?.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    [FactNeeding("chromium")]
    public void Every_option_of_every_command_has_a_labelled_box_that_fits_a_phone()
    {
        Open();
        Browser.Resize(360, 740);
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
            page.Click($"question-{questions.GetValueOrDefault(process.Id, process.Id)}");

            var keys = Browser.Evaluate(Boxes).AsArray().Select(key => (string)key);
            Assert.Equal(process.Inputs.Select(option => option.Key).Order(), keys.Order());
            Assert.InRange((int)Browser.Evaluate("document.documentElement.scrollWidth"), 300, 360);
        }
        Assert.Contains(
            "adjacency",
            (string)Browser.Evaluate($"[...{Page.Box("travel")}].map((one) => one.value).join()")
        );
        Assert.Empty(Browser.Errors);
    }

    [FactNeeding("chromium")]
    public void An_error_leads_to_its_box_and_a_reloaded_job_runs_again_with_no_file_at_hand()
    {
        const string Markup = "<img src=x>";
        Open();
        page.Give("areas", Write("town.json", Made.Town(4, 4).Replace("\"beds\"", $"\"{Markup}\"")));
        // In UTM zone 36N, this is about 2 km east and north of the town's corner at 30°E on the equator.
        page.Give("existing", Write("stations.csv", "id,easting,northing\nOld,168000,2000\n"));
        Assert.Equal("id name pop", $"{page.Value("id")} {page.Value("name")} {page.Value("demand")}");
        Assert.Contains(Markup, (string)Browser.Evaluate($"{Page.Box("demand")}.textContent"));

        Assert.Contains("coordinate system", page.Answer("run"));
        Assert.Equal("option-existing-crs", (string)Browser.Evaluate("document.activeElement.id"));
        Assert.Equal("true", (string)Browser.Evaluate("document.activeElement.ariaInvalid"));

        foreach (var letter in "EPSG:32636")
            Browser.Press($"{letter}");
        Browser.Press("Enter");
        Assert.StartsWith("Add 1 station", page.Answer());
        Assert.Equal(2, StationCount());

        File.Delete(At("town.json"));
        File.Delete(At("stations.csv"));
        Browser.Reload();
        Browser.WaitFor(Page.Box("areas"));
        Assert.StartsWith("Add 1 station", page.Answer());
        Assert.Equal("EPSG:32636", page.Value("existing-crs"));

        Browser.Evaluate($"{Page.Box("add")}.select()");
        Browser.Press("3");
        Assert.False((bool)Browser.Evaluate("stale.hidden"));
        Assert.StartsWith("Add 3 stations", page.Answer("run"));
        Assert.Equal(4, StationCount());
        Assert.Equal(0, (int)Browser.Evaluate("document.images.length"));
        Assert.Empty(Browser.Errors);
    }

    [FactNeeding("chromium")]
    public void The_sample_is_calibrated_and_one_click_turns_that_into_a_plan()
    {
        Open();
        page.Click("question-calibrate");
        page.Answer("sample");
        Assert.Equal("dispatched on_scene", $"{page.Value("incidents-start")} {page.Value("incidents-arrived")}");

        page.Click("use-calibration");
        Assert.StartsWith("Add 1 station", page.Answer("run"));

        var scenario = client.Get($"{page.Job}/files/summary.json")["scenario"];
        Assert.EndsWith("calibration.json", (string)scenario["calibration"]);
        Assert.Equal(7, StationCount());
        Assert.Empty(Browser.Errors);
        Assert.All(Browser.Requests, url => Assert.StartsWith(server.Daemon.Address, url));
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

    private void Open() => page = new(server.Daemon, At("profile"));

    private int StationCount() => client.Get($"{page.Job}/files/stations.geojson")["features"].AsArray().Count;
}
