using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Settings;

/// <summary>How long trips take.</summary>
/// <param name="Routes">Which way they go.</param>
internal sealed record TravelSettings(RouteSettings Routes)
{
    /// <summary>The speed wherever an area or a road has none of its own.</summary>
    public double SpeedKmh { get; init; } = Defaults.SpeedKmh;

    /// <summary>The areas' field that holds each one's speed.</summary>
    public string? SpeedField { get; init; }

    public bool CountsWithinArea { get; init; }

    /// <summary>An option that was given and means nothing for areas that are points, to name in the refusal.</summary>
    public string? OptionNeedingBoundaries { get; init; }

    /// <summary>Boundaries this close count as shared, whichever way trips go.</summary>
    public double SnapMetres => (Routes as AdjacencySettings)?.SnapMetres ?? Defaults.SnapMetres;
}

/// <summary>One of the sources of travel times.</summary>
internal abstract record RouteSettings;

/// <summary>Trips go between neighbouring areas; or in straight lines, where the areas are points.</summary>
internal sealed record AdjacencySettings(double SnapMetres, Contiguity Contiguity, Islands Islands, InputFile? Links)
    : RouteSettings;

/// <summary>Trips go in straight lines, to polygons too.</summary>
internal sealed record DirectSettings : RouteSettings;

/// <summary>Trips go by the roads of an OpenStreetMap extract or a line layer.</summary>
internal sealed record RoadSettings(InputFile File) : RouteSettings
{
    public string? SpeedField { get; init; }

    public string? OnewayField { get; init; }

    /// <summary>Null leaves it to the field's name.</summary>
    public SpeedUnit? SpeedUnit { get; init; }

    /// <summary>As FROM,TO, or one field, or "none". Null leaves them to be recognised.</summary>
    public string? LevelFields { get; init; }

    /// <summary>Null where the user has not said which dead ends are faults in the drawing.</summary>
    public double? SnapMetres { get; init; }

    public InputFile? Profile { get; init; }

    /// <summary>An option that was given and means nothing for an extract, to name in the refusal.</summary>
    public string? OptionNeedingLines { get; init; }
}

/// <summary>Trips take as long as the user's own table says.</summary>
internal sealed record MatrixSettings(InputFile File) : RouteSettings
{
    /// <summary>As SITE,AREA,COST. Null leaves them to be recognised.</summary>
    public string? Columns { get; init; }

    /// <summary>Null leaves it to the column's name, and else means minutes.</summary>
    public MatrixUnit? Unit { get; init; }

    /// <summary>Null leaves it to the ids.</summary>
    public MatrixRows? Rows { get; init; }

    /// <summary>True where only some rows of the areas are used, so the matrix is expected to have others.</summary>
    public bool AreAreasFiltered { get; init; }

    /// <summary>The same, for the candidate sites.</summary>
    public bool AreCandidatesFiltered { get; init; }

    public bool HoldsDistances => Unit is MatrixUnit.Metres or MatrixUnit.Km or MatrixUnit.Miles;
}
