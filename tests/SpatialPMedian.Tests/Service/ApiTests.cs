using System.Net;

namespace SpatialPMedian.Tests.Service;

/// <summary>One server on SQLite for all the tests of a class.</summary>
public sealed class Server : IDisposable
{
    private readonly string folder = Scratch.NewFolder("pmedian-server-");

    public Server() => Daemon = new(folder, "serve --port 0 --max-upload-mb 2");

    public Daemon Daemon { get; }

    public void Dispose()
    {
        Daemon.Dispose();
        Directory.Delete(folder, recursive: true);
    }
}

public class ApiTests(Server server) : Desk, IClassFixture<Server>
{
    private static readonly string Three = Made.Strip(10, 20, 40);
    private readonly HttpClient client = server.Daemon.Client();

    [Fact]
    public void Every_link_of_the_landing_page_and_every_documented_route_answers()
    {
        Assert.All(client.Get("/")["links"].AsArray(), link =>
            Assert.True(client.Ask(HttpMethod.Get, (string)link["href"]).IsSuccessStatusCode)
        );
        var job = client.Submit(Http.Request(Three, "\"stations\": 1"));
        client.Await(job, "successful");
        Assert.All(client.Get("api")["paths"].AsObject().Where(path => path.Value["get"] is not null), path =>
            Assert.True(
                client
                    .Ask(
                        HttpMethod.Get,
                        path.Key.Replace("{processID}", "sweep")
                            .Replace("jobs/{jobId}", job)
                            .Replace("{name}", "stations.csv")
                    )
                    .IsSuccessStatusCode,
                path.Key
            )
        );
        Assert.True(client.Ask(HttpMethod.Get, "hangfire").IsSuccessStatusCode);
    }

    [Fact]
    public void The_API_says_itself_that_it_refuses_inputs_by_reference()
    {
        JsonNode[] documents = [client.Get("/"), client.Get("conformance"), client.Get("api")["info"]];
        Assert.All(documents, json => Assert.Contains("refuses inputs by reference", (string)json["description"]));
    }

    [Fact]
    public void An_idempotency_key_gives_the_same_job_only_for_the_same_request()
    {
        string JobFor(string areas, string key) =>
            (string)
                client
                    .Post(
                        "solve",
                        Http.Request(areas, "\"stations\": 1"),
                        "Prefer: respond-async",
                        $"Idempotency-Key: {key}"
                    )
                    .Body(201)["jobID"];

        var first = JobFor(Three, "one");
        Assert.Equal(first, JobFor(Three, "one"));
        Assert.NotEqual(first, JobFor(Three, "two"));
        Assert.NotEqual(first, JobFor(Made.Strip(10, 20, 41), "one"));
    }

    [Fact]
    public void A_fleet_is_placed_over_HTTP()
    {
        var sites = Made.Collection(
            Made.Feature(Made.Point(500, 500), new { id = "West" }),
            Made.Feature(Made.Point(2500, 500), new { id = "East" })
        );
        const string Calls = "\"calls_per_day\": 1, \"job_minutes\": 1, \"simulated_calls\": 10000";
        var inputs = $"\"candidates\": {sites}, \"vehicles\": 1, {Calls}";

        var layer = client.Post("fleet", Http.Request(Three, inputs, ", \"outputs\": { \"fleet_stations\": {} }"));

        Assert.Equal("East", (string)Assert.Single(layer.Body(200)["features"].AsArray())["properties"]["station_id"]);
    }

    [Fact]
    public void Results_come_raw_or_as_a_document_by_value_or_by_reference()
    {
        HttpResponseMessage Solved(string rest) => client.Post("solve", Http.Request(Three, "\"stations\": 1", rest));
        Assert.Equal(
            "C",
            (string)Solved(", \"outputs\": { \"stations\": {} }").Body(200)["features"][0]["properties"]["station_id"]
        );
        var document = Solved(
                """
                , "response": "document", "outputs": { "summary": {}, "stations": { "transmissionMode": "reference" } }
                """
            )
            .Body(200);
        Assert.Equal(60, (double)document["summary"]["value"]["objective_value"], 1e-3);
        Assert.Equal("FeatureCollection", (string)client.Get((string)document["stations"]["href"])["type"]);
        Assert.Equal("multipart/related", Solved("").Content.Headers.ContentType.MediaType);
        Assert.Equal(
            HttpStatusCode.NoContent,
            Solved(", \"outputs\": { \"report\": { \"transmissionMode\": \"reference\" } }").StatusCode
        );
        Assert.Equal(
            2,
            client
                .Post("sweep", Http.Request(Three, "\"stations\": \"1..2\"", ", \"outputs\": { \"summary\": {} }"))
                .Body(200)["plans"]
                .AsArray()
                .Count
        );
    }

