using System.Net;
using System.Net.Http.Json;
using System.Text;

namespace SpatialPMedian.Tests.Service;

public static class Http
{
    /// <summary>A job that outlasts any test.</summary>
    public static string Endless =>
        Request(Made.Town(22, 22), "\"stations\": 80, \"equal_demand\": true, \"method\": \"exact\"");

    public static string Quick => Request(Made.Strip(1, 2), "\"stations\": 1");

    public static string Request(string areas, string inputs, string rest = "") =>
        $$"""{ "inputs": { "areas": {{areas}}, {{inputs}} } {{rest}} }""";

    public static HttpResponseMessage Post(
        this HttpClient client,
        string process,
        string json,
        params string[] headers
    ) =>
        client.Ask(
            HttpMethod.Post,
            $"processes/{process}/execution",
            new StringContent(json, Encoding.UTF8, "application/json"),
            headers
        );

    public static HttpResponseMessage Ask(
        this HttpClient client,
        HttpMethod method,
        string path,
        HttpContent content = null,
        params string[] headers
    )
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        Array.ForEach(headers, header =>
            request.Headers.TryAddWithoutValidation(header.Split(": ")[0], header.Split(": ")[1])
        );
        return client.Send(request);
    }

    public static string Submit(this HttpClient client, string json) =>
        $"jobs/{client.Post("solve", json, "Prefer: respond-async").Body(201)["jobID"]}";

    /// <summary>Asks until the database is back, under one key so that the job is made once.</summary>
    public static string SubmitPatiently(this HttpClient client, string json)
    {
        var key = $"Idempotency-Key: {Guid.NewGuid()}";
        HttpResponseMessage answer = null;
        bool IsAnswered()
        {
            answer = client.Post("solve", json, "Prefer: respond-async", key);
            return answer.StatusCode != HttpStatusCode.ServiceUnavailable;
        }

        Shell.Until(IsAnswered, "the database");
        return $"jobs/{answer.Body(201)["jobID"]}";
    }

    public static JsonNode Get(this HttpClient client, string path, int status = 200) =>
        client.Ask(HttpMethod.Get, path).Body(status);

    public static JsonNode Await(this HttpClient client, string job, string status)
    {
        JsonNode json = null;
        bool IsThereOrOver()
        {
            json = client.Get(job);
            var now = (string)json["status"];
            return now == status || now is "failed" or "successful";
        }

        Shell.Until(IsThereOrOver, $"{job} to be {status}");
        Assert.True((string)json["status"] == status, $"Not {status}: {json}");
        return json;
    }

    /// <summary>Waits until a child process is at work on this attempt.</summary>
    public static void AwaitProgress(this HttpClient client, string job, int attempt = 1)
    {
        bool IsUnderWay(JsonNode status) => (int)status["attempts"] == attempt && (int)status["progress"] > 0;
        Shell.Until(() => IsUnderWay(client.Get(job)), $"attempt {attempt} at {job}");
    }

    /// <summary>What the log says of a job, such as that it "started".</summary>
    public static string Logged(string job, string verb) => $"Job {IdOf(job)} {verb}";

    public static string IdOf(string job) => job["jobs/".Length..];

    public static JsonNode Body(this HttpResponseMessage response, int status)
    {
        var json = response.Content.ReadFromJsonAsync<JsonNode>().Result;
        Assert.True(response.StatusCode == (HttpStatusCode)status, $"{response.StatusCode}: {json}");
        Assert.True(
            status < 400
                || (
                    response.Content.Headers.ContentType.MediaType == "application/problem+json"
                    && (int)json["status"] == status
                )
        );
        return json;
    }
}
