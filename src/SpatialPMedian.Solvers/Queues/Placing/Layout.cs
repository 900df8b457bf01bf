using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>One station in a district's order of dispatch.</summary>
internal readonly record struct Choice(int Site, float Minutes, float Cost);

/// <summary>A fleet under search, with each district's first few stations in their order of dispatch.</summary>
internal sealed class Layout(Districts districts)
{
    /// <summary>Calls that pass this many stations are too few to follow further.</summary>
    public const int Depth = 16;

    private readonly Choice[] choices = new Choice[districts.Count * Depth];
    private readonly int[] counts = new int[districts.Count];

    /// <summary>The vehicles at each site.</summary>
    public int[] Vehicles { get; } = new int[districts.Sites.Length];

    /// <summary>The sites that have any, in rising order.</summary>
    public int[] Stations { get; private set; } = [];

    /// <summary>
    /// The load that each station is offered. The approximation starts from it, and leaves its answer in it.
    /// </summary>
    public double[] Offered { get; } = new double[districts.Sites.Length];

    /// <summary>The load of the whole region, trips included; likewise.</summary>
    public double Load { get; set; }

    public ReadOnlySpan<Choice> ChoicesOf(int district) => choices.AsSpan(district * Depth, counts[district]);

    /// <summary>True where some stations have no route to the district, so that it depends on the rest alone.</summary>
    public bool IsCutOff(int district) => counts[district] < Math.Min(Depth, Stations.Length);

    public void Set(int[] fleet)
    {
        fleet.CopyTo(Vehicles, 0);
        Stations = Fleet.StaffedSites(fleet);
        Load = districts.JobLoad;
        var loadPerVehicle = Load / fleet.Sum();
        for (var site = 0; site < fleet.Length; site++)
            Offered[site] = fleet[site] * loadPerVehicle;

        Array.Clear(counts);
        foreach (var site in Stations)
            Open(site);
    }

    public void CopyFrom(Layout other)
    {
        other.choices.CopyTo(choices, 0);
        other.counts.CopyTo(counts, 0);
        other.Vehicles.CopyTo(Vehicles, 0);
        other.Offered.CopyTo(Offered, 0);
        Stations = other.Stations;
        Load = other.Load;
    }

    public void Make(Move move)
    {
        var opens = Vehicles[move.To] == 0;
        var closes = Vehicles[move.From] == 1;
        Vehicles[move.From]--;
        Vehicles[move.To]++;

        if (opens)
        {
            Offered[move.To] = Offered[move.From] / (Vehicles[move.From] + 1);
            Stations = [.. Stations.Append(move.To).Order()];
            Open(move.To);
        }
        if (closes)
        {
            Stations = Array.FindAll(Stations, site => site != move.From);
            Close(move.From);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(int site)
    {
        var view = districts.Sites[site];
        for (var district = 0; district < counts.Length; district++)
            Insert(district, new(site, view.Minutes[district], view.Costs[district]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(int site)
    {
        var minutes = districts.Sites[site].Minutes;
        for (var district = 0; district < counts.Length; district++)
        {
            var row = choices.AsSpan(district * Depth, counts[district]);
            if (row.IsEmpty || minutes[district] > row[^1].Minutes)
                continue;

            var rank = 0;
            while (rank < row.Length && row[rank].Site != site)
                rank++;
            if (rank == row.Length)
                continue;

            var last = row[^1];
            row[(rank + 1)..].CopyTo(row[rank..]);
            counts[district]--;
            if (row.Length == Depth)
                Refill(district, last);
        }
    }

    // Takes in the first station that comes after the one that was last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refill(int district, Choice last)
    {
        var next = new Choice(-1, float.PositiveInfinity, 0);
        foreach (var site in Stations)
        {
            var choice = new Choice(site, districts.Sites[site].Minutes[district], 0);
            if (choice.Minutes < next.Minutes && Precedes(last, choice))
                next = choice;
        }
        if (next.Site >= 0)
            Insert(district, next with { Cost = districts.Sites[next.Site].Costs[district] });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(int district, Choice choice)
    {
        var row = choices.AsSpan(district * Depth, Depth);
        var count = counts[district];
        if (!float.IsFinite(choice.Minutes) || (count == Depth && !Precedes(choice, row[^1])))
            return;

        var rank = Math.Min(count, Depth - 1);
        for (; rank > 0 && Precedes(choice, row[rank - 1]); rank--)
            row[rank] = row[rank - 1];
        row[rank] = choice;
        counts[district] = Math.Min(count + 1, Depth);
    }

    public static bool Precedes(Choice one, Choice other) =>
        one.Minutes < other.Minutes || (one.Minutes == other.Minutes && one.Site < other.Site);
}
