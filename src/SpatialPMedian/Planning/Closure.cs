using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Planning;

/// <summary>One of today's stations that a plan gives up, and the new one that takes its place, if one does.</summary>
internal sealed record Closure(Site Site, Station? MovedTo)
{
    /// <summary>A closed station counts as moved to the nearest new one that no closer station has moved to.</summary>
    public static List<Closure> Pair(List<Site> closed, List<Station> opened)
    {
        var nearestFirst = closed
            .SelectMany(site => opened.Select(station => new Closure(site, station)))
            .OrderBy(move => Earth.Metres(move.Site.Point, move.MovedTo!.Site.Point));

        var moves = new Dictionary<Site, Station>();
        var taken = new HashSet<Station>();
        foreach (var move in nearestFirst)
        {
            if (!moves.ContainsKey(move.Site) && taken.Add(move.MovedTo!))
                moves[move.Site] = move.MovedTo!;
        }
        return closed.ConvertAll(site => new Closure(site, moves.GetValueOrDefault(site)));
    }
}
