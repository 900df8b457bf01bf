using SpatialPMedian.Tests.Response;

namespace SpatialPMedian.Tests.Service;

public class CalibrationJobTests(Server server) : Desk, IClassFixture<Server>
{
    [Fact]
    public void The_service_calibrates_and_a_batch_takes_the_calibration_there()
    {
        using var client = server.Daemon.Client();
        var calls = MadeRecords.Calls(300, 3000, 1000, (x, y, _) => 10 + MadeRecords.Straight(x, y));
        using var form = new MultipartFormDataContent
        {
            { new StringContent(MadeRecords.OneStation), "existing", "stations.csv" },
            { new StringContent(calls), "incidents", "calls.csv" },
            { new StringContent("took"), "incidents_minutes" },
        };
        var submitted = client.Ask(HttpMethod.Post, "processes/calibrate/execution", form, "Prefer: respond-async");
        var job = $"jobs/{submitted.Body(201)["jobID"]}";
        client.Await(job, "successful");
        Write("calibration.json", client.Get($"{job}/files/calibration.json").ToJsonString());
        Write("strip.json", Made.Strip(1, 1, 1));

        Run($"batch ~strip.json --demand pop -p 1 --calibration ~calibration.json --server {server.Daemon.Address}")
            .Succeeded();

        Assert.Equal(11.2, (double)Json("plan/strip/summary.json")["mean_minutes"], 0.8);
    }
}
