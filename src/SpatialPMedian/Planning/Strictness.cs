using SpatialPMedian.Settings;

namespace SpatialPMedian.Planning;

/// <summary>--strict, under which a warning is an error.</summary>
internal static class Strictness
{
    public static void Check(OutputSettings output, Run run)
    {
        if (output.IsStrict && run.Warnings.Count > 0)
            throw Refusal(run.Warnings);
    }

    private static BadInputException Refusal(List<PlanWarning> warnings)
    {
        var count = warnings.Count == 1 ? "is one" : $"are {warnings.Count}";
        var list = string.Concat(warnings.Select(warning => $"\n  [{warning.Code}] {warning.Message}"));
        return new($"--strict allows no warnings, and there {count}. Mend the inputs, or leave --strict out.{list}");
    }
}
