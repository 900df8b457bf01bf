using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>
/// Guesses what every move of one vehicle would gain, in one pass over the table, and lists the best.
/// </summary>
/// <remarks>
/// <para>
/// A station's <i>worth</i> is what the cost falls by as its chance of a free vehicle rises: the sum, over the calls
/// that get as far as it, of their <i>onward</i> cost if it can't take them, less their cost if it can. A vehicle more
/// or fewer changes that chance by Erlang's formula. A call that reaches a station also loads it, and so spoils it for
/// others. The <i>price</i> of load, which is the worth times the slope of Erlang's formula, is part of the onward
/// cost.
/// </para>
/// <para>
/// A move between neighbours is more than its two halves: the vehicle's leaving sends calls on to its new site, and
/// makes their onward cost higher. Both are added up for each pair of a site and a station near it.
/// </para>
/// </remarks>
internal sealed class MoveScreen(Districts districts, int vehicleCount)
{
    private const int PriceRounds = 6;

    // About this many moves are listed where there are few sites, and a few for each station where there are many.
    private const int MovesWanted = 300;
    private const int LeastPerStation = 2;

    // A move is near if the new site takes over this share of the old one's worth.
    private const double NearShare = 0.15;

    // Sites that a call gets to less often than this are passed over.
    private const double Seldom = 0.01;

    // One screening looks at about this many sites, or this many for each vehicle.
    private const int SitesPerTurn = 300;
    private const int SitesPerVehicle = 6;

    private const int Width = Layout.Depth + 1;

    private readonly Approximation independent = new(districts, vehicleCount, isCorrected: false);
    private readonly Layout layout = new(districts);
    private readonly Step[] steps = new Step[districts.Count * Width];
    private readonly float[] horizons = new float[districts.Count];
    private readonly Station[] stations = new Station[districts.Sites.Length];
    private readonly Claim[] extras = new Claim[districts.Sites.Length];
    private long work;
    private int turn;

    public long Work => work + independent.Work;

    /// <summary>Where there are many sites they take turns, and this many screenings see them all.</summary>
    public int TurnCount { get; } =
        Math.Max(1, districts.Sites.Length / Math.Max(SitesPerTurn, SitesPerVehicle * vehicleCount));

    /// <summary>The likeliest moves, the best first.</summary>
    public List<Move> MovesFrom(Layout current)
    {
        layout.CopyFrom(current);
        var cost = independent.CostOf(layout);
        SetPrices();
        NoteEffectsOfLeaving();

        var worthOfClearing = Backlog.Of(districts, layout, independent.AllBusy).WorthOfClearing(cost);
        var perStation = Math.Max(LeastPerStation, MovesWanted / layout.Stations.Length);
        var near = new MoveList(perStation);
        var far = new MoveList(perStation);
        foreach (var site in SitesOfNextTurn())
        {
            var claim = ClaimOf(site);
            var host = HostOf(site);
            foreach (var from in layout.Stations.Where(from => from != site))
            {
                var loss = stations[from].Loss - worthOfClearing * (ClearedAt(site) - ClearedAt(from));
                var move = new Move(from, site) { Host = host, Gain = GainAt(site, claim, extras[from]) - loss };
                if (extras[from].Worth > NearShare * stations[from].Worth)
                    near.Offer(from, move);
                else
                    far.Offer(host, move);
            }
            work += 8 * layout.Stations.Length;
        }

        // The guesses for far moves run high, so the two kinds are not ranked against each other.
        return near.ByTurnsWith(far);
    }

    private int HostOf(int site)
    {
        var choices = layout.ChoicesOf(districts.Sites[site].HomeDistrict);
        return layout.Vehicles[site] > 0 || choices.IsEmpty ? site : choices[0].Site;
    }

    private IEnumerable<int> SitesOfNextTurn()
    {
        turn = (turn + 1) % TurnCount;
        return Enumerable
            .Range(0, districts.Sites.Length)
            .Where(site => site % TurnCount == turn)
            .Union(layout.Stations);
    }

    private double ClearedAt(int site) => districts.Sites[site].Reach.ClearedPerMinute;

    private double GainAt(int site, Claim claim, Claim extra)
    {
        var vehicles = layout.Vehicles[site];
        var load = independent.Scale * (claim.Load + extra.Load);
        var allBusy = Erlang.AllBusy(vehicles, load);
        return (allBusy - Erlang.WithOneMore(allBusy, vehicles + 1, load)) * (claim.Worth + extra.Worth);
    }

    // The worths depend on the prices and the prices on the worths, so they are worked out in turn.
    private void SetPrices()
    {
        Array.Clear(stations);
        for (var round = 0; round < PriceRounds; round++)
        {
            foreach (var site in layout.Stations)
            {
                ref var station = ref stations[site];
                station.Price = PriceOf(site, layout.Vehicles[site]);
                station.Worth = 0;
            }
            for (var district = 0; district < districts.Count; district++)
                AddWorths(district);
        }

        foreach (var site in layout.Stations)
        {
            var fewer = layout.Vehicles[site] - 1;
            ref var station = ref stations[site];
            station.FreeLost = independent.Free[site] - (1 - Erlang.AllBusy(fewer, layout.Offered[site]));
            station.PriceRise = PriceOf(site, fewer) - station.Price;
            station.Loss = station.FreeLost * station.Worth;
        }
    }

