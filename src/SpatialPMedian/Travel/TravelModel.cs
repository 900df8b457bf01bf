using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel.Adjacency;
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
    public static TravelModel For(
        TravelSettings settings,
        Region region,
        AreaLocator locator,
        IReadOnlyList<Site> sites,
        Run run
    )
    {
        if (!region.HasBoundaries && settings.OptionNeedingBoundaries is { } idle)
        {
            throw new BadInputException(
                $"--{idle} needs areas with boundaries, but {region.Layer.Source.Name} holds points. Leave it out."
            );
        }

        var speeds = new Speeds(settings, region);
        TripRule RuleFor(IEnumerable<Site> used) =>
            new(
                [.. used.Select(site => TripRule.Exact(site.TurnoutMinutes))],
                [
                    .. region.Areas.Select(
                        (_, area) => settings.CountsWithinArea ? TripRule.Exact(speeds.MinutesWithin(area)) : 0
                    ),
                ]
            );

        if (settings.Routes is MatrixSettings matrix)
        {
            var (minutes, isListed) = run.Do(Step.Travel, "Reading the matrix", () =>
                MatrixFile.Read(matrix, settings.SpeedKmh, region, sites, run)
            );
            var listed = Enumerable.Range(0, sites.Count).Where(site => isListed[site]).ToArray();
            var rule = RuleFor(sites);
            return new(
                TravelSource.Matrix,
                [.. listed.Select(site => sites[site])],
                new StoredTimes(
                    run.Workers.Map(minutes.Length, area =>
                        Array.ConvertAll(listed, site => rule.Minutes(area, site, minutes[area][site]))
                    )
                ),
                null
            );
        }
        if (settings.Routes is RoadSettings roads)
        {
            return new(
                TravelSource.Roads,
                sites,
                run.Do(Step.Graph, "Reading the roads", () =>
                    new NetworkTimes(RoadNetwork.Build(roads, settings.SpeedKmh, region, sites, run), RuleFor(sites))
                ),
                null
            );
        }

        if (!region.HasBoundaries)
            return new(TravelSource.Direct, sites, new DirectTimes(region, sites, speeds, RuleFor(sites)), null);
        return run.Do(Step.Graph, $"Linking {Words.Count(region.Areas.Count, "area")}", () =>
        {
            var graph = AreaGraph.Build((AdjacencySettings)settings.Routes, region, locator, speeds, run);
            return new TravelModel(
                TravelSource.Adjacency,
                sites,
                new NetworkTimes(AdjacencyNetwork.Of(region, graph, sites, speeds), RuleFor(sites)),
                graph
            );
        });
    }
}
