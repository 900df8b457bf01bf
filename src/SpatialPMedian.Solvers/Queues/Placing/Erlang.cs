namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>Erlang's loss formula. A load is the number of vehicles that some calls would keep busy.</summary>
internal static class Erlang
{
    /// <summary>
    /// The chance that every one of some vehicles is busy, when calls that find them so go elsewhere.
    /// </summary>
    public static double AllBusy(int vehicles, double load)
    {
        var chance = 1.0;
        for (var count = 1; count <= vehicles; count++)
            chance = WithOneMore(chance, count, load);
        return chance;
    }

    /// <summary>The chance for <paramref name="count"/> vehicles, from that for one fewer.</summary>
    public static double WithOneMore(double chance, int count, double load) => load * chance / (count + load * chance);

    /// <summary>How fast <see cref="AllBusy"/> rises with the load.</summary>
    public static double Slope(int vehicles, double load)
    {
        if (vehicles == 0)
            return 0;

        var some = Math.Max(load, 1e-12);
        var chance = AllBusy(vehicles, some);
        return chance * (vehicles / some - 1 + chance);
    }
}
