using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Roads;

/// <summary>--roads: joins each area and site to the nearest place on the main network, by a straight leg at --speed.</summary>
internal static class RoadNetwork
{
    private const double FarMetres = 500;

    public static Network Build(
        RoadSettings settings,
        double speedKmh,
        Region region,
        IReadOnlyList<Site> sites,
        Run run
    )
    {
        var source = new Source(settings.File, "roads") { Expected = [settings.SpeedField, settings.OnewayField] };
        var isOsm = OsmRoads.IsExtract(source.File.Path);
        var idle =
            isOsm ? settings.OptionNeedingLines
            : settings.Profile is null ? null
            : "roads-profile";
        if (idle is not null)
        {
            throw new BadInputException(
                $"--{idle} is for {(isOsm ? "a line layer" : "an OpenStreetMap extract")}, which {source.Name} is not. Leave it out."
            );
        }

        return Join(
            isOsm
                ? OsmRoads.Read(settings, source, region, run)
                : LineRoads.Read(settings, speedKmh, source, region, run),
            source.Name,
            region,
            sites,
            speedKmh,
            run
        );
    }

    public static Network Join(
        RoadMap map,
        string fileName,
        Region region,
        IReadOnlyList<Site> sites,
        double legKmh,
        Run run
    )
    {
        var (main, index, areaCount) = (MainNetwork.Of(map), new PieceIndex(map), region.Areas.Count);
        var reached = new Envelope(map.Nodes.Where((_, node) => main.CanEnd[node]));
        var box = region.Areas.Aggregate(new Envelope(), (all, area) => all.ExpandedBy(area.Shape.EnvelopeInternal));
        if (
            !Earth.Expanded(box, 4 * FarMetres).Intersects(reached)
            || !map.Pieces.Exists(piece => !piece.IsFerry && main.CanEnd[piece.From] && main.CanEnd[piece.To])
        )
        {
            throw Misses(fileName, Earth.Metres(box.Centre, reached.Centre));
        }

        Coordinate[] places = [.. region.Areas.Select(area => area.Point), .. sites.Select(site => site.Point)];
        var joins = run.Workers.Map(places.Length, k =>
        {
            var isUsable = k < areaCount ? main.CanEnd : main.CanStart;
            var (_, piece, along) = index.Nearest(places[k], piece =>
                !piece.IsFerry && isUsable[piece.From] && isUsable[piece.To]
            );
            var onRoad = map.SegmentOf(piece).At(along);
            return (Piece: piece, Along: along, Place: onRoad, Metres: Earth.Metres(places[k], onRoad));
        });
        if (
            joins.Take(areaCount).Min(join => join.Metres) is var closest
            && closest > 10 * FarMetres + Math.Sqrt(region.Areas.Max(area => area.SquareMetres))
        )
        {
            throw Misses(fileName, closest);
        }

        WarnOfFar(fileName, "area", region.Areas.Select((area, k) => (area.Label, joins[k].Metres)), run);
        WarnOfFar(
            fileName,
            "site",
            sites
                .Select((site, k) => (Site: site, joins[areaCount + k].Metres))
                .Where(join => join.Site.Kind != SiteKind.AreaPoint)
                .Select(join => (join.Site.Id, join.Metres)),
            run
        );

        var junctions = Array.ConvertAll(joins, join => map.AddNode(join.Place));
        map.Apply(joins.Select((join, k) => new Cut(join.Piece, join.Along, junctions[k])));
        var (pieces, numbers, count) = Chains.Join(map, junctions);
        var arcs = RoadMap.ArcsOf(pieces);
        for (var k = 0; k < places.Length; k++)
        {
            var leg = joins[k].Metres * Speeds.MinutesPerMetre(legKmh);
            arcs.Add(
                k < areaCount ? new(numbers[junctions[k]], count + k, leg) : new(count + k, numbers[junctions[k]], leg)
            );
            // A station at an area's point is already there.
            if (
                k >= areaCount
                && sites[k - areaCount] is { Area: var home } site
                && site.Point.Equals2D(places[home], 1e-7)
            )
            {
                arcs.Add(new(count + k, count + home, 0));
            }
        }
        return new(
            count + places.Length,
            arcs,
            [.. Enumerable.Range(count, areaCount)],
            [.. Enumerable.Range(count + areaCount, sites.Count)]
        );
    }

    private static BadInputException Misses(string fileName, double metres) =>
        new(
            $"The roads in {fileName} miss the areas: they lie about {Words.Distance(metres)} away. Use roads for this region, or give --roads-crs EPSG:N if their coordinate system is wrong."
        );

    private static void WarnOfFar(
        string fileName,
        string kind,
        IEnumerable<(string Label, double Metres)> legs,
        Run run
    )
    {
        if (
            legs.Where(leg => leg.Metres > FarMetres).OrderByDescending(leg => leg.Metres).ToList()
            is not { Count: > 0 } far
        )
        {
            return;
        }

        run.Warn(
            "far-from-road",
            $"{Words.Count(far.Count, kind)} {(far.Count == 1 ? "is" : "are")} over {FarMetres} m from the main connected network in {fileName}, a distance that is travelled in a straight line: "
                + $"{Words.List(far.Select(leg => $"{leg.Label} {Words.Distance(leg.Metres)}"))}. Check that the roads cover the region, and that no bridge or ferry is missing."
        );
    }
}
