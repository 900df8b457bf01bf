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

/// <summary>The least and greatest value of a number, both allowed.</summary>
internal readonly record struct Interval(double Least, double Most);

/// <summary>
/// One option, as the command line, scenario files, HTTP, the upload page and the plugin all know it.
/// </summary>
/// <param name="Name">The long name, without its dashes.</param>
/// <param name="Kind">What its value is.</param>
/// <param name="Placeholder">What stands for the value in help.</param>
/// <param name="Help">One line for people.</param>
/// <param name="Get">
/// Its value in a scenario, or null where it is not set: text, true, a number or a list of texts.
/// </param>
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

    /// <summary>A few words, for a form. <see cref="Showing"/> sets it, and the three that follow.</summary>
    public string Label { get; init; } = Name;

    public bool IsCommon { get; init; }

    /// <summary>For a file to read, what it holds.</summary>
    public Contents? Contents { get; init; }

    /// <summary>For the name of a field, the files that may hold it.</summary>
    public string[] FieldSources { get; init; } = [];

    public string[] Choices { get; init; } = [];

    public Interval Range { get; init; }

    /// <summary>For a text such as 8..16, which JSON may give as a number where it is just one.</summary>
    public bool MayBeNumber { get; init; }

    /// <summary>The option that names the file, for one that says how to read it.</summary>
    public string? Parent { get; init; }

    /// <summary>The name that a file's option shares with all those that say how to read it.</summary>
    public string Family => Parent ?? Name;

    /// <summary>Its name in JSON.</summary>
    public string Key => Name.Replace('-', '_');

    /// <summary>Its name on the command line.</summary>
    public string Spelling => Name == "areas" ? "AREAS" : "--" + Name;

    public bool IsSetIn(Scenario scenario) => Get(scenario) is not null;

    /// <summary>Its value as it would be typed, which <see cref="Set"/> reads back.</summary>
    public IReadOnlyList<string> TextsIn(Scenario scenario) =>
        Get(scenario) switch
        {
            null => [],
            true => ["true"],
            IReadOnlyList<string> texts => texts,
            var value => [$"{value}"],
        };

    public static Option Text(
        string name,
        string placeholder,
        string help,
        Func<Scenario, string?> get,
        Func<Scenario, string?, Scenario> set
    )
    {
        Scenario Set(Scenario scenario, IReadOnlyList<string> texts) =>
            set(scenario, texts is [var text] ? text : null);
        return new(name, OptionKind.Text, placeholder, help, get, Set);
    }

    public static Option Flag(string name, string help, Func<Scenario, bool> get, Func<Scenario, bool, Scenario> set)
    {
        object? Get(Scenario scenario) => get(scenario) ? true : null;
        Scenario Set(Scenario scenario, IReadOnlyList<string> texts) => set(scenario, texts is ["true"]);
        return new(name, OptionKind.Flag, "", help, Get, Set);
    }

    public static Option List(
        string name,
        string placeholder,
        string help,
        Func<Scenario, IReadOnlyList<string>?> get,
        Func<Scenario, IReadOnlyList<string>, Scenario> set
    )
    {
        object? Get(Scenario scenario) => get(scenario) is { Count: > 0 } texts ? texts : null;
        return new(name, OptionKind.List, placeholder, help, Get, set);
    }

    public static Option Number(
        string name,
        string placeholder,
        string help,
        Interval range,
        Func<Scenario, double?> get,
        Func<Scenario, double?, Scenario> set
    )
    {
        Scenario Set(Scenario scenario, IReadOnlyList<string> texts) =>
            set(scenario, texts is [var text] ? ParseNumber(name, text) : null);
        return new(name, OptionKind.Number, placeholder, help, scenario => get(scenario), Set) { Range = range };
    }

    public static Option Whole(
        string name,
        string placeholder,
        string help,
        Interval range,
        Func<Scenario, int?> get,
        Func<Scenario, int?, Scenario> set
    )
    {
        Scenario Set(Scenario scenario, IReadOnlyList<string> texts) =>
            set(scenario, texts is [var text] ? ParseWhole(name, text) : null);
        return new(name, OptionKind.Whole, placeholder, help, scenario => (double?)get(scenario), Set)
        {
            Range = range,
        };
    }

    public static Option Choice<T>(string name, string help, Func<Scenario, T?> get, Func<Scenario, T?, Scenario> set)
        where T : struct, Enum
    {
        var choices = Array.ConvertAll(Enum.GetNames<T>(), choice => choice.ToLowerInvariant());

        T Parse(string text)
        {
            if (!choices.Contains(text.Trim().ToLowerInvariant()))
                throw NotAChoice(name, text, choices);
            return Enum.Parse<T>(text, ignoreCase: true);
        }

        object? Get(Scenario scenario) => get(scenario)?.ToString().ToLowerInvariant();
        Scenario Set(Scenario scenario, IReadOnlyList<string> texts) =>
            set(scenario, texts is [var text] ? Parse(text) : null);
        return new(name, OptionKind.Choice, string.Join('|', choices), help, Get, Set) { Choices = choices };
    }

    public static int ParseWhole(string name, string text)
    {
        if (int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            return value;
        throw new BadInputException($"--{name} needs a whole number, not {Words.Quote(text)}.");
    }

    private static double ParseNumber(string name, string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (isNumber && double.IsFinite(value))
            return value;
        throw new BadInputException(
            $"--{name} needs a number such as 7.5, with no unit or thousands mark, not {Words.Quote(text)}."
        );
    }

    private static BadInputException NotAChoice(string name, string text, string[] choices) =>
        new($"--{name} can't be {Words.Quote(text)}. Choose one of: {string.Join(", ", choices)}.");
}
