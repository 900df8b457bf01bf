using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Planning;

/// <summary>
/// A job's scenario as it is recorded: with the defaults that played a part, and the fields that were chosen, written
/// in. Solving it again gives the same plan, even if a later release has other defaults.
/// </summary>
internal static class ResolvedScenario
{
    /// <summary>Resolves the options that decide the areas, their demand and the travel times.</summary>
    public static Scenario OfStudy(Job job, Study study)
    {
        var given = study.Calibration?.Travel.ApplyTo(job.Scenario) ?? job.Scenario;
        var travel = study.TravelSettings;
        var fields = study.Region.Fields;
        var adjacency = study.Travel.Source == TravelSource.Adjacency ? travel.Routes as AdjacencySettings : null;
        return given with
        {
            Areas = job.Areas.File with { Id = fields.Id, Name = fields.Name },
            Demand = fields.Demand,
            MissingDemand = given.MissingDemand ?? (fields.Demand is null ? null : MissingDemand.Fail),
            Speed = UsesOneSpeed(travel) ? travel.SpeedKmh : null,
            Turnout = study.Calibration is null ? TurnoutOf(given) : null,
            WithinArea = travel.CountsWithinArea,
            Snap = adjacency?.SnapMetres,
            Contiguity = adjacency?.Contiguity,
            Islands = adjacency?.Islands,
            MatrixUnit = study.Travel.Matrix?.Unit,
        };
    }

    /// <summary>Resolves the aim and the search too.</summary>
    public static Scenario OfPlan(Job job, Study study, bool isEvaluation)
    {
        var usesSeed = !isEvaluation && job.Search.Method is Method.Auto or Method.Exact;
        return OfStudy(job, study) with
        {
            Objective = job.Aim.Objective,
            Target = job.Aim.TargetMinutes,
            Method = isEvaluation ? null : job.Search.Method,
            Seed = usesSeed ? job.Search.Seed : job.Scenario.Seed,
            Format = job.Output.Format,
            Out = null,
            Threads = null,
        };
    }

    private static double? TurnoutOf(Scenario given) => given.Turnout ?? (given.TurnoutField is null ? 0 : null);

    private static bool UsesOneSpeed(TravelSettings travel)
    {
        if (travel.SpeedField is not null)
            return false;
        return travel.Routes is not MatrixSettings matrix || matrix.HoldsDistances || travel.CountsWithinArea;
    }
}
