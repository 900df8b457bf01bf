using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>Larson's approximation of the hypercube queue: the cost of a fleet in about a millisecond.</summary>
/// <remarks>
/// A call goes down its district's stations until one has a vehicle free. The calls that get as far as a station, times
/// the minutes that they would take there, are its offered load; those minutes differ by station and district, as in
/// Jarvis's extension. Erlang's formula turns the load into the chance of a free vehicle, which
/// <see cref="Correction"/> lowers for a call that has found others busy. The chances decide the loads, so the two are
/// worked out in turn until they settle, with the loads scaled each time to carry what the whole fleet must. That
/// describes the moments when no call is waiting. <see cref="Backlog"/> adds the others.
/// </remarks>
/// <param name="districts">The region.</param>
/// <param name="vehicleCount">The size of every fleet that it will be given.</param>
/// <param name="isCorrected">False treats the stations as independent, which <see cref="MoveScreen"/> needs.</param>
internal sealed class Approximation(Districts districts, int vehicleCount, bool isCorrected = true)
{
    /// <summary>A call is followed until its chance of getting so far is below this.</summary>
    public const double Negligible = 1e-3;

    private const int MostRounds = 40;

    // The rounds end when no station's chance of a free vehicle moves by more than this.
    private const double Settled = 2e-4;

    private readonly Correction correction = new(vehicleCount);

    /// <summary>For each station of the last layout, the chance that it has a vehicle free.</summary>
    public double[] Free { get; } = new double[districts.Sites.Length];

    /// <summary>What the offered loads of the last layout were multiplied by.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>The chance that the whole of the last layout is busy, if no call waits.</summary>
    public double AllBusy => correction.AllBusy;

    /// <summary>The steps taken so far: one for each station that a district's calls were followed to.</summary>
    public long Work { get; private set; }

    /// <summary>The mean cost of a call.</summary>
    public double CostOf(Layout layout)
    {
        SetFreeChances(layout);
        var flow = new Flow();
        for (var round = 0; round < MostRounds; round++)
        {
            correction.SetLoad(layout.Load);
            flow = FollowCalls(layout);
            layout.Load = flow.Load;
            ScaleLoads(layout, flow);
            Work += 8 * (vehicleCount + layout.Stations.Length);
            if (SetFreeChances(layout) < Settled && round > 0)
                break;
        }

        return flow.CutOffCost + Backlog.Of(districts, layout, AllBusy).Cost(flow.Cost, flow.Share);
    }

    /// <summary>The cost of a call that finds busy all the few vehicles that can reach it.</summary>
    public double StrandedCost(int district, ReadOnlySpan<Choice> choices, int vehicles, double chance)
    {
        if (choices.IsEmpty)
            return districts.Aim.Unreached;

        var minutes = choices[^1].Minutes;
        if (!districts.CallsWait)
            return districts.Aim.Cost(minutes, chanceOnTime: 0);

        // The wait grows without end as the chance nears that of a load of one for each vehicle.
        var headroom = 1 - chance / Erlang.AllBusy(vehicles, vehicles);
        var waitMinutes = (districts.JobMinutes[district] + minutes) / vehicles * Backlog.Lengthening(headroom);
        var cost = districts.Aim.Cost(minutes + waitMinutes, chanceOnTime: 0);
        return Math.Min(cost, districts.Aim.Unreached);
    }

    // Returns the largest change.
    private double SetFreeChances(Layout layout)
    {
        var change = 0.0;
        foreach (var site in layout.Stations)
        {
            var free = 1 - Erlang.AllBusy(layout.Vehicles[site], layout.Offered[site]);
            change = Math.Max(change, Math.Abs(free - Free[site]));
            Free[site] = free;
        }
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Flow FollowCalls(Layout layout)
    {
        var offered = layout.Offered;
        var vehicles = layout.Vehicles;
        var free = Free;
        var allBusy = AllBusy;
        foreach (var site in layout.Stations)
            offered[site] = 0;

        var flow = new Flow();
        var steps = 0;
        for (var district = 0; district < districts.Count; district++)
        {
            var choices = layout.ChoicesOf(district);
            var rate = districts.Rates[district];
            var jobMinutes = districts.JobMinutes[district];
            var passing = 1.0;
            var busyAhead = 0;
            var cost = 0.0;
            var minutes = 0.0;
            var last = default(Choice);
            for (var rank = 0; rank < choices.Length && passing > Negligible; rank++)
            {
                last = choices[rank];
                var count = vehicles[last.Site];
                var factor = isCorrected ? correction.Factor(busyAhead, count) : 1;
                var taken = passing * (factor * free[last.Site]);
                offered[last.Site] += passing * factor * rate * (jobMinutes + last.Minutes);
                cost += taken * last.Cost;
                minutes += taken * last.Minutes;
                passing -= taken;
                busyAhead += count;
                steps++;
            }

            var share = districts.Shares[district];
            if (layout.IsCutOff(district))
            {
                var load = rate * ((1 - passing) * jobMinutes + minutes);
                flow.CutOffCost += share * (cost + passing * StrandedCost(district, choices, busyAhead, passing));
                flow.CutOffLoad += load;
                flow.Load += load;
                continue;
            }

            // Calls that pass the whole list while some vehicle is free are priced as at its last station.
            var beyond = Math.Max(0, passing - allBusy);
            var perAnswered = 1 / (1 - passing + beyond);
            flow.Share += share;
            flow.Cost += share * (cost + beyond * last.Cost) * perAnswered;
            flow.Load += rate * (jobMinutes + (minutes + beyond * last.Minutes) * perAnswered);
        }

        Work += steps + 4 * districts.Count;
        return flow;
    }

    // Jarvis's normalisation, by Newton's method: the stations together must carry the load that is not lost.
    private void ScaleLoads(Layout layout, Flow flow)
    {
        const int Steps = 3;
        var wanted = flow.CutOffLoad + (flow.Load - flow.CutOffLoad) * (1 - Erlang.AllBusy(vehicleCount, flow.Load));
        Scale = 1;
        for (var step = 0; step < Steps; step++)
        {
            var carried = 0.0;
            var slope = 0.0;
            foreach (var site in layout.Stations)
            {
                var load = Scale * layout.Offered[site];
                var allBusy = Erlang.AllBusy(layout.Vehicles[site], load);
                var carries = load * (1 - allBusy);
                carried += carries;
                slope += carries - load * allBusy * (layout.Vehicles[site] - carries);
            }
            if (slope > 0)
                Scale *= Math.Clamp(1 + (wanted - carried) / slope, 0.5, 2);
        }

        foreach (var site in layout.Stations)
            layout.Offered[site] *= Scale;
    }

    // Sums over the districts. Those that are cut off have queues of their own, and are kept apart.
    private struct Flow
    {
        public double Share;
        public double Cost;
        public double Load;
        public double CutOffCost;
        public double CutOffLoad;
    }
}
