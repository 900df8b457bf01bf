using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Output;

/// <summary>One borough of three squares, planned with the whole brigade's list of stations.</summary>
public class OutsideStationTests : Desk
{
    private const string Borough = "~wards.json --where borough=West --existing ~now.csv";

    public OutsideStationTests()
    {
        static string Ward(string name, double x, int pop, string borough) =>
            Feature(
                Box(x, 0),
                new
                {
                    id = $"E{x:00000}",
                    name,
                    pop,
                    borough,
                }
            );

        Write(
            "wards.json",
            Collection(
                Ward("Abbey", 0, 300, "West"),
                Ward("Bridge", 1000, 10, "West"),
                Ward("Castle", 2000, 100, "West"),
                Ward("Downs", 10_000, 500, "East")
            )
        );
        Write("now.csv", Sites(("Main", 500, 500), ("Second", 2500, 500), ("Remote", 10_500, 500)));
    }

    private string Report => File.ReadAllText(At("plan/report.html"));

    [Fact]
    public void Closing_a_station_elsewhere_is_warned_of_and_the_mend_closes_one_of_the_boroughs_own()
    {
        var said = Run($"solve {Borough} -p 2 --zone name").Succeeded().Out;

        Assert.Contains("Close Remote, 7.5 km outside the areas", said);
        Assert.Contains("None; the nearest is Castle", Report);
        Assert.DoesNotContain("<dt>Zone</dt>", Report);
        Assert.EndsWith("give --district-field borough.", Warning("closed-outside"));

        Solve($"solve {Borough} -p 1 --district-field borough");
        Assert.Equal("Second", (string)Summary["closed_stations"].AsArray().Single());
        Assert.DoesNotContain("closed-outside", WarningCodes);
    }

    [Fact]
    public void An_evaluation_names_the_least_needed_of_the_boroughs_own_and_lists_no_idle_station_elsewhere()
    {
        var said = Run($"evaluate {Borough}").Succeeded().Out;

        // Castle's 100 of 410 people would wait 3 minutes more.
        Assert.Contains(
            "The least needed in these areas is Second: without it, the average is 44 seconds longer",
            said
        );
        Assert.DoesNotContain("Remote", said);
        Assert.Contains("... and 1 more in stations.csv", said);
        Assert.Matches(@"Least needed in these areas</h2>\s*<ol[^>]*>\s*<li><span><a[^>]*>Second<", Report);
    }

    [Fact]
    public void A_report_says_which_box_of_a_form_a_warning_means()
    {
        Solve($"solve {Borough} -p 2");

        Assert.Contains("On the page and in QGIS, --district-field is “District field”.", Report);
    }
}