    [Fact]
    public void A_batch_sent_to_the_server_brings_back_the_same_folders_even_for_a_shapefile_and_a_GeoPackage()
    {
        var command = $"batch '{Here.Sample("ny8.shp")}' ~absent.json -p 3 --format gpkg";
        Run($"{command} --server {server.Daemon.Address}").Refused(4, "absent.json");
        Run($"{command} -o ~local").Refused(4);
        Assert.Equal(Hashes("local/ny8", "summary.json", "job.json"), Hashes("plan/ny8", "summary.json", "job.json"));
        Assert.Equal(
            Json("local/ny8/summary.json")["scenario"].ToJsonString(),
            Json("plan/ny8/summary.json")["scenario"].ToJsonString()
        );
    }

    [Fact]
    public void A_table_takes_its_coordinate_system_with_it_to_the_server()
    {
        // UTM zone 31 has its middle meridian, 3 degrees east, at an easting of 500,000.
        Write("a.csv", "id,x,y,pop\nP,500000,5000000,9\nQ,501000,5000000,1\n");
        Write("a.csvt", "String,CoordX,CoordY,Integer");
        Write("a.prj", "EPSG:32631");

        Run($"batch ~a.csv -p 1 --server {server.Daemon.Address}").Succeeded();

        var station = Json("plan/a/stations.geojson")["features"][0];
        Assert.Equal(3, (double)station["geometry"]["coordinates"][0], precision: 6);
    }

    [Fact]
    public void A_district_gets_the_same_plan_at_the_server()
    {
        Write("row.json", Batches.DistrictTests.Row);
        Write("today.csv", Batches.DistrictTests.Today);
        const string Command = "batch ~row.json --by side --existing ~today.csv --add 1";
        Run($"{Command} --server {server.Daemon.Address}").Succeeded();
        Run($"{Command} -o ~local").Succeeded();
        Assert.Equal(5, Layer("stations").Count);
        Assert.Equal(Hashes("local", "summary.json", "job.json"), Hashes("plan", "summary.json", "job.json"));
    }

    [Fact]
    public void A_batch_of_more_jobs_than_it_sends_at_once_loses_none()
    {
        for (var seed = 0; seed < 40; seed++)
            Write($"in/{seed}.json", Made.Town(3, 3, seed));
        Shell
            .Run("dotnet", [Here.Pmedian, .. Words($"batch ~in -p 2 --server {server.Daemon.Address} -o ~plan")])
            .Succeeded();
        Assert.Equal(80, Layer("stations").Count);
    }

    [Fact]
    public void Bad_input_fails_once_with_the_command_lines_message_and_no_path()
    {
        var job = client.Submit(Http.Request(Three, "\"stations\": 1, \"demand\": \"folk\""));
        Assert.Equal(1, (int)client.Await(job, "failed")["attempts"]);
        Assert.StartsWith("areas.geojson has no field \"folk\"", (string)client.Get($"{job}/results", 400)["detail"]);
        Assert.Equal(
            3,
            (int)client.Post("solve", Http.Request(Three, "\"stations\": 1, \"max_minutes\": 1")).Body(422)["exit_code"]
        );
        Assert.Contains(
            client
                .Get("jobs?status=failed&processID=solve&minDuration=0&datetime=2001-01-01T00:00:00Z/..")["jobs"]
                .AsArray(),
            listed => job.EndsWith((string)listed["jobID"], StringComparison.Ordinal)
        );
        Assert.Contains(client.Get("jobs?limit=1")["links"].AsArray(), link => (string)link["rel"] == "next");
    }

    [Fact]
    public void A_failed_job_of_a_batch_keeps_its_warnings_here_and_at_a_server()
    {
        Write("strip.json", Three);
        Write("twice.csv", Made.Sites(("P", 500, 500), ("Q", 510, 500)));
        const string Command = "batch ~strip.json --existing ~twice.csv --add 0 --max-minutes 1";
        Run(Command).Refused(4, "Warning [merged-sites]");
        Run($"{Command} --server {server.Daemon.Address}").Refused(4, "Warning [merged-sites]");
    }

