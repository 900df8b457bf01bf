using System.Text.RegularExpressions;
using SpatialPMedian.Commands;

namespace SpatialPMedian.Tests.Cli;

public class HelpTests : Desk
{
    [Theory]
    [InlineData("solve", "--stations --existing --add --move --demand --where --target --roads --calibration --out")]
    [InlineData("evaluate", "--existing --demand-points --zone")]
    [InlineData("calibrate", "--existing --incidents --incidents-seconds --incidents-start --incidents-call")]
    [InlineData("fleet", "--vehicles --calls-per-day --job-minutes --incidents-cleared")]
    [InlineData("batch", "--by --stations")]
    public void The_common_options_come_first(string command, string expected)
    {
        var sections = Help(command).Split("\n\n");

        Assert.StartsWith("Common options\n", sections[3]);
        Assert.Subset(Listed(sections[3]).ToHashSet(), expected.Split(' ').ToHashSet());
        Assert.DoesNotContain("--encoding", sections[3]);
    }

    [Fact]
    public void Each_option_of_each_command_is_listed_once() => Assert.All(CommandList.All, command =>
        {
            var listed = Listed(Help(command.Name));
            var options = command.Options.Where(option => option.Name != "areas").Select(option => option.Spelling);
            Assert.Equal(
                options.Order(),
                listed.Where(name => name is not ("--json" or "--quiet" or "--scenario")).Order()
            );
        });

    [Theory]
    [InlineData("solve", "plan")]
    [InlineData("calibrate", "calibration")]
    [InlineData("fleet", "fleet")]
    public void The_default_folder_is_the_commands_own(string command, string folder) =>
        Assert.Contains($"The folder for the results ({folder})", Help(command));

    [Fact]
    public void A_guess_at_how_to_close_a_station_is_told_the_way() =>
        Assert.Contains("give -p with the number that are to stay", Run("solve ~a.json --close 1").Error);

    [Fact]
    public void Inspect_says_how_to_use_a_list_of_stations() =>
        Assert.Contains("as --existing ", Pmedian("inspect", Here.Sample("ny8-stations.csv")).Succeeded().Out);

    private static string Help(string command) => Pmedian(command, "--help").Succeeded().Out.ReplaceLineEndings("\n");

    // One that is only mentioned in another's description doesn't count.
    private static IEnumerable<string> Listed(string help) =>
        Regex.Matches(help, @"(?m)(?<=^  (-., )?|^ {6}(--\S+ )*)--[a-z-]+").Select(match => match.Value);
}
