using System.Text.RegularExpressions;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Output;

public class HeadlineTests : Desk
{
    // Squares are 1.5 minutes apart. Today A waits 0 minutes and E 4.5, so the mean is 300 x 4.5 / 400 = 3.375.
    public HeadlineTests()
    {
        Write("a.json", Strip(100, 0, 0, 0, 300));
        Write("now.csv", Sites(("Kept", 500, 500), ("Idle", 1500, 500)));
    }

    [Theory]
    [InlineData("--move 1", "Move 1 of today's 2 stations.", "falls by 3.4 minutes", "1. Move Idle to E")]
    [InlineData("--add 1", "Add 1 station to today's 2.", "to 0.00 minutes", "1. Build in E, 3.0 km east of Idle")]
    [InlineData("-p 1", "Close 1 of today's 2 stations.", "to 3.75 minutes", "1. Close Kept")]
    [InlineData("--add 1 --objective center", "Add 1", "The longest", "from 4.50 to 0.00 minutes")]
    [InlineData("--add 1 --objective coverage --target 2", "Add 1", "within 2 minutes", "from 25.0% to 100.0%")]
    public void The_terminal_and_the_report_open_with_what_to_do_and_what_it_gains(
        string options,
        string action,
        string gain,
        string detail
    )
    {
        var said = Run($"solve ~a.json --existing ~now.csv {options}").Succeeded().Out;
        var report = File.ReadAllText(At("plan/report.html"));

        Assert.StartsWith(action, said);
        Assert.Contains(gain, said.Split('\n')[0]);
        Assert.Contains(detail, said);
        Assert.Contains($"<h1><strong>{action}", report);
    }

    [Fact]
    public void A_far_station_that_serves_nothing_does_not_shrink_the_map()
    {
        string Scale() =>
            Regex.Match(File.ReadAllText(At("plan/report.html")), "data-metres=\"(.+?)\"").Groups[1].Value;
        Write("now.csv", Sites(("Near", 500, 500), ("Far", 20_000, 500)));
        Solve("evaluate ~a.json --existing ~now.csv");

        // The five squares fill the map's 12,000 units.
        Assert.Equal(5000 / 12_000.0, double.Parse(Scale()), 1e-3);
    }

    [Fact]
    public void A_new_site_has_its_coordinates_and_a_link_to_OpenStreetMap()
    {
        Solve("solve ~a.json --existing ~now.csv --add 1");
        var report = File.ReadAllText(At("plan/report.html"));

        Assert.Contains($"{Lat(500):0.00000}, {Lon(4500):0.00000}", report);
        Assert.Contains($"openstreetmap.org/?mlat={Lat(500):0.00000}&amp;mlon={Lon(4500):0.00000}", report);
    }
}
