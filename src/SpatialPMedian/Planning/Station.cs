using SpatialPMedian.Regions;

namespace SpatialPMedian;

/// <summary>An open station.</summary>
public sealed class Station
{
    internal Station(Site site, IReadOnlyList<int> areas)
    {
        Site = site;
        Areas = areas;
    }

    /// <summary>Its area's id if it stands at an area's point, else its id in its own file.</summary>
    public string Id => Site.Id;

    /// <summary>Its name, or its id where it has none.</summary>
    public string Name => Site.Name;

    /// <summary>Degrees east, in WGS 84.</summary>
    public double Longitude => Longitudes.Near(Site.Point.X, 0);

    /// <summary>Degrees north, in WGS 84.</summary>
    public double Latitude => Site.Point.Y;

    /// <summary>True for one of today's stations; false for a new one.</summary>
    public bool IsExisting => Site.IsExisting;

    /// <summary>The demand of the areas that it serves.</summary>
    public double Demand { get; internal init; }

    /// <summary>The mean time to those areas, weighted by demand; null where it serves no demand.</summary>
    public double? MeanMinutes { get; internal init; }

    /// <summary>The longest time to one of them that has demand; null where it serves no demand.</summary>
    public double? MaxMinutes { get; internal init; }

    internal Site Site { get; }

    internal IReadOnlyList<int> Areas { get; }

    internal string Status =>
        Site switch
        {
            { IsNeighbour: true } => "neighbour",
            { IsExisting: true } => "existing",
            _ => "new",
        };
}
