using System.CommandLine;
using System.CommandLine.Parsing;
using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Cli;

/// <summary>Refuses a command line that is mistyped, and says what was likely meant.</summary>
internal static class Usage
{
    public static void Check(Verb verb, ParseResult parsed)
    {
        if (FaultOf(verb, parsed) is { } fault)
            throw new BadInputException($"{fault} See: pmedian {verb.Command.Name} --help");
    }

    private static string? FaultOf(Verb verb, ParseResult parsed)
    {
        // The parser takes an option that it doesn't know for an argument. After "--", that is what it is.
        var arguments = Invocation.ArgumentsOf(parsed);
        var literal = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var unknown = arguments.Except(literal).FirstOrDefault(argument => argument.Length > 1 && argument[0] == '-');
        if (unknown is not null)
            return Unknown(verb, unknown.Split('=')[0]);

        if (parsed.Errors.Count > 0)
            return parsed.Errors[0].Message;

        if (arguments.Length > verb.MostArguments)
        {
            var extra = Words.Quote(arguments[verb.MostArguments]);
            return $"{extra} is one argument too many. Put quotes round a name with spaces in it.";
        }
        return null;
    }

    private static string Unknown(Verb verb, string spelling)
    {
        var name = Entry.LongNames.GetValueOrDefault(spelling, spelling.TrimStart('-'));
        var own = verb.Entries.ConvertAll(entry => entry.Name);
        var isAnotherCommands =
            name != "areas" && Options.All.Any(option => option.Name == name) && !own.Contains(name);
        if (isAnotherCommands)
            return $"{spelling} plays no part in {verb.Command.Name}. Leave it out.";

        if (name == "close" && own.Contains("move"))
            return "--close is not an option. To close stations, give -p with the number that are to stay.";

        var near = Words.Nearest(name, own, text => text);
        var guess = near is null ? "" : $" Did you mean --{near}?";
        return $"{Words.Printable(spelling)} is not an option.{guess}";
    }
}