    [Fact]
    public void A_dismissed_job_stops_and_is_forgotten()
    {
        var jobs = Enumerable.Range(0, Environment.ProcessorCount).Select(_ => client.Submit(Http.Endless)).ToList();
        Shell.Until(() => (int)client.Get(jobs[0])["progress"] >= 35, "the search to begin");
        Assert.EndsWith("result-not-ready", (string)client.Get($"{jobs[0]}/results", 404)["type"]);
        Assert.All(jobs, job =>
            Assert.Equal("dismissed", (string)client.Ask(HttpMethod.Delete, job).Body(200)["status"])
        );
        Assert.EndsWith("no-such-job", (string)client.Get(jobs[0], 404)["type"]);

        var next = client.Submit(Http.Quick);
        client.Await(next, "successful");
        var log = server.Daemon.LogUpTo(Http.Logged(next, "ended"));
        Assert.DoesNotContain(log, line => line.Contains(Http.Logged(jobs[0], "ended")));
    }

    [Theory]
    [InlineData("{ \"inputs\": { \"areas\": \"town.json\", \"stations\": 1 } }", "path or a link")]
    [InlineData(
        "{ \"inputs\": { \"areas\": { \"href\": \"http://127.0.0.1:1/town.json\" }, \"stations\": 1 } }",
        "path or a link"
    )]
    [InlineData("{ \"inputs\": { \"areas\": { \"value\": \"x\" }, \"out\": \"elsewhere\" } }", "\"out\"")]
    [InlineData("{ \"inputs\": { \"areas\": { \"value\": \"x\" }, \"scenario\": \"s.json\" } }", "not an option")]
    [InlineData("{ \"inputs\": { \"areas\": { \"value\": \"x\" }, \"stations\": 0 } }", "at least 1")]
    [InlineData("{ \"inputs\": { \"areas\": { \"value\": \"x\" } }, \"subscriber\": {} }", "subscriber")]
    [InlineData("{ \"inputs\": { \"areas\": { \"value\": \"!\", \"encoding\": \"base64\" } } }", "can't be read")]
    [InlineData("[", "can't be read")]
    public void A_request_names_no_path_or_URL_and_a_faulty_one_is_400(string json, string cause) =>
        Assert.Contains(cause, (string)client.Post("solve", json).Body(400)["detail"]);

    [Fact]
    public void An_uploads_name_cannot_lead_out_of_its_folder()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Three), "areas", $"../../..{At("escaped.json")}" },
            { new StringContent("1"), "stations" },
            { new StringContent("{\"response\":\"document\"}"), "request" },
        };
        Assert.Equal(
            "../areas/escaped.json",
            (string)
                client.Ask(HttpMethod.Post, "processes/solve/execution", form).Body(200)["summary"]["value"][
                    "scenario"
                ]["areas"]
        );
        Assert.False(File.Exists(At("escaped.json")));
    }

    [Fact]
    public void Other_hosts_names_cross_site_posts_and_oversized_bodies_are_refused()
    {
        var request = Http.Request(Three, "\"stations\": 1");
        client.Ask(HttpMethod.Get, "jobs", null, "Host: planner.example").Body(403);
        client.Post("solve", request, "Origin: http://planner.example").Body(403);
        client.Post("solve", request, "Origin: null").Body(403);
        client.Post("solve", request, "Sec-Fetch-Site: cross-site").Body(403);
        client.Post("solve", request + new string(' ', 2_000_000), "Expect: 100-continue").Body(413);
        client.Post("nothing", request).Body(404);
        client.Get("nowhere", 404);
    }

    [FactNeeding("python:owslib")]
    public void OWSLib_lists_and_describes_the_processes()
    {
        const string Script = """
            import sys
            from owslib.ogcapi.processes import Processes
            api = Processes(sys.argv[1])
            found = api.processes()
            ids = [process['id'] for process in (found['processes'] if isinstance(found, dict) else found)]
            kind = api.process('solve')['inputs']['stations']['schema']['type']
            print(ids, kind, len(api.conformance()['conformsTo']), api.api()['openapi'])
            """;
        Assert.Equal(
            "['solve', 'evaluate', 'sweep', 'compare', 'calibrate', 'fleet', 'matrix', 'inspect'] integer 5 3.0.3",
            Shell
                .Run(Here.Python, ["-c", Script, server.Daemon.Address], null, ("no_proxy", "127.0.0.1"))
                .Succeeded()
                .Out.Trim()
        );
    }
}
