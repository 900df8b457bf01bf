using SpatialPMedian.Solvers.Search;

namespace SpatialPMedian.Solvers.Capacities;

/// <summary>
/// The capacitated problem on one table of lists. A plan without capacities is mended until it keeps to them, and then
/// annealed, whole and district by district. A Lagrangian bound and branch and bound prove what they can.
/// </summary>
internal sealed class CapacitySearch
{
    /// <summary>Searches that run side by side. Fixed, so that the answer doesn't depend on the machine.</summary>
    private const int Lanes = 2;
    private const int StationsInADistrict = 25;
    private const int MostRounds = 12;
    private const int Sweeps = 300;
    private const int QuickSweeps = 40;

    // The first temperatures, in typical detours.
    private const double FirstHeat = 0.6;
    private const double LaterHeat = 0.35;
    private const double StrictHeat = 0.1;

    private readonly LoadedCosts table;
    private readonly Solution free;
    private readonly Effort effort;
    private readonly Goal goal;
    private readonly SeededRandom random;
    private readonly CapacityProof proof;
    private readonly double detour;
    private Allocation? best;

    /// <param name="table">The problem.</param>
    /// <param name="free">A plan that pays no heed to the capacities.</param>
    /// <param name="effort">The limits of the search.</param>
    public CapacitySearch(LoadedCosts table, Solution free, Effort effort)
    {
        this.table = table;
        this.free = free;
        this.effort = effort;
        random = new SeededRandom(effort.Seed);
        goal = new Goal(effort, table.Scale, table.IsWhole, table.Impossible);
        proof = new CapacityProof(table, free.Stations, goal, effort);
        detour = TypicalDetour.Of(table, free.Stations, effort.Workers);
    }

    private double BestValue => best?.Value ?? table.Impossible;

    public bool IsDone => proof.Bound >= goal.Enough(BestValue) || effort.IsOutOfTime();

    private bool HasDistricts => table.Problem.StationCount >= Lanes * StationsInADistrict;

    /// <summary>True for a brief try at whether there is any plan, such as the aims make by the dozen.</summary>
    public bool GivesUpEarly => effort.IsBrief && effort.IsAnyPlanEnough;

    // Under tight limits a search that strays from them may never get back, so one that can't goes first.
    private bool HasTightLimits => table.Problem.Tariff != Tariff.Minutes || effort.StartAssignment is not null;

    // Where being late costs far more than any detour, a plan that strays from the limits never gets back as good.
    private bool IsAlwaysStrict => table.Problem.Tariff is { IsFlat: false, Late: > 0 };

    /// <summary>Searches from a plan, which may have an assignment and need not keep to the capacities.</summary>
    public Solution Run(Solution start, bool isQuick)
    {
        if (proof.IsPlainlyImpossible)
            return Solution.None(free.Stations, isProved: true);
        if (Array.Exists(table.Sites, sites => sites.Length == 0))
            return Solution.None(free.Stations, isProved: false);

        if (start.Assignment is not null)
            best = table.Checked(start.Stations, start.Assignment.At(table.Points));
        if (best is null)
            FindPlan(start.Stations);
        if (best is null)
            return NoPlan();

        if (effort.IsAnyPlanEnough || IsDone)
            return Result(best);

        if (isQuick)
            ImproveQuickly();
        else
            Improve();
        return Result(best);
    }

    private void FindPlan(int[] start)
    {
        // Where there is no plan to fall back on, the first short try is made whatever the time.
        Keep(Mended(start, sweeps: 60, random.NextSeed(), effort.HasPlanInHand ? effort : effort.Untimed()));
        if (GivesUpEarly)
            return;

        var patient = effort.ForPlan();
        var mostSweeps = Math.Clamp(4_000_000 / Math.Max(1, table.RowCount), 200, 3200);
        for (var sweeps = 200; best is null && sweeps <= mostSweeps && !patient.IsOutOfTime(); sweeps *= 4)
        {
            var seeds = random.NextSeeds(Lanes);
            var plans = effort.Workers.Map(Lanes, lane => MendedInLane(lane, sweeps, seeds[lane], patient));
            Array.ForEach(plans, Keep);
        }

        if (best is null)
            Keep(proof.Climb(BestValue, effort));
        while (best is null && proof.MayBranch && !IsDone)
            Keep(proof.Branch(BestValue));
    }

    private void ImproveQuickly()
    {
        if (HasTightLimits)
            AnnealWhole(Whole(best!), new(StrictHeat, QuickSweeps, IsStrict: true), effort.Share(0.5));
        if (!IsAlwaysStrict)
            AnnealWhole(Whole(best!), new(LaterHeat, QuickSweeps, IsStrict: false), effort);
    }