    private double PriceOf(int site, int vehicles) =>
        independent.Scale * Erlang.Slope(vehicles, layout.Offered[site]) * stations[site].Worth;

    // Goes down the district's stations for the chance of getting to each, and back up for the onward costs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWorths(int district)
    {
        var choices = layout.ChoicesOf(district);
        var row = steps.AsSpan(district * Width, Width);
        var passing = 1.0;
        var vehicles = 0;
        for (var rank = 0; rank < choices.Length; rank++)
        {
            row[rank].Passing = passing;
            passing *= 1 - independent.Free[choices[rank].Site];
            vehicles += layout.Vehicles[choices[rank].Site];
        }

        var share = districts.Shares[district];
        var lastCost = layout.IsCutOff(district)
            ? independent.StrandedCost(district, choices, vehicles, passing)
            : choices[^1].Cost;
        var onward = share * lastCost;
        row[choices.Length] = new() { Passing = passing, Onward = onward };
        for (var rank = choices.Length - 1; rank >= 0; rank--)
        {
            var choice = choices[rank];
            var saving = onward - share * choice.Cost;
            stations[choice.Site].Worth += row[rank].Passing * saving;
            onward += stations[choice.Site].Price * LoadOf(district, choice.Minutes);
            onward -= independent.Free[choice.Site] * saving;
            row[rank].Onward = onward;
        }
        work += 2 * choices.Length;
    }

    private void NoteEffectsOfLeaving()
    {
        for (var district = 0; district < districts.Count; district++)
        {
            var choices = layout.ChoicesOf(district);
            var row = steps.AsSpan(district * Width, Width);
            horizons[district] = layout.IsCutOff(district) ? float.MaxValue : choices[^1].Minutes;
            for (var rank = choices.Length - 1; rank >= 0; rank--)
            {
                var choice = choices[rank];
                var station = stations[choice.Site];
                var saving = row[rank + 1].Onward - districts.Shares[district] * choice.Cost;
                var rise = station.FreeLost * saving + station.PriceRise * LoadOf(district, choice.Minutes);
                row[rank].OnwardRise = row[rank].Passing * rise;
                row[rank].PassingRise = station.FreeLost / Math.Max(1e-12, 1 - independent.Free[choice.Site]);

                // The first station may be the one that loses its vehicle.
                if (rank > 1 && row[rank].Passing < Seldom * row[1].Passing)
                    horizons[district] = choice.Minutes;
            }
        }
    }

    // The site's worth and load as things stand. Leaves in `extras` what each station's loss of a vehicle would add.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Claim ClaimOf(int site)
    {
        foreach (var station in layout.Stations)
            extras[station] = default;

        var view = districts.Sites[site];
        var claim = new Claim();
        for (var district = 0; district < horizons.Length; district++)
        {
            var minutes = view.Minutes[district];
            if (minutes > horizons[district])
                continue;

            var choices = layout.ChoicesOf(district);
            var row = steps.AsSpan(district * Width, Width);
            var rank = 0;
            while (rank < choices.Length && Layout.Precedes(choices[rank], new(site, minutes, 0)))
                rank++;

            var next = layout.Vehicles[site] > 0 && rank < choices.Length ? rank + 1 : rank;
            var worth = row[rank].Passing * (row[next].Onward - districts.Shares[district] * view.Costs[district]);
            var load = row[rank].Passing * LoadOf(district, minutes);
            claim.Worth += worth;
            claim.Load += load;

            for (var before = 0; before < rank; before++)
            {
                ref var extra = ref extras[choices[before].Site];
                extra.Worth += worth * row[before].PassingRise;
                extra.Load += load * row[before].PassingRise;
            }

            // A station that is there already lets only some calls through to those behind it.
            var through = next > rank ? 1 / Math.Max(1e-12, 1 - independent.Free[site]) : 1;
            var after = next;
            for (; after < choices.Length && choices[after].Minutes <= horizons[district]; after++)
                extras[choices[after].Site].Worth += through * row[after].OnwardRise;
            work += 4 + after;
        }

        work += horizons.Length / 3;
        return claim;
    }

    private double LoadOf(int district, float minutes) =>
        districts.Rates[district] * (districts.JobMinutes[district] + minutes);

    private struct Claim
    {
        public double Worth;
        public double Load;
    }

    // A station's worth and price, and what changes if it loses a vehicle.
    private struct Station
    {
        public double Worth;
        public double Price;
        public double FreeLost;
        public double PriceRise;
        public double Loss;
    }

    // One station in one district's order, and what changes there if it loses a vehicle.
    private struct Step
    {
        // The chance that a call gets this far.
        public double Passing;

        // The cost of the district's calls if they all did.
        public double Onward;

        // The share by which more calls would get past it.
        public double PassingRise;

        // What the district's cost would rise by.
        public double OnwardRise;
    }
}
