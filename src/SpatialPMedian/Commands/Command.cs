using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Commands;

/// <summary>
/// Something that pmedian does with a scenario. The command line, HTTP, the upload page and the QGIS plugin are all
/// views of the list of these in <see cref="CommandList"/>.
/// </summary>
internal abstract class Command
{
    public abstract string Name { get; }

    /// <summary>A few words, for a menu.</summary>
    public abstract string Title { get; }

    /// <summary>One line, for help.</summary>
    public abstract string Description { get; }

    public abstract string Example { get; }

    /// <summary>What stands for the areas' file on the command line.</summary>
    public virtual string Argument => "AREAS";

    /// <summary>Where results go if -o is not given.</summary>
    public virtual string DefaultFolder => Defaults.Out;

    /// <summary>The results that can be asked for by name. The first is the record, which --json prints.</summary>
    public abstract IReadOnlyList<CommandOutput> Outputs { get; }

    public string RecordFile => Outputs[0].File!;

    /// <summary>
    /// False for a command whose whole result is its record, which it leaves to the caller to print or store.
    /// </summary>
    public virtual bool WritesFolder => true;

    /// <summary>
    /// The options that it has a use for, in the order of their definition. By default, some of a plan's.
    /// </summary>
    public virtual IEnumerable<Option> Options =>
        Scenarios.Options.OfPlans.Where(option => option.Name == "areas" || Takes(option));

    public virtual bool Requires(Option option) => option.Name == "areas";

    /// <summary>Refuses what can be seen to be wrong without reading a file.</summary>
    public abstract void Check(Request request);

    /// <summary>Does the work, and writes the results into the folder.</summary>
    public abstract Outcome Run(Request request, string folder, Run run);

    protected abstract bool Takes(Option option);
}

/// <summary>What a command is asked.</summary>
/// <param name="Scenario">Its options.</param>
/// <param name="Counts">The value of <see cref="SweepCounts.Option"/>, which a scenario has no place for.</param>
internal sealed record Request(Scenario Scenario, string? Counts = null);

/// <summary>What a command found.</summary>
/// <param name="Record">As JSON, for programs.</param>
/// <param name="Describe">As text, for people.</param>
internal sealed record Outcome(string Record, Func<string> Describe)
{
    /// <summary>True where the text is what the user came for, so that it is printed even under --quiet.</summary>
    public bool IsTextTheResult { get; init; }
}