    private void Improve()
    {
        var unlimited = BestWithoutCapacities();
        proof.Accept(unlimited.Bound ?? 0);
        Keep(Mended(unlimited.Stations, sweeps: 20, random.NextSeed(), effort));

        if (HasTightLimits)
            AnnealWhole(Whole(best!), new(StrictHeat, Sweeps, IsStrict: true), effort.Share(0.3));
        if (!IsAlwaysStrict)
        {
            AnnealWhole(
                District.Whole(table, unlimited.Stations),
                new(FirstHeat, Sweeps, IsStrict: false),
                effort.Share(0.4)
            );
        }
        Keep(proof.Climb(BestValue, effort.Share(0.3)));
        if (!HasDistricts && !IsAlwaysStrict)
            AnnealSamples(effort.Share(0.5));

        var stalls = 0;
        for (var round = 0; round < MostRounds && stalls < 3 && !IsDone; round++)
        {
            var before = BestValue;
            AnnealDistricts();
            var gainedMuch = before - BestValue > 0.01 * (before - proof.Bound);
            stalls = gainedMuch ? 0 : stalls + 1;
        }

        while (proof.MayBranch && !IsDone)
            Keep(proof.Branch(BestValue));
    }

    // No plan does better under capacities than this. It is worth proving only where they hardly bind.
    private Solution BestWithoutCapacities()
    {
        var aside = effort.Share(0.2) with
        {
            Start = free.Stations,
            IsBrief = BestValue / table.Scale > 1.02 * free.Value,
            IsAside = true,
            UntilProved = false,
            Report = null,
        };
        return ProvingSearch.Prove(table.Problem with { Capacity = null }, aside);
    }

    private District Whole(Allocation plan) => District.Whole(table, plan.Stations, plan.Assigned);

    // One lane starts from the nearest stations. The other starts from the roomiest, and is strict so as to keep them.
    private Allocation? MendedInLane(int lane, int sweeps, long seed, Effort limit) =>
        lane == 0
            ? Mended(free.Stations, sweeps, seed, limit)
            : Mended(proof.Roomiest, sweeps, seed, limit, isStrict: true);

    private Allocation? Mended(int[] stations, int sweeps, long seed, Effort limit, bool isStrict = false)
    {
        var annealing = new Annealing(table, District.Whole(table, stations), detour, seed, isStrict);
        annealing.Mend(sweeps, limit);
        return annealing.Best is null ? null : District.Join(table, [annealing.Best]);
    }

    private void AnnealWhole(District start, Cooling cooling, Effort limit) =>
        AnnealEach(Arrays.Filled(Lanes, start), cooling, limit);

    private void AnnealEach(District[] starts, Cooling cooling, Effort limit)
    {
        if (IsDone)
            return;

        var seeds = random.NextSeeds(starts.Length);
        var lanes = effort.Workers.Map(starts.Length, lane => Annealed(starts[lane], cooling, seeds[lane], limit));
        foreach (var lane in lanes.OfType<District>())
            Keep(District.Join(table, [lane]));
    }

    // A station with many rows seldom moves far in one step. The relaxed plans offer other layouts to start from.
    private void AnnealSamples(Effort limit)
    {
        var cooling = new Cooling(LaterHeat, QuickSweeps, IsStrict: false);
        District Sample() => District.Whole(table, proof.Sample(BestValue));

        for (var round = 0; round < MostRounds && !IsDone && !limit.IsOutOfTime(); round++)
            AnnealEach([Sample(), Sample()], cooling, limit);
    }

    private void AnnealDistricts()
    {
        var cooling = new Cooling(LaterHeat, Sweeps, IsAlwaysStrict);
        if (!HasDistricts)
        {
            AnnealWhole(Whole(best!), cooling, effort);
            return;
        }

        var districts = District.Split(table, best!, table.Problem.StationCount / StationsInADistrict, random);
        var seeds = random.NextSeeds(districts.Length);
        var annealed = effort.Workers.Map(districts.Length, k =>
            Annealed(districts[k], cooling, seeds[k], effort) ?? districts[k]
        );
        Keep(District.Join(table, annealed));
    }

    private District? Annealed(District start, Cooling cooling, long seed, Effort limit)
    {
        var annealing = new Annealing(table, start, detour, seed, cooling.IsStrict);
        annealing.Cool(cooling.Heat, cooling.Sweeps, limit);
        return annealing.Best;
    }

    private void Keep(Allocation? plan)
    {
        if (plan is not null && plan.Value < BestValue)
            best = plan;
        if (best is not null)
            effort.Report?.Invoke(best.Value / table.Scale, proof.InUnits(best.Value));
    }

    // Under a cutoff, the bound tells whether any plan is below it.
    private Solution NoPlan()
    {
        var isImpossible = proof.Bound >= table.Impossible / 2;
        var none = Solution.None(free.Stations, isImpossible);
        return !isImpossible && double.IsFinite(effort.Cutoff) ? none with { Bound = proof.InUnits(BestValue) } : none;
    }

    private Solution Result(Allocation plan)
    {
        var problem = table.Problem;
        var assigned = Homing.Of(table, plan);
        var assignment = Arrays.Filled(problem.PointCount, -1);
        for (var row = 0; row < table.RowCount; row++)
            assignment[table.Points[row]] = assigned[row];

        var solution = new Solution([.. plan.Stations.Order()], 0) { Assignment = assignment };
        var value = problem.ValueOf(problem.CoverBy(solution, effort.Workers));
        return solution with { Value = value, Bound = Math.Min(value, proof.InUnits(plan.Value)) };
    }

    private sealed record Cooling(double Heat, int Sweeps, bool IsStrict);
}
