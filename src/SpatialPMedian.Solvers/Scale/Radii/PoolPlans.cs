using System.Runtime.CompilerServices;
using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Plans for a model: a kernel whose points are its groups, and whose sites are the few that the bound favours most.
/// </summary>
internal sealed class PoolPlans
{
    /// <summary>What a group pays with no station in reach, as a multiple of what a trip of its limit costs.</summary>
    private const double CapPerLimit = 1.2;

    /// <summary>
    /// The most that a step of annealing may lose at first, as a share of what one station's points cost.
    /// </summary>
    private const double Heat = 0.05;

    /// <summary>More annealing than this for each entry of the kernel gains next to nothing.</summary>
    private const long MostWorkPerEntry = 4000;

    private readonly PoolModel model;
    private readonly int[] sites;
    private readonly double scale;
    private readonly Restriction free;

    /// <param name="problem">The real problem.</param>
    /// <param name="model">The model of it.</param>
    /// <param name="sites">Some of the model's pool, in rising order, with all that a plan may be bound to use.</param>
    /// <param name="workers">The threads.</param>
    public PoolPlans(Problem problem, PoolModel model, int[] sites, Workers workers)
    {
        this.model = model;
        this.sites = sites;
        double[] caps = [.. model.Limits.Zip(model.Weights, (limit, weight) => CapPerLimit * limit * weight)];
        scale = Ticks.PerUnit(caps.Sum(), bits: 48);

        var numbers = Arrays.PlacesIn(sites, problem.SiteCount);
        var numbersInPool = numbers.At(model.Pool);
        var lists = workers.Map(caps.Length, group => ListOf(group, numbersInPool));
        var kept = Enumerable.Range(0, lists.Length).Where(group => lists[group].Count > 0).ToArray();
        var capTicks = Array.ConvertAll(kept, group => Math.Ceiling(caps[group] * scale));
        var quota = problem.Quota?.Among(sites, opened: []);
        var kernel = new Kernel(EndToEnd(lists.At(kept)), capTicks, sites.Length, problem.StationCount, quota, 0);

        var states = Arrays.Filled(sites.Length, SiteState.Free);
        foreach (var site in problem.Required)
            states[numbers[site]] = SiteState.Open;
        free = problem.Required.Length > 0 ? Restriction.Of(kernel, states)! : Restriction.None(kernel);
    }

    /// <summary>Descends from a greedy plan, and then anneals for so much work.</summary>
    public int[] Search(long work, Effort effort)
    {
        var kernel = free.Kernel;
        var cancellation = effort.Workers.Cancellation;
        var placement = Descent.From(kernel, Greedy.Complete(kernel, [], cancellation), cancellation);
        var allowedLoss = Heat * placement.Value / (kernel.StationCount + free.Opened.Length);
        work = Math.Min(work, MostWorkPerEntry * kernel.Rows.EntryCount);
        var best =
            work > 0
                ? new Perturbation(placement, new(effort.Seed)).Anneal(work, allowedLoss, effort)
                : placement.Choice;
        return [.. sites.At(free.Lift(best.Stations)).Order()];
    }

    private static Lists EndToEnd(NearestSites[] lists)
    {
        var rows = Lists.Sized(Array.ConvertAll(lists, list => list.Count));
        foreach (var (row, list) in lists.Index())
        {
            list.Sites.CopyTo(rows.AllIndexes, rows.Starts[row]);
            list.Times.CopyTo(rows.AllCosts, rows.Starts[row]);
        }
        return rows;
    }

    // A group's sites within its limit, cheapest first, with their costs in ticks.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NearestSites ListOf(int group, int[] numbersInPool)
    {
        var spans = model.Spans[group / Patch.GroupCount];
        var ticksPerMinute = model.Weights[group] * scale;
        var numbers = new List<int>();
        var costs = new List<double>();
        for (var entry = 0; entry < spans.Sites.Length && ticksPerMinute > 0; entry++)
        {
            var number = numbersInPool[spans.Sites[entry]];
            if (number < 0)
                continue;

            var time = spans.MeanOf(entry, group % Patch.GroupCount);
            if (time >= model.Limits[group])
                continue;
            numbers.Add(number);
            costs.Add(Math.Floor(time * ticksPerMinute));
        }
        return NearestSites.InOrder([.. numbers], [.. costs], numbers.Count);
    }
}
