using SpatialPMedian.Planning;

namespace SpatialPMedian.Output;

/// <summary>The first count of a sweep at which the target share is met.</summary>
/// <param name="SharePercent">From --share, or else all of the demand.</param>
/// <param name="Plan">Null where no count meets it.</param>
/// <param name="Sentence">For people.</param>
internal sealed record SweepMark(double SharePercent, Plan? Plan, string Sentence)
{
    public static SweepMark Of(Series sweep)
    {
        var last = sweep.Plans.Last();
        var given = last.Job.Aim.SharePercent;
        var percent = given ?? 100;
        var share = percent == 100 ? "all of the demand" : $"{Words.Number(percent)}% of the demand";
        var standard = $"{share} within {Wording.Target(last)}";

        var first = sweep.Plans.FirstOrDefault(plan => plan.Times.WithinTargetPercent >= percent * (1 - 1e-12));
        if (first is null)
        {
            var advice = given is null ? " To mark less, give a share to reach (--share)." : "";
            return new(percent, null, $"None of these plans reaches {standard}.{advice}");
        }

        var stations = Words.Count(first.Times.StationCount, "station");
        return new(percent, first, $"The first of these plans to reach {standard} has {stations}.");
    }

    public int? StationCount => Plan?.Times.StationCount;

    public string Label => $"{Words.Number(SharePercent)}% first met";
}
