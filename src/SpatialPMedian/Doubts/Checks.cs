using SpatialPMedian.Regions;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Doubts;

/// <summary>
/// Asks whether inputs that could be read also make sense. A check changes nothing. It warns of what can change the
/// plan, and makes a note of any lesser doubt, since --strict must pass on a good file.
/// </summary>
internal static class Checks
{
    public static void OfAreas(Region region, AreaLocator locator, DemandSettings demand, Run run)
    {
        OutsideItsSystem.Check(region, run);
        RoundRowCount.Check(region.Layer, run);
        StrayPoints.Check(region, run);
        StackedAreas.Check(region, locator, demand, run);
        CopiedDemand.Check(region, demand, run);
    }

    public static void OfTravel(
        Region region,
        AreaLocator locator,
        TravelSettings settings,
        TravelModel travel,
        Run run
    )
    {
        if (travel.Graph is not { } graph || settings.Routes is not AdjacencySettings adjacency)
            return;

        NearNeighbours.Check(region, locator, graph, adjacency, new Speeds(settings, region), run);
        Water.CheckCrossings(region, run);
    }

    public static void OfStations(Region region, IEnumerable<Site> open, IEnumerable<Site> closed, Run run)
    {
        Water.CheckStations(region, open, run);
        OutsideClosures.Check(region, closed, run);
    }
}
