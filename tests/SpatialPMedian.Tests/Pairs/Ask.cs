namespace SpatialPMedian.Tests.Pairs;

/// <summary>Some options of a command line: each one's name without its dashes, and its value. A flag's is empty.</summary>
public sealed class Ask
{
    private readonly OrderedDictionary<string, string> values = [];

    public Ask(string options)
    {
        foreach (var option in options.Split("--", StringSplitOptions.RemoveEmptyEntries))
        {
            var words = option.Trim().Split(' ', 2);
            if (words[0] != "")
                values.TryAdd(words[0], words.ElementAtOrDefault(1) ?? "");
        }
    }

    public IEnumerable<string> Names => values.Keys;

    /// <summary>Null for an option that is not given.</summary>
    public string this[string name] => values.GetValueOrDefault(name);

    public double? Number(string name) => this[name] is { } text ? double.Parse(text) : null;

    public bool HasAny(params string[] names) => names.Any(values.ContainsKey);

    /// <summary>False if the two give one option different values, which no command line can.</summary>
    public bool AgreesWith(Ask other) => Names.All(name => other[name] is null || other[name] == this[name]);

    /// <summary>With those of these options that it doesn't have yet.</summary>
    public Ask With(string options) => new($"{this} {options}");

    public Ask Only(Func<string, bool> isWanted) => new(Text(Names.Where(isWanted)));

    public override string ToString() => Text(Names);

    private string Text(IEnumerable<string> names) => string.Join(' ', names.Select(name => $"--{name} {this[name]}"));
}
