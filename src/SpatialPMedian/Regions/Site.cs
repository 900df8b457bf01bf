namespace SpatialPMedian.Regions;

internal enum SiteKind
{
    AreaPoint,
    Candidate,
    Existing,
}

/// <summary>A place where a station could go, or is.</summary>
/// <param name="Id">Its station id in the results.</param>
/// <param name="Name">The id, where there is no name.</param>
/// <param name="Point">Where trips start.</param>
/// <param name="Area">The area that holds it, or else the nearest.</param>
/// <param name="Kind">Where it came from.</param>
internal sealed record Site(string Id, string Name, Coordinate Point, int Area, SiteKind Kind)
{
    /// <summary>Its ids as its file has them: several, where footprints were merged.</summary>
    public IReadOnlyList<string> OwnIds { get; init; } = [Id];

    /// <summary>How far it is outside the areas. It is 0 for one that is among them.</summary>
    public double MetresOutside { get; init; }

    public double TurnoutMinutes { get; init; }

    public double? Capacity { get; init; }

    /// <summary>The vehicles that it has today.</summary>
    public int Vehicles { get; init; }

    /// <summary>True for a station outside the district that is planned. It is fixed, and not counted.</summary>
    public bool IsNeighbour { get; init; }

    /// <summary>For a neighbour's station, whose it is. Null for one that is beyond every district.</summary>
    public string? District { get; init; }

    public bool IsExisting => Kind == SiteKind.Existing;
}
