using SpatialPMedian.Settings;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning.Review;

/// <summary>A plan as numbers, for asking what a change to it would do. Sites are numbered as in the study.</summary>
/// <param name="Study">The areas, sites and times.</param>
/// <param name="Aim">What the plan is best at.</param>
/// <param name="Allowed">The sites that the plan could have used.</param>
/// <param name="Stations">The open ones.</param>
/// <param name="Covers">Each area's station and backup.</param>
internal sealed record Layout(
    Study Study,
    AimSettings Aim,
    int[] Allowed,
    Dictionary<int, Station> Stations,
    Cover[] Covers
)
{
    /// <summary>Each area's station and backup today, where there are stations today.</summary>
    public Cover[]? Before { get; init; }

    /// <summary>For each new station that takes the place of one of today's, that one.</summary>
    public Dictionary<int, int> Replaced { get; init; } = [];

    public Tolls Tolls { get; } = new(Study, Aim);

    /// <summary>The areas that have demand. No others count.</summary>
    public int[] Inhabited { get; } = [.. Enumerable.Range(0, Covers.Length).Where(area => Study.Demands[area] > 0)];

    public int[] NewStations { get; } = [.. Stations.Keys.Where(site => !Stations[site].IsExisting).Order()];

    /// <summary>The toll of the plan as it stands.</summary>
    public Toll Toll() => Tolls.Sum(Inhabited, area => Covers[area].FirstTime);
}
