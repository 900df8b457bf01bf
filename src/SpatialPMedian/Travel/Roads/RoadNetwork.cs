using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Roads;

/// <summary>Joins each area and site to the nearest road that it can use, by a straight leg at --speed.</summary>
internal sealed class RoadNetwork
{
    public const double FarMetres = 500;

    private readonly RoadMap map;
    private readonly string fileName;
    private readonly Region region;
    private readonly Stop[] stops;
    private readonly double legMinutesPerMetre;

    private RoadNetwork(RoadMap map, string fileName, Region region, IReadOnlyList<Site> sites, double legKmh)
    {
        this.map = map;
        this.fileName = fileName;
        this.region = region;
        stops = Stop.Of(region, sites);
        legMinutesPerMetre = Speeds.MinutesPerMetre(legKmh);
    }

    private int AreaCount => region.Areas.Count;

    public static Network Join(
        RoadMap map,
        string fileName,
        Region region,
        IReadOnlyList<Site> sites,
        double legKmh,
        Run run
    ) => new RoadNetwork(map, fileName, region, sites, legKmh).Build(run);

    private Network Build(Run run)
    {
        var roadsBox = new Envelope(map.Nodes);
        var apartMetres = Earth.Metres(region.Box().Centre, roadsBox.Centre);
        if (!Earth.Expanded(region.Box(), 4 * FarMetres).Intersects(roadsBox))
            throw Misses(apartMetres);

        var islands = new RoadIslands(new RoadFinder(map), stops, run);
        var junctions = islands.Join() ?? throw Misses(apartMetres);
        CheckSomeAreaIsNear(junctions);
        WarnOfFar("area", junctions, stop => stop.Site is null, run);
        WarnOfFar("site", junctions, stop => stop.Site is { Kind: not SiteKind.AreaPoint }, run);
        var crossings = islands.Cross(junctions, fileName, IslandAdvice());

        var nodes = PutOnMap(junctions, crossings);
        var missNodes = map.NearMisses.SelectMany(miss => new[] { miss.End, miss.Beside });
        var chains = Chains.Join(map, nodes.Concat(missNodes));
        var network = WithLegs(chains, junctions, nodes);

        new NearMissCheck(map, chains.Numbers, network, stops[AreaCount..]).Tell(fileName, legMinutesPerMetre, run);
        return network;
    }

    /// <summary>Splits the roads at the junctions, draws the crossings, and gives each junction's node.</summary>
    private int[] PutOnMap(Junction[] junctions, List<Crossing> crossings)
    {
        var cuts = new List<Cut>();
        int NodeAt(Junction junction)
        {
            cuts.Add(new(junction.Piece, junction.Along, map.AddNode(junction.Place)));
            return cuts[^1].Node;
        }

        var nodes = Array.ConvertAll(junctions, NodeAt);
        foreach (var crossing in crossings)
        {
            var minutes = crossing.Metres * legMinutesPerMetre;
            map.Pieces.Add(new(NodeAt(crossing.Island), NodeAt(crossing.Mainland), minutes, minutes, RoadKind.Ferry));
        }

        map.Apply(cuts);
        return nodes;
    }

    // Each stop gets a node after those of the roads. Arcs only leave a site and enter an area, so no trip uses a leg
    // as a short cut.
    private Network WithLegs(Chains chains, Junction[] junctions, int[] nodes)
    {
        var arcs = RoadMap.ArcsOf(chains.Pieces);
        var first = chains.NodeCount;
        foreach (var (k, stop) in stops.Index())
        {
            var onRoad = chains.Numbers[nodes[k]];
            var minutes = junctions[k].Metres * legMinutesPerMetre;
            arcs.Add(stop.Site is null ? new(onRoad, first + k, minutes) : new(first + k, onRoad, minutes));

            // A station at an area's point is already there.
            if (stop.Site is { } site && site.Point.Equals2D(region.Areas[site.Area].Point, 1e-7))
                arcs.Add(new(first + k, first + site.Area, 0));
        }

        int[] stopNodes = [.. Enumerable.Range(first, stops.Length)];
        return new(first + stops.Length, arcs, stopNodes[..AreaCount], stopNodes[AreaCount..]);
    }

    private void CheckSomeAreaIsNear(Junction[] junctions)
    {
        var closest = junctions.Take(AreaCount).Min(junction => junction.Metres);
        var widestArea = Math.Sqrt(region.Areas.Max(area => area.SquareMetres));
        if (closest > 10 * FarMetres + widestArea)
            throw Misses(closest);
    }

    private string IslandAdvice()
    {
        const string Check = "Check that no bridge or ferry is missing.";
        return map.NearMisses.Count == 0 ? Check : $"{Check} {NearMissCheck.Advice(map.NearMisses)}";
    }

    private BadInputException Misses(double metres) =>
        new(
            $"The roads in {fileName} miss the areas: they lie about {Words.Distance(metres)} away. "
                + "Use roads for this region, or give --roads-crs EPSG:N if their coordinate system is wrong."
        );

    private void WarnOfFar(string kind, Junction[] junctions, Func<Stop, bool> isOfKind, Run run)
    {
        var far = Enumerable
            .Range(0, stops.Length)
            .Where(k => junctions[k].Metres > FarMetres && isOfKind(stops[k]))
            .OrderByDescending(k => junctions[k].Metres)
            .Select(k => $"{stops[k].Label} {Words.Distance(junctions[k].Metres)}")
            .ToList();
        if (far.Count == 0)
            return;

        var are = far.Count == 1 ? "is" : "are";
        run.Warn(
            "far-from-road",
            $"{Words.Count(far.Count, kind)} {are} over {FarMetres} m from the main connected network in {fileName}, "
                + $"a distance that is travelled in a straight line: {Words.List(far)}. "
                + "Check that the roads cover the region, and that no bridge or ferry is missing."
        );
    }
}
