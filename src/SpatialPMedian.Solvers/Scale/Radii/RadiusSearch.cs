namespace SpatialPMedian.Solvers.Scale;

/// <summary>The plan and the bound for a large problem in plain minutes on a map.</summary>
/// <remarks>
/// A point's price is its weight times a <b>radius</b>, in minutes: the sites within that radius earn from it. Good
/// radii change slowly across the map, so a <b>group</b> of neighbouring points can share one. A round goes:
/// <list type="number">
/// <item>A <see cref="PoolModel"/> of the likeliest sites is read from the real times.</item>
/// <item>A <see cref="RadiusAscent"/> finds the best radii for the model, and the sites that they favour.</item>
/// <item>A <see cref="Survey"/> finds what every site really earns at those radii, and so the next pool.</item>
/// </list>
/// The first rounds have coarse groups and only estimate. The last survey every point, and only they give a bound. So
/// an error in a model can loosen the bound, but never make it false. Plans come from <see cref="PoolPlans"/>, and are
/// valued on the real problem.
/// </remarks>
internal sealed class RadiusSearch
{
    /// <summary>How much further than its radius a group's model reaches.</summary>
    private const float Margin = 0.3f;

    /// <summary>About how many stations' ground the sites of one patch cover, with that margin.</summary>
    private const double GroundOfAPatch = 3;

    /// <summary>
    /// Estimating ends once the models' limits hold back the radii of no more of the demand than this.
    /// </summary>
    private const double LittleFenced = 0.01;

    /// <summary>A survey of more pairs of a point and a site than this takes seconds.</summary>
    private const double PairsOfADearSurvey = 5e8;

    private const int SitesPerStation = 12;
    private const int SpareSites = 300;
    private const long AnnealingWork = 4_000_000_000;
    private const int RefiningRounds = 6;

    private static readonly Stage Coarse = new(PatchesPerStation: 6, PointsPerGroup: 2, MostEntries: 8e5)
    {
        Softnesses = [1, 0.3],
        MostRounds = 10,
    };

    private static readonly Stage Fine = new(PatchesPerStation: 20, PointsPerGroup: 8, MostEntries: 2.5e6)
    {
        Softnesses = [0.1, 0.05, 0.03],
        MostRounds = 4,
    };

    private readonly Problem problem;
    private readonly Effort effort;

    // The part of every time that no station can save, and the least that a model reaches past a radius.
    private readonly float leastTime;
    private readonly float leastMargin;

    private Solution best;
    private Cover[] covers;
    private float[] radii;
    private Standings standings;
    private double? bound;

    private RadiusSearch(Problem problem, Solution start, Cover[] covers, Effort effort)
    {
        this.problem = problem;
        this.effort = effort;
        this.covers = covers;
        best = start;
        radii = FirstRadii.Of(problem, start, covers);
        standings = Standings.AtRandom(problem, effort.Seed);
        leastTime = (float)problem.Inhabited().Min(point => covers[point].FirstTime);
        leastMargin = (float)(start.Value / problem.Weights.Sum() / 50);
    }

    private bool IsCloseEnough => bound is { } known && LargeProblems.IsEnough(known, best.Value, effort);

    // The share of the bound that another round must be likely to add.
    private double WorthARound =>
        (double)problem.PointCount * problem.SiteCount / problem.StationCount > PairsOfADearSurvey ? 0.004 : 0.001;

    /// <summary>Improves on a plan and bounds it. Null where the problem does not suit.</summary>
    public static Solution? Solve(Problem problem, int[] start, Effort effort)
    {
        if (problem.Tariff != Tariff.Minutes || problem.Times.Terrain is null)
            return null;

        var covers = problem.Times.CoverBy(start, effort.Workers);
        var plan = new Solution(start, problem.ValueOf(covers));
        if (!FitsSinglePrecision(problem, plan))
            return null;

        var search = new RadiusSearch(problem, plan, covers, effort);
        var model = search.Estimate(effort.Share(0.5));
        search.TryPlanOn(model, work: 0);
        if (!effort.IsOutOfTime())
            search.Finish(search.Prove(effort.Share(0.75)) ?? model);
        return search.best with { Bound = Math.Min(search.bound ?? 0, search.best.Value) };
    }

    private static bool FitsSinglePrecision(Problem problem, Solution plan)
    {
        var demand = problem.Weights.Sum();
        var meanTime = plan.Value / demand;
        return demand is > 1e-9 and < 1e18 && meanTime is > 1e-6 and < 1e9;
    }

    private PoolModel Estimate(Effort allowed)
    {
        var survey = ThinnedSurvey(Coarse, allowed);
        PoolModel? finished = null;
        for (var round = 1; ; round++)
        {
            var model = ModelFor(survey, Coarse);
            if (allowed.IsOutOfTime())
                return finished ?? model;

            var ascent = Climb(model, survey.Patchwork, Coarse, allowed, isCorrected: false);
            Adopt(survey.BoundAt(radii), allowed);
            finished = model;
            if (round == Coarse.MostRounds || (round > 1 && ascent.ShareFenced <= LittleFenced))
                return model;
        }
    }

