using SpatialPMedian.Commands;

namespace SpatialPMedian.Tests.Pairs;

/// <summary>
/// Every pair of a command's options gives results that keep to both, or a refusal that names one of them. Where a
/// command tries only a seeded share of its pairs, PMEDIAN_PAIRS=all asks for the rest.
/// </summary>
public abstract class OptionPairs : Desk
{
    private readonly Dictionary<string, string> calibrations = [];

    protected OptionPairs()
    {
        foreach (var (name, text) in PairTown.Files())
            Write(name, text);

        Run("matrix ~a.json --id id --existing ~now.csv -o ~times").Succeeded();
    }

    protected abstract string Verb { get; }

    /// <summary>The command whose options the verb takes.</summary>
    protected virtual string Command => Verb;

    /// <summary>The choices that mean nothing alone.</summary>
    protected virtual string[] RefusedAlone => [];

    public static List<Ask> ChoicesOf(string command) =>
        [.. Choices.All.Select(choice => new Ask(choice)).Where(ask => ask.Names.All(OptionsOf(command).Contains))];

    public static HashSet<string> OptionsOf(string command) =>
        [.. CommandList.All.Single(one => one.Name == command).Options.Select(option => option.Name)];

    protected void TryPairs(int oneIn)
    {
        if (Environment.GetEnvironmentVariable("PMEDIAN_PAIRS") == "all")
            oneIn = 1;

        var random = new Random(oneIn);
        var choices = ChoicesOf(Command);
        var pairs = choices
            .SelectMany((one, k) => choices[(k + 1)..].Where(one.AgreesWith).Select(other => one.With($"{other}")))
            .Where(_ => random.Next(oneIn) == 0)
            .ToList();

        // A choice that never worked would pass all its pairs by being refused.
        var refused = choices.Where(choice => !Works(choice, spellsOutReadings: true));
        Assert.Equal(RefusedAlone, refused.Select(choice => $"{choice}"));

        var worked = 0;
        Assert.All(pairs, pair => worked += Works(pair, spellsOutReadings: random.Next(2) == 0) ? 1 : 0);
        Assert.True(worked > 0.6 * pairs.Count, $"Only {worked} of {pairs.Count} pairs work.");
    }

    /// <summary>Adds what the command can't run without.</summary>
    protected abstract Ask Complete(Ask ask);

    /// <summary>Asserts on the results, which are in the folder "plan".</summary>
    protected abstract void Check(Ask ask);

    protected static void AssertOnRecord(IEnumerable<string> names, JsonNode record) =>
        Assert.DoesNotContain(names, name => name != "threads" && record["scenario"][name.Replace('-', '_')] is null);

    private static Ask WithReadings(Ask ask)
    {
        var readings = Choices.Readings.Where(file => file.Key == "areas" || ask.HasAny(file.Key));
        return ask.With(string.Join(' ', readings.Select(file => file.Value)));
    }

    private static void AssertReasoned(Ask chosen, Ran ran)
    {
        var namesAnOption = chosen.Names.Any(name => ran.Error.Contains($"--{name}"));
        Assert.True(ran.Exit is 2 or 3 or 4, $"Exit {ran.Exit}: {ran.Error}");
        Assert.True(namesAnOption || ran.Error.Contains("No plan"), ran.Error);
        Assert.DoesNotContain("fault in pmedian", ran.Error);
    }

    private bool Works(Ask chosen, bool spellsOutReadings)
    {
        var ask = Complete(chosen);
        if (spellsOutReadings)
            ask = WithReadings(ask);
        if (ask.HasAny("calibration"))
            Write("fit/calibration.json", CalibrationFor(ask));

        var ran = Run($"{Verb} ~a.json --id id {ask} --quiet");
        var failure = Record.Exception(ran.Exit == 0 ? () => Check(ask) : () => AssertReasoned(chosen, ran));
        Assert.True(failure is null, $"{Verb} {ask}: {failure}");
        return ran.Exit == 0;
    }

    /// <summary>A calibration holds only for the travel that it was made with, so each pair gets one for its own.</summary>
    private string CalibrationFor(Ask ask)
    {
        var travelOptions = Scenarios.Options.All.Where(option => option.Group == "Travel").Select(one => one.Name);
        var travel = ask.Only(travelOptions.Intersect(OptionsOf("calibrate")).Contains);
        if (calibrations.TryGetValue($"{travel}", out var known))
            return known;

        const string Records = "--existing ~now.csv --incidents ~calls.csv --incidents-minutes took";
        Run($"calibrate ~a.json --id id {Records} {travel} -o ~fitted").Succeeded();
        return calibrations[$"{travel}"] = File.ReadAllText(At("fitted/calibration.json"));
    }
}
