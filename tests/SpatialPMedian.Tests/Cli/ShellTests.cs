using SpatialPMedian.Running;

namespace SpatialPMedian.Tests.Cli;

/// <summary>The forms follow Microsoft's rules for parsing C command lines, and PowerShell's about_Parsing.</summary>
public class ShellTests
{
    [Theory]
    [InlineData(@"C:\maps\wards.shp", @"C:\maps\wards.shp")]
    [InlineData("sex=Persons", "sex=Persons")]
    [InlineData("X,Y", "\"X,Y\"")]
    [InlineData(@"\\server\Fire&Rescue\King's Lynn.shp", "\"\\\\server\\Fire&Rescue\\King's Lynn.shp\"")]
    [InlineData("% aged 65", "\"% aged 65\"")]
    [InlineData(@"\\server\maps$\wards.shp", "\"\\\\server\\maps$\\wards.shp\"")]
    [InlineData("cost in $", "\"cost in $\"")]
    [InlineData("cost $m", "--% \"cost $m\"")]
    [InlineData(@"my maps\", "--% \"my maps\\\\\"")]
    [InlineData("the \"old\" town", "--% \"the \"\"old\"\" town\"")]
    [InlineData("%PATH%", "--% \"%\"P\"ATH%\"")]
    public void On_windows_an_argument_is_written_for_cmd_and_powershell_alike(string text, string typed) =>
        Assert.Equal(typed, Shells.ForWindows(text));

    [Fact]
    public void The_mark_that_only_powershell_takes_away_is_no_argument() =>
        Assert.Contains("281", Desk.Pmedian("inspect", "--%", Here.Sample("ny8.geojson")).Succeeded().Out);
}
