using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// Simulated annealing over steps of <see cref="Rebuilding"/>. Each station has its own price for an overload, which
/// rises while it is overloaded and sinks while it is not. So the prices slope up towards a crowded centre and push
/// load out of it, along chains that no one step could find. Towards the end they only rise.
/// </summary>
internal sealed class Annealing
{
    private const double MostPrice = 1e200;

    private readonly Loading plan;
    private readonly Rebuilding rebuilding;
    private readonly SeededRandom random;
    private readonly double detour;
    private readonly double leastPrice;

    // Rows that have no station, and some from each station that is overloaded.
    private readonly List<int> troubled = [];

    private District? best;
    private double bestValue = double.PositiveInfinity;

    /// <param name="table">The problem.</param>
    /// <param name="start">The district and its plan, which need not be feasible.</param>
    /// <param name="detour">What a row typically pays for a detour: the unit of temperatures and prices.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="isStrict">True for prices so high that no saving is worth breaking a limit.</param>
    public Annealing(LoadedCosts table, District start, double detour, long seed, bool isStrict)
    {
        this.detour = detour;
        leastPrice = isStrict ? 100 * table.Impossible : 0.3 * detour;
        random = new SeededRandom(seed);
        plan = new Loading(table, start, price: Math.Max(leastPrice, detour));
        rebuilding = new Rebuilding(table, plan, random);

        foreach (var row in plan.Rows)
        {
            if (plan.SlotOfRow(row) == Loading.None && plan.TryLift(row))
                plan.Place(row, shunnedSlot: Loading.None);
        }
        plan.Commit();
        KeepIfBest();
    }

    /// <summary>The best feasible plan met so far.</summary>
    public District? Best => best;

    /// <summary>Cools from a temperature in so many sweeps, or sooner if the time limit is near.</summary>
    public void Cool(double heat, int sweeps, Effort effort)
    {
        var timer = effort.StartTimer();
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            var done = Math.Max((double)sweep / sweeps, timer.ShareUsed);
            if (done >= 1 || effort.IsOutOfTime())
                return;

            Sweep(heat * detour * (1 - 0.9 * done), troubledShare: 0.1);
            Reprice(rise: 1.1, sink: done < 0.9 ? 0.99 : 1);
        }
        Mend(sweeps / 10 + 10, effort);
    }

    /// <summary>Raises prices quickly until the plan is feasible, for at most so many sweeps.</summary>
    public void Mend(int sweeps, Effort effort)
    {
        for (var sweep = 0; sweep < sweeps && !plan.IsFeasible && !effort.IsOutOfTime(); sweep++)
        {
            Reprice(rise: 1.3, sink: 0.995);
            Sweep(0.02 * detour, troubledShare: 0.5);
        }
    }

    // Near enough to -log of a uniform draw, and the same on every machine.
    private static double Exponential(double fraction) => 1 / Math.Sqrt(Math.Sqrt(fraction + 1e-4)) * 3 - 3;

    // A step lifts several rows, so a sweep lifts each about twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double temperature, double troubledShare)
    {
        var rows = plan.Rows;
        for (var trial = 0; trial <= rows.Length / 4 && rows.Length > 0; trial++)
        {
            var isTroubled = troubled.Count > 0 && random.Fraction() < troubledShare;
            rebuilding.Around(isTroubled ? troubled[random.Below(troubled.Count)] : rows[random.Below(rows.Length)]);

            var change = plan.Change();
            if (change <= 0 || change < temperature * Exponential(random.Fraction()))
            {
                plan.Commit();
                KeepIfBest();
            }
            else
            {
                plan.Undo();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfBest()
    {
        if (!plan.IsFeasible || plan.Value >= bestValue)
            return;
        best = plan.Snapshot();
        bestValue = plan.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(double rise, double sink)
    {
        plan.Recount();
        troubled.Clear();
        var prices = plan.OverloadPrices;
        for (var slot = 0; slot < prices.Length; slot++)
        {
            var isOverloaded = plan.IsOverloaded(slot);
            prices[slot] = Math.Clamp(prices[slot] * (isOverloaded ? rise : sink), leastPrice, MostPrice);

            var members = plan.MembersOf(slot);
            for (var draw = 0; isOverloaded && draw <= members.Length / 4; draw++)
                troubled.Add(members[random.Below(members.Length)]);
        }

        foreach (var row in plan.Rows)
        {
            if (plan.SlotOfRow(row) != Loading.None)
                continue;
            plan.RaiseMissPrice(row, rise, MostPrice);
            troubled.Add(row);
        }
    }
}