    // Returns the last model that there was time for.
    private PoolModel? Prove(Effort allowed)
    {
        var thinned = ThinnedSurvey(Fine, allowed);
        var whole = new Survey(problem, Patching.Whole(problem, covers), allowed);
        var mostRadii = MostRadii();
        PoolModel? finished = null;
        for (var round = 1; round <= Fine.MostRounds && !IsCloseEnough; round++)
        {
            var model = ModelFor(thinned, Fine);
            if (allowed.IsOutOfTime())
                break;

            var ascent = Climb(model, thinned.Patchwork, Fine, allowed, isCorrected: round > 1);
            var surveyed = whole.BoundAt([.. radii.Zip(mostRadii, Math.Min)]);
            Adopt(surveyed, allowed);
            finished = model;
            bound = Math.Max(bound ?? 0, surveyed.Bound);
            effort.Report?.Invoke(best.Value, bound);
            if (bound >= (1 - WorthARound) * ascent.Prospect && ascent.ShareFenced <= LittleFenced)
                break;
        }
        return finished;
    }

    private void Finish(PoolModel model)
    {
        var isAsAsked = effort.Gap > 0 && IsCloseEnough;
        if (isAsAsked || effort.IsOutOfTime())
            return;

        TryPlanOn(model, AnnealingWork);
        if (!effort.IsOutOfTime())
            best = Refinement.Of(problem, best.Stations, effort, RefiningRounds);
    }

    // A radius is of no use past the point's nearest required station.
    private float[] MostRadii()
    {
        if (problem.Required.Length == 0)
            return Arrays.Filled(problem.PointCount, float.MaxValue);
        return Array.ConvertAll(problem.Times.CoverBy(problem.Required, effort.Workers), cover =>
            (float)cover.FirstTime
        );
    }

    private Survey ThinnedSurvey(Stage stage, Effort allowed) =>
        new(problem, Patching.Thinned(problem, covers, stage.PatchesPerStation, stage.PointsPerGroup), allowed);

    private PoolModel ModelFor(Survey survey, Stage stage)
    {
        var patchwork = survey.Patchwork;
        var entriesPerSite = GroundOfAPatch * patchwork.Patches.Length / problem.StationCount;
        var count = Math.Max(stage.MostEntries / entriesPerSite, (double)SitesPerStation * problem.StationCount);
        var pool = standings.PoolForBound(problem, patchwork, (int)Math.Min(count, problem.SiteCount));

        float LimitOf(float radius) => radius + Math.Max(leastMargin, Margin * (radius - leastTime));
        return new(problem, survey, pool, Array.ConvertAll(patchwork.ToGroups(radii), LimitOf), effort.Workers);
    }

    private RadiusAscent Climb(PoolModel model, Patchwork patchwork, Stage stage, Effort allowed, bool isCorrected)
    {
        var ascent = new RadiusAscent(problem, model, patchwork.ToGroups(radii), standings.Openness, allowed);
        if (isCorrected)
            ascent.Correct(standings.Earnings);

        var savable = best.Value - leastTime * problem.Weights.Sum();
        var ofAStation = Math.Max(savable, best.Value / 100) / problem.StationCount;
        foreach (var softness in stage.Softnesses)
            ascent.Climb(softness * ofAStation);

        radii = patchwork.ToPoints(ascent.Radii);
        standings = standings with { Openness = ascent.Openness() };
        return ascent;
    }

    // A survey that was cut short has left some sites with nothing.
    private void Adopt(StreamedBound.Result surveyed, Effort allowed)
    {
        if (!allowed.IsOutOfTime())
            standings = standings with { Earnings = surveyed.Earnings };
    }

    private void TryPlanOn(PoolModel model, long work)
    {
        if (effort.IsOutOfTime())
            return;

        var sites = standings.PoolForPlans(problem, model.Pool, SitesPerStation * problem.StationCount + SpareSites);
        var stations = new PoolPlans(problem, model, sites, effort.Workers).Search(work, effort.Share(0.7));
        var theirCovers = problem.Times.CoverBy(stations, effort.Workers);
        var value = problem.ValueOf(theirCovers);
        if (value >= best.Value)
            return;

        best = new(stations, value);
        covers = theirCovers;
        effort.Report?.Invoke(value, bound);
    }

    /// <param name="PatchesPerStation">How fine the groups are.</param>
    /// <param name="PointsPerGroup">How many points stand for each.</param>
    /// <param name="MostEntries">About how many pairs of a patch and a site a model may hold, at 68 bytes each.</param>
    private sealed record Stage(int PatchesPerStation, int PointsPerGroup, double MostEntries)
    {
        /// <summary>Of each climb in a round, as shares of what one station's points cost.</summary>
        public required double[] Softnesses { get; init; }

        public required int MostRounds { get; init; }
    }
}
