namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>What becomes of the calls that find the whole fleet busy.</summary>
/// <remarks>
/// Waiting calls are cleared at the sum of the vehicles' rates, each by whichever comes free. That is one queue with
/// one server. With h = 1 - calls / cleared, it makes the fleet's all-busy spells 1 / h times as long as if calls were
/// lost, and the wait exponential, with the mean 1 / (h x cleared).
/// </remarks>
/// <param name="Districts">The region.</param>
/// <param name="Layout">The fleet.</param>
/// <param name="AllBusy">The chance that it is all busy, if no call waits.</param>
/// <param name="ClearedPerMinute">The sum of its vehicles' rates.</param>
internal readonly record struct Backlog(Districts Districts, Layout Layout, double AllBusy, double ClearedPerMinute)
{
    // A queue that is rarer than this would not be met in years.
    private const double Unheard = 1e-7;

    public static Backlog Of(Districts districts, Layout layout, double allBusy)
    {
        var cleared = 0.0;
        foreach (var site in layout.Stations)
            cleared += layout.Vehicles[site] * districts.Sites[site].Reach.ClearedPerMinute;
        return new(districts, layout, allBusy, cleared);
    }

    /// <summary>1 / headroom, carried on as a straight line so that a search can climb out of an overload.</summary>
    public static double Lengthening(double headroom)
    {
        const double Least = 1e-3;
        return headroom > Least ? 1 / headroom : (2 * Least - headroom) / (Least * Least);
    }

    /// <summary>The cost of a share of the calls, from what they would cost if each found a vehicle free.</summary>
    public double Cost(double costIfFree, double share)
    {
        if (!Districts.CallsWait)
            return Districts.Aim.IsCoverage ? (1 - AllBusy) * costIfFree + AllBusy * share : costIfFree;
        if (AllBusy < Unheard || ClearedPerMinute == 0)
            return costIfFree;

        var lengthening = Lengthening(1 - Districts.TotalRate / ClearedPerMinute);
        var waits = AllBusy * lengthening / (1 - AllBusy + AllBusy * lengthening);
        return (1 - waits) * costIfFree + waits * share * CostOfWaiting(lengthening / ClearedPerMinute);
    }

    /// <summary>What the cost falls by for each further request a minute that the fleet could clear.</summary>
    public double WorthOfClearing(double costIfFree)
    {
        var step = 1e-4 * ClearedPerMinute;
        var faster = this with { ClearedPerMinute = ClearedPerMinute + step };
        return step > 0 ? (Cost(costIfFree, 1) - faster.Cost(costIfFree, 1)) / step : 0;
    }

    private double CostOfWaiting(double waitMinutes)
    {
        var cost = 0.0;
        var cleared = 0.0;
        foreach (var site in Layout.Stations)
        {
            var view = Districts.Sites[site];
            var rate = Layout.Vehicles[site] * view.Reach.ClearedPerMinute;
            var onTime = view.OnTimeShare * (1 - Math.Exp(-view.SpareMinutes / waitMinutes));
            cost += rate * Districts.Aim.Cost(waitMinutes + view.MeanMinutes, onTime);
            cleared += rate;
        }
        return cost / cleared;
    }
}
