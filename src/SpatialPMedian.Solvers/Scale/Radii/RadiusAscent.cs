using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Finds the radii that give the highest bound on a model. With a <see cref="SoftChoice"/> of stations the bound is
/// smooth, so a quasi-Newton method climbs it. Its slope at a group is the group's weight times one less the stations
/// within its radius. The choice is hardened in stages, each centred on the openness that the last one left.
/// </summary>
internal sealed class RadiusAscent
{
    /// <summary>
    /// Past its limit a radius meets a fence. Its slope falls by its weight in this share of the limit.
    /// </summary>
    private const double FenceDepth = 0.02;

    /// <summary>The share by which the first step moves a radius that has no station within it.</summary>
    private const double FirstStep = 0.003;

    private const int StepsInAStage = 24;

    private readonly int siteCount;
    private readonly PoolModel model;
    private readonly SoftChoice choice;
    private readonly Effort effort;

    // The climb is on radius / scale, in which every group's curvature is about the same.
    private readonly double[] scales;

    // What each site really earns, above what the model says.
    private double[] errors;

    /// <param name="problem">The real problem.</param>
    /// <param name="model">The model of it.</param>
    /// <param name="radii">Each group's radius, to start from.</param>
    /// <param name="openness">How far each site was open there.</param>
    /// <param name="effort">The time limit.</param>
    public RadiusAscent(Problem problem, PoolModel model, float[] radii, float[] openness, Effort effort)
    {
        this.model = model;
        this.effort = effort;
        Radii = radii;
        choice = new(problem, model.Pool) { Centres = openness.At(model.Pool) };
        siteCount = problem.SiteCount;
        scales = [.. model.Limits.Zip(model.Weights, ScaleOf)];
        errors = new double[model.Pool.Length];
    }

    public float[] Radii { get; private set; }

    /// <summary>The smooth bound at the end of the last stage: about the most that any radii could prove.</summary>
    public double Prospect { get; private set; }

    /// <summary>The share of the demand whose radius the model's limits hold back.</summary>
    public double ShareFenced =>
        model.Weights.Where((_, group) => Radii[group] > model.Limits[group]).Sum() / model.Weights.Sum();

    /// <summary>How far each site is open.</summary>
    public float[] Openness()
    {
        var openness = new float[siteCount];
        foreach (var (place, site) in model.Pool.Index())
            openness[site] = choice.Centres[place];
        return openness;
    }

    /// <summary>Makes the model exact at today's radii, given what every site really earns there.</summary>
    public void Correct(double[] earnings) =>
        errors = [.. model.EarningsAt(Radii).Select((modelled, place) => earnings[model.Pool[place]] - modelled)];

    /// <summary>One stage. The softness is in units of cost.</summary>
    public void Climb(double softness)
    {
        choice.Softness = softness;
        double[] start = [.. Radii.Select((radius, group) => radius / scales[group])];
        var climb = new QuasiNewton(SoftBound, start, FirstStep);
        var steps = 0;
        while (steps < StepsInAStage && !effort.IsOutOfTime() && climb.TryClimb())
            steps++;

        Radii = Array.ConvertAll(RadiiAt(climb.Place), radius => Math.Max(0, radius));
        Prospect = climb.Value;
        var openness = new float[model.Pool.Length];
        choice.Choose(EarningsAt(Radii), openness);
        choice.Centres = openness;
    }

    private static double ScaleOf(float limit, float weight) => weight > 0 ? Math.Sqrt((double)limit / weight) : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] RadiiAt(double[] place)
    {
        var radii = new float[place.Length];
        for (var group = 0; group < radii.Length; group++)
            radii[group] = (float)(place[group] * scales[group]);
        return radii;
    }

    private double[] EarningsAt(float[] radii)
    {
        var earnings = model.EarningsAt(radii);
        Vectors.Add(earnings, errors);
        return earnings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SoftBound(double[] place, double[] slope)
    {
        var radii = RadiiAt(place);
        var openness = new float[model.Pool.Length];
        var bound = -choice.Choose(EarningsAt(radii), openness);
        var within = model.StationsWithin(radii, openness);

        var weights = model.Weights;
        var limits = model.Limits;
        for (var group = 0; group < radii.Length; group++)
        {
            var beyond = double.MaxNative(0, radii[group] - limits[group]);
            var fence = beyond / (FenceDepth * limits[group]);
            bound += weights[group] * (radii[group] - fence * beyond / 2);
            slope[group] = weights[group] * (1 - within[group] - fence) * scales[group];
        }
        return bound;
    }
}
