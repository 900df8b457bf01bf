using System.Globalization;

namespace SpatialPMedian.Scenarios;

internal enum OptionKind
{
    Text,
    Path,
    Flag,
    Whole,
    Number,
    Choice,
    List,
}

/// <summary>One option, as the command line, scenario files and HTTP all know it.</summary>
/// <param name="Name">The long name, without its dashes.</param>
/// <param name="Kind">What its value is.</param>
/// <param name="Placeholder">What stands for the value in help.</param>
/// <param name="Help">One line for people.</param>
/// <param name="Get">Its value in a scenario, or null where it is not set: text, true, a number or a list of texts.</param>
/// <param name="Set">A scenario with the value as typed; with no value, one in which it is not set.</param>
internal sealed record Option(
    string Name,
    OptionKind Kind,
    string Placeholder,
    string Help,
    Func<Scenario, object?> Get,
    Func<Scenario, IReadOnlyList<string>, Scenario> Set
)
{
    public string Group { get; init; } = "";

    public string[] Choices { get; init; } = [];

    /// <summary>The least and greatest value of a number.</summary>
    public (double Least, double Most) Range { get; init; }

    /// <summary>The option that names the file, for one that says how to read it.</summary>
    public string? Parent { get; init; }

    public string Key => Name.Replace('-', '_');

    public string Spelling => Name == "areas" ? "AREAS" : "--" + Name;

    public static Option Text(
        string name,
        string placeholder,
        string help,
        Func<Scenario, string?> get,
        Func<Scenario, string?, Scenario> set
    ) => new(name, OptionKind.Text, placeholder, help, get, (s, values) => set(s, values is [var text] ? text : null));

    public static Option Flag(string name, string help, Func<Scenario, bool> get, Func<Scenario, bool, Scenario> set) =>
        new(name, OptionKind.Flag, "", help, s => get(s) ? true : null, (s, values) => set(s, values is ["true"]));

    public static Option List(
        string name,
        string placeholder,
        string help,
        Func<Scenario, IReadOnlyList<string>?> get,
        Func<Scenario, IReadOnlyList<string>, Scenario> set
    ) => new(name, OptionKind.List, placeholder, help, s => get(s) is { Count: > 0 } values ? values : null, set);

    public static Option Number(
        string name,
        string placeholder,
        string help,
        (double, double) range,
        Func<Scenario, double?> get,
        Func<Scenario, double?, Scenario> set
    ) =>
        new(
            name,
            OptionKind.Number,
            placeholder,
            help,
            s => get(s),
            (s, values) => set(s, values is [var text] ? ParseNumber(name, text) : null)
        )
        {
            Range = range,
        };

    public static Option Whole(
        string name,
        string placeholder,
        string help,
        (int, int) range,
        Func<Scenario, int?> get,
        Func<Scenario, int?, Scenario> set
    ) =>
        new(
            name,
            OptionKind.Whole,
            placeholder,
            help,
            s => (double?)get(s),
            (s, values) => set(s, values is [var text] ? ParseWhole(name, text) : null)
        )
        {
            Range = range,
        };

    public static Option Choice<T>(string name, string help, Func<Scenario, T?> get, Func<Scenario, T?, Scenario> set)
        where T : struct, Enum
    {
        var choices = Array.ConvertAll(Enum.GetNames<T>(), choice => choice.ToLowerInvariant());
        T Parse(string text) =>
            choices.Contains(text.Trim().ToLowerInvariant())
                ? Enum.Parse<T>(text, ignoreCase: true)
                : throw new BadInputException(
                    $"--{name} can't be {Words.Quote(text)}. Choose one of: {string.Join(", ", choices)}."
                );
        return new(
            name,
            OptionKind.Choice,
            string.Join('|', choices),
            help,
            s => get(s)?.ToString().ToLowerInvariant(),
            (s, values) => set(s, values is [var text] ? Parse(text) : null)
        )
        {
            Choices = choices,
        };
    }

    public static int ParseWhole(string name, string text) =>
        int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new BadInputException($"--{name} needs a whole number, not {Words.Quote(text)}.");

    private static double ParseNumber(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new BadInputException(
                $"--{name} needs a number such as 7.5, with no unit or thousands mark, not {Words.Quote(text)}."
            );
}
