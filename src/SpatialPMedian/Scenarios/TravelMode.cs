namespace SpatialPMedian;

/// <summary>How trips go where there are neither roads nor a matrix.</summary>
public enum TravelMode
{
    /// <summary>From each area to its neighbour. The areas must be polygons.</summary>
    Adjacency,

    /// <summary>In a straight line from station to area.</summary>
    Direct,
}
