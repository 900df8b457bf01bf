using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Inspection;

/// <summary>A scenario as the command that runs it.</summary>
internal static class CommandLine
{
    public static string Of(Scenario scenario, string command = "solve")
    {
        var arguments = Options.All.SelectMany(option => Arguments(option, option.Get(scenario)));
        return $"{Shells.Program} {command} " + string.Join(' ', arguments);
    }

    private static IEnumerable<string> Arguments(Option option, object? value) =>
        value switch
        {
            null => [],
            true => [option.Spelling],
            IReadOnlyList<string> values => values.Select(one => $"{option.Spelling} {Shells.Argument(one)}"),
            string path when option.Name == "areas" => [Shells.Argument(UnlikeAnOption(path))],
            string path when option.Name == "incidents" => [option.Spelling, Shells.Argument(UnlikeAnOption(path))],
            _ => [option.Name == "stations" ? "-p" : option.Spelling, Shells.Argument($"{value}")],
        };

    private static string UnlikeAnOption(string path) => path.StartsWith('-') ? "./" + path : path;
}
