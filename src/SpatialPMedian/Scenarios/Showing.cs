namespace SpatialPMedian.Scenarios;

/// <summary>What an input file holds, so that a form can offer only what suits.</summary>
internal enum Contents
{
    /// <summary>Polygons or points, or a table with their positions.</summary>
    Places,
    Lines,
    Table,

    /// <summary>A file of ours, which is no layer.</summary>
    Document,
}

/// <summary>How an option is shown in a form: the upload page's, and the plugin's.</summary>
internal static class Showing
{
    /// <summary>A form shows it at once.</summary>
    public static Option Common(this Option option, string label) => option with { Label = label, IsCommon = true };

    /// <summary>A form folds it away.</summary>
    public static Option Rare(this Option option, string label) => option with { Label = label };

    /// <summary>Its value is a field of one of these files.</summary>
    public static Option FieldOf(this Option option, params string[] files) => option with { FieldSources = files };

    /// <summary>A file that a form shows at once. The options that say how to read it are labelled after it.</summary>
    public static IEnumerable<Option> Common(this IEnumerable<Option> family, string label, Contents contents) =>
        family.Rare(label, contents).Select(option => option with { IsCommon = option.Parent is null });

    /// <summary>A file that a form folds away.</summary>
    public static IEnumerable<Option> Rare(this IEnumerable<Option> family, string label, Contents contents) =>
        family.Select(option =>
            option.Parent is null
                ? option with
                {
                    Label = label,
                    Contents = contents,
                }
                : option.Rare($"{label}: {option.Label}")
        );
}
