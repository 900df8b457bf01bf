namespace SpatialPMedian.Tests.Service;

public class EarlierFilesTests(Server server) : IClassFixture<Server>
{
    private const string Keep = ", \"keep_inputs\": true";

    private static readonly string Three = Made.Strip(10, 20, 40);
    private readonly HttpClient client = server.Daemon.Client();

    [Fact]
    public void A_job_runs_on_the_kept_file_of_another_and_outlives_it()
    {
        var first = Finished(Http.Request(Three, "\"stations\": 1", Keep));

        var second = client.Submit(Http.Request(Reference(first, "input", "areas"), "\"stations\": 2"));
        client.Ask(HttpMethod.Delete, first).Body(200);

        client.Await(second, "successful");
        Assert.Equal(2, client.Get($"{second}/files/stations.geojson")["features"].AsArray().Count);
        Assert.Equal("areas/areas.geojson", (string)client.Get($"{second}/request")["inputs"]["areas"]);
        Assert.Contains("has expired", Refusal(Reference(first, "input", "areas")));
    }

    [Fact]
    public void Only_files_that_a_job_has_and_was_asked_to_keep_can_be_named()
    {
        var job = Finished(Http.Request(Three, "\"stations\": 1"));

        Assert.Contains("keep_inputs", Refusal(Reference(job, "input", "areas")));
        Assert.Contains("doesn't have", Refusal(Reference(job, "result", "calibration.json")));
        Assert.Contains("either its", Refusal(Reference(job, "file", "areas")));
        Assert.Contains("either its", Refusal(Reference("jobs/yesterday", "input", "areas")));
    }

    [Fact]
    public void Files_from_earlier_jobs_are_held_to_the_limit_on_an_upload()
    {
        // The server takes 2 MB, so this may be named once but not twice.
        var padded = new JsonObject { ["value"] = Three + new string(' ', 1_500_000), ["filename"] = "a.geojson" };
        var job = Finished(Http.Request(padded.ToJsonString(), "\"stations\": 1", Keep));
        var file = Reference(job, "input", "areas");

        var answer = client.Post("evaluate", Http.Request(file, $"\"existing\": {file}")).Body(413);

        Assert.Contains("earlier jobs", (string)answer["detail"]);
    }

    [Fact]
    public void A_decimal_comma_in_a_form_is_refused_and_not_read_as_thousands()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Three), "areas", "areas.geojson" },
            { new StringContent("1"), "stations" },
            { new StringContent("7,5"), "target" },
        };

        var answer = client.Ask(HttpMethod.Post, "processes/solve/execution", form).Body(400);

        Assert.Contains("target", (string)answer["detail"]);
    }

    private static string Reference(string job, string member, string name) =>
        new JsonObject { ["job"] = Http.IdOf(job), [member] = name }.ToJsonString();

    private string Finished(string request)
    {
        var job = client.Submit(request);
        client.Await(job, "successful");
        return job;
    }

    private string Refusal(string areas) =>
        (string)client.Post("solve", Http.Request(areas, "\"stations\": 1")).Body(400)["detail"];
}
