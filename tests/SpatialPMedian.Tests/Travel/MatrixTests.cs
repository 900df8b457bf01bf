using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

public class MatrixTests : Desk
{
    private const string Command = "solve ~a.json --candidates ~s.csv --matrix ~m.csv -p 1";

    public MatrixTests() =>
        _ = (Write("a.json", Strip(1, 10)), Write("s.csv", Sites(("S", 100, 100), ("T", 1900, 100))));

    [Theory]
    [InlineData("id,S,T\nA,2,9\nB,8,4\n", "")]
    [InlineData(";T;S\nB;4,0;\nA;9,0;2,5\n", "")]
    [InlineData("from,to,m\nT,B,4000\nT,A,9000\nS,A,1\n", "--matrix-columns from,to,m --matrix-unit metres --speed 60")]
    [InlineData(
        "origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost\n"
            + "T,A,1,1,1,540\nT,B,1,1,1,240\nS,A,1,1,1,60\nS,B,NULL,NULL,NULL,NULL\n",
        "--matrix-unit seconds"
    )]
    [InlineData(
        "ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_TravelTime\n1,T - B,2,2,1,4\n2,T - A,2,1,2,9\n3,S - A,1,1,1,2\n",
        ""
    )]
    [InlineData(",B,A\nT,4,9\nS,8,2\n", "")]
    [InlineData("origin_id,destination_id,minutes\nA,T,9\nB,T,4\nA,S,2\nB,S,8\n", "")]
    [InlineData("from_id,to_id,travel_time_p50\nT,A,9\nT,B,4\nS,A,2\n", "")]
    [InlineData("FROM_ID,TO_ID,DURATION_H,DIST_KM\nT,A,0.15,1\nT,B,0.06666666666667,1\nS,A,1,1\n", "")]
    [InlineData("start_vid,end_vid,agg_cost\nT,A,540\nT,B,240\nS,A,1\n", "--matrix-unit seconds")]
    [InlineData(
        "Name,Destinat_1,OriginID,Total_Miles\nT - A,1,1,9\nT - B,2,1,4\nS - A,1,2,1\n",
        "--matrix-unit miles --speed 96.56064"
    )]
    public void A_matrix_is_joined_by_id_in_any_layout(string matrix, string options)
    {
        Write("m.csv", matrix);
        Assert.Equal(9 + 10 * 4, (double)Solve($"{Command} {options}")["objective_value"], 1e-9);
    }

    [Theory]
    [InlineData("id,S,T\nA,2,\nB,,4\n", 3, "No plan with 1 station reaches every area")]
    [InlineData("id,S,T\nA,2,3\n", 3, "No site can reach 1 area")]
    [InlineData("id,1,2\nA,2,3\nB,2,3\n", 2, "--candidates-id")]
    [InlineData("id,S,T\n1,2,3\n2,2,3\n", 2, "--id")]
    [InlineData("id,S,T\nA,2,3\nB,2,-3\n", 2, "line 3")]
    [InlineData("id,S,T\nA,2,3\nB,2,3\nA,2,4\n", 2, "second, different value")]
    [InlineData("id,S,S\nA,2,3\nB,2,3\n", 2, "two columns")]
    [InlineData("origin_id,destination_id,network_cost,total_cost\nS,A,1,1\n", 2, "--matrix-unit seconds")]
    [InlineData("OriginOID,DestinationOID,Total_Time\n1,1,1\n", 2, "row numbers")]
    [InlineData("{\"code\":\"Ok\",\"durations\":[[0,1],[1,0]]}", 2, "site_id, area_id and seconds")]
    public void A_matrix_that_cannot_be_right_is_refused(string matrix, int exit, string cause)
    {
        Write("m.csv", matrix);
        Run(Command).Refused(exit, cause);
    }

    [Theory]
    [InlineData("--turnout 1.1 --within-area", "-p 3")]
    [InlineData("--roads ~roads.json", "-p 2")]
    [InlineData("--existing ~s.csv", "--existing ~s.csv --add 1")]
    public void An_exported_matrix_reads_back_to_the_same_plan(string travel, string stations)
    {
        Write("a.json", Town(4, 3).Replace("\"T05\"", "\"=T05\""));
        Write("roads.json", Collection(Feature(Line(0, 500, 4000, 500, 4000, 2500, 0, 2500), new { })));
        Run($"matrix ~a.json {travel} -o ~times").Succeeded();
        Run($"solve ~a.json {(stations.Contains(travel) ? "" : travel)} {stations} -o ~first").Succeeded();
        Solve($"solve ~a.json --matrix ~times/matrix.csv {stations}");
        Assert.Equal(Hashes("first")["assignments.geojson"], Hashes("plan")["assignments.geojson"]);
    }
}
