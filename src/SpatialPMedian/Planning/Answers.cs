using SpatialPMedian.Settings;
using SpatialPMedian.Solvers;
using SpatialPMedian.Solvers.Aims;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning;

/// <summary>
/// Sends a question to the search that serves its aim, with each area's own target where they differ.
/// </summary>
internal static class Answers
{
    public static Solution To(Question question, AimSettings aim, Targets targets, Algorithm algorithm, Effort effort)
    {
        // A chance of being late already holds each area's target.
        var countsLateness = aim.NeedsShare || aim.Objective == Objective.Coverage;
        var goesByMinutes = aim.TargetBindsAll || (countsLateness && question.Lateness is null);
        if (aim.TargetField is not null && goesByMinutes)
            question = OwnTargets.Aligned(question, targets.Minutes);

        if (!aim.NeedsShare)
            return question.Answer(algorithm, effort);
        return FewestForShare.Solve(question, aim.MostMissed(question.Problem.Weights.Sum()), algorithm, effort);
    }
}
