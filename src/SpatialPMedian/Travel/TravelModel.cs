using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel.Adjacency;
using SpatialPMedian.Travel.Matrices;
using SpatialPMedian.Travel.Roads;

namespace SpatialPMedian.Travel;

internal enum TravelSource
{
    Adjacency,
    Direct,
    Roads,
    Matrix,
}

/// <summary>The response time from every site to every area, from whichever source the scenario names.</summary>
/// <param name="Source">Where the times come from.</param>
/// <param name="Sites">The table's columns. A matrix may leave some of the scenario's sites out.</param>
/// <param name="Times">A row for each area.</param>
/// <param name="Graph">The adjacency graph, where that is the source.</param>
internal sealed record TravelModel(TravelSource Source, IReadOnlyList<Site> Sites, TimeTable Times, AreaGraph? Graph)
{
    /// <summary>Those in the region, for a map. Empty unless roads are the source.</summary>
    public IReadOnlyList<MainRoad> MainRoads { get; private init; } = [];

    /// <summary>Null unless a matrix is the source.</summary>
    public MatrixFacts? Matrix { get; private init; }

    public static TravelModel For(
        TravelSettings settings,
        Region region,
        AreaLocator locator,
        IReadOnlyList<Site> sites,
        Run run
    )
    {
        if (!region.HasBoundaries && settings.OptionNeedingBoundaries is { } idle)
            throw NeedsBoundaries(idle, region);

        var speeds = new Speeds(settings, region);
        var rule = TripRule.For(settings, region, sites, speeds);
        return settings.Routes switch
        {
            MatrixSettings matrix => run.Do(Step.Travel, "Reading the matrix", () => FromMatrix(matrix)),
            RoadSettings roads => run.Do(Step.Graph, "Reading the roads", () => OnRoads(roads)),
            AdjacencySettings adjacency when region.HasBoundaries => ByAdjacency(adjacency),
            _ => new(TravelSource.Direct, sites, new DirectTimes(region, sites, speeds, rule), null),
        };

        NetworkTimes Over(Network network) => new(network, rule) { Positions = FlatMap.Of(region) };

        TravelModel FromMatrix(MatrixSettings matrix)
        {
            var file = MatrixFile.Read(matrix, settings.SpeedKmh, region, sites, run);
            var listed = Enumerable.Range(0, sites.Count).Where(site => file.IsListed[site]).ToArray();
            var times = new StoredTimes(file.Responses(listed, rule, run));
            return new(TravelSource.Matrix, [.. listed.Select(site => sites[site])], times, null)
            {
                Matrix = file.Facts,
            };
        }

        TravelModel OnRoads(RoadSettings roads)
        {
            var map = RoadFile.Read(roads, settings.SpeedKmh, region, run);
            var network = RoadNetwork.Join(
                map,
                Path.GetFileName(roads.File.Path),
                region,
                sites,
                settings.SpeedKmh,
                run
            );
            var mainRoads = MainRoad.In(region.Box(), map.MainRoads);
            return new(TravelSource.Roads, sites, Over(network), null) { MainRoads = mainRoads };
        }

        TravelModel ByAdjacency(AdjacencySettings adjacency) =>
            run.Do(Step.Graph, $"Linking {Words.Count(region.Areas.Count, "area")}", () =>
            {
                var graph = AreaGraph.Build(adjacency, region, locator, speeds, run);
                var network = AdjacencyNetwork.Of(region, graph, sites, speeds);
                return new TravelModel(TravelSource.Adjacency, sites, Over(network), graph);
            });
    }

    private static BadInputException NeedsBoundaries(string option, Region region) =>
        new($"--{option} needs areas with boundaries, but {region.Layer.Source.Name} holds points. Leave it out.");
}
