namespace SpatialPMedian.Travel.Roads;

/// <summary>
/// Real maps have many dead ends a few metres from another road, and most are true or harmless. So trips from a sample
/// of the sites are worked out again with every such gap closed, and only a real gain is worth a warning.
/// </summary>
/// <param name="map">The roads, with their near misses.</param>
/// <param name="numbers">Each of the map's nodes in the network.</param>
/// <param name="network">The roads with the areas and sites joined.</param>
/// <param name="sites">In the network's order.</param>
internal sealed class NearMissCheck(RoadMap map, int[] numbers, Network network, Stop[] sites)
{
    private const int SampleSites = 16;

    /// <summary>A trip that gains this much, and this share of its time, could go to another station.</summary>
    private const double TellingMinutes = 1;
    private const double TellingShare = 0.1;

    /// <summary>The share of trips that must gain so. A few odd ones are within the error of any map.</summary>
    private const double TellingTrips = 0.01;

    public static string Advice(List<NearMiss> misses)
    {
        var snap = Math.Ceiling(misses.Max(miss => miss.Metres));
        return $"--roads-snap {snap} joins the lines that stop just short of others.";
    }

    public void Tell(string fileName, double minutesPerMetre, Run run)
    {
        var misses = map.NearMisses;
        if (misses.Count == 0)
            return;

        var links = misses.ConvertAll(miss => Link(miss, minutesPerMetre));
        var asDrawn = new FlatGraph(network, isReversed: false);
        var closed = new FlatGraph(network with { Arcs = [.. network.Arcs, .. RoadMap.ArcsOf(links)] }, false);
        var starts = Sample();
        var trials = run.Workers.Map(starts.Count, k => Try(starts[k], asDrawn, closed, links));

        var stop = misses.Count == 1 ? "stops" : "stop";
        var fact = $"{Words.Count(misses.Count, "line")} in {fileName} {stop} within a few metres of another";
        var gainingShare = (double)trials.Sum(trial => trial.GainingTrips) / (starts.Count * network.AreaNodes.Length);
        if (gainingShare < TellingTrips)
        {
            run.Notes.Add($"{fact}, which changes few trips. {Advice(misses)}");
            return;
        }

        var worstFirst = misses
            .Select((miss, k) => (Miss: miss, Detour: trials.Max(trial => trial.Detours[k])))
            .OrderByDescending(gap => gap.Detour)
            .Select(gap => Describe(gap.Miss));
        run.Warn(
            "road-gaps",
            $"{fact}, which makes about {100 * gainingShare:0}% of trips over a minute longer. The longest detours are "
                + $"at (latitude, longitude): {Words.List(worstFirst, 5, "; ")}. {Advice(misses)} "
                + "If they are true dead ends, give --roads-snap 0.5."
        );
    }

    private Piece Link(NearMiss miss, double minutesPerMetre)
    {
        var minutes = miss.Metres * minutesPerMetre;
        return new(numbers[miss.End], numbers[miss.Beside], minutes, minutes, RoadKind.Street);
    }

    /// <summary>The nodes of some existing stations and some other sites, spread through their files.</summary>
    private List<int> Sample()
    {
        var kinds = Enumerable.Range(0, sites.Length).GroupBy(site => sites[site].Site!.Kind);
        var sample = kinds.SelectMany(kind => Sampling.Spread([.. kind], SampleSites));
        return [.. sample.Select(site => network.SiteNodes[site])];
    }

    private Trial Try(int start, FlatGraph asDrawn, FlatGraph closed, List<Piece> links)
    {
        using var before = Finished(asDrawn, start);
        using var after = Finished(closed, start);

        bool Gains(int node)
        {
            var gain = before.Minutes[node] - after.Minutes[node];
            return gain > TellingMinutes && gain > TellingShare * after.Minutes[node];
        }

        double Detour(Piece link)
        {
            var minutes = Math.Abs(before.Minutes[link.From] - before.Minutes[link.To]);
            return double.IsFinite(minutes) ? minutes : 0;
        }

        return new(network.AreaNodes.Count(Gains), links.ConvertAll(Detour));
    }

    private static Dijkstra Finished(FlatGraph graph, int start)
    {
        var search = new Dijkstra(graph, start);
        while (search.Next() >= 0) { }
        return search;
    }

    private string Describe(NearMiss miss)
    {
        var place = map.Nodes[miss.End];
        return $"{place.Y:0.00000}, {Math.IEEERemainder(place.X, 360):0.00000} ({Words.Distance(miss.Metres)})";
    }

    /// <summary>From one site: the trips that gain, and the minutes between the two sides of each gap.</summary>
    private sealed record Trial(int GainingTrips, List<double> Detours);
}
