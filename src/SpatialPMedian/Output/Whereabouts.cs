using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Output;

/// <summary>Where a site is, in words that need no map. An area's code alone tells nobody that.</summary>
internal sealed class Whereabouts(Plan plan)
{
    private static readonly string[] Compass =
    [
        "north",
        "north-east",
        "east",
        "south-east",
        "south",
        "south-west",
        "west",
        "north-west",
    ];

    /// <summary>Today's stations that stay; or on an empty map, the areas that have names, or else the roads.</summary>
    private readonly Lazy<List<Landmark>> landmarks = new(() => LandmarksOf(plan));

    public static string Coordinates(Site site) => $"{site.Point.Y:0.00000}, {Longitude(site):0.00000}";

    public static string OpenStreetMapLink(Site site)
    {
        var latitude = $"{site.Point.Y:0.00000}";
        var longitude = $"{Longitude(site):0.00000}";
        return $"https://www.openstreetmap.org/?mlat={latitude}&mlon={longitude}#map=15/{latitude}/{longitude}";
    }

    /// <summary>Such as "1.2 km north-east".</summary>
    public static string Way(Coordinate from, Coordinate to)
    {
        var scale = Earth.MetresPerDegree(from.Y);
        var bearing = Math.Atan2((to.X - from.X) * scale.East, (to.Y - from.Y) * scale.North);
        var point = (int)Math.Round(bearing / Math.Tau * Compass.Length + Compass.Length) % Compass.Length;
        return $"{Words.Distance(Earth.Metres(from, to))} {Compass[point]}";
    }

    /// <summary>Such as "Upminster (E05000323)".</summary>
    public string AreaLabel(Site site)
    {
        var area = AreaOf(site);
        var label = area.Name == area.Id ? area.Id : $"{area.Name} ({area.Id})";
        return IsOutside(site) ? $"None; the nearest is {label}" : label;
    }

    public string? ZoneOf(Site site) =>
        !IsOutside(site) && plan.Review.ZoneOf(site.Area) is { Length: > 0 } zone ? zone : null;

    /// <summary>A site that has only a code goes by its zone too.</summary>
    public string NameOf(Site site)
    {
        if (!IsOnlyCode(site))
            return site.Name;
        return ZoneOf(site) is { } zone ? $"{zone} ({site.Id})" : $"area {site.Id}";
    }

    /// <summary>As short as a map needs. A bare code is the last resort.</summary>
    public string LabelOf(Site site)
    {
        const double NearMetres = 10_000;
        if (!IsOnlyCode(site))
            return site.Name;
        if (ZoneOf(site) is { } zone)
            return zone;

        var place = NearestLandmark(site);
        var isNear = place is { IsStation: false } && Earth.Metres(place.Point, site.Point) < NearMetres;
        return isNear ? $"near {place!.Name}" : site.Id;
    }

    /// <summary>Such as "Move Cannon Street to Havering 012A".</summary>
    public string Instruction(StationChange change)
    {
        if (change.Opens is null)
            return $"Close {change.Closes!.Name}";

        var site = change.Opens.Site;
        if (change.Closes is not null)
            return $"Move {change.Closes.Name} to {NameOf(site)}";
        return site.Kind == SiteKind.AreaPoint ? $"Build in {NameOf(site)}" : $"Build at {NameOf(site)}";
    }

    /// <summary>Such as "in Upminster, 2.1 km east of Hornchurch". Empty where nothing more is known.</summary>
    public string Directions(StationChange change)
    {
        var site = change.Opens?.Site ?? change.Closes!;
        var move = change.IsMove ? $"a move of {Words.Distance(Earth.Metres(change.Closes!.Point, site.Point))}" : null;
        string?[] parts = [Within(site), FromLandmark(site), move];
        return string.Join(", ", parts.OfType<string>());
    }

    private static double Longitude(Site site) => Longitudes.Near(site.Point.X, 0);

    private static bool IsOutside(Site site) => site.MetresOutside > 0;

    private static bool IsOnlyCode(Site site) =>
        site.Kind == SiteKind.AreaPoint && site.Name == site.Id && site.Id.Any(char.IsDigit);

    private static List<Landmark> LandmarksOf(Plan plan)
    {
        var kept = plan.Stations.Where(station => station.IsExisting).ToList();
        if (kept.Count > 0)
            return kept.ConvertAll(station => new Landmark(station.Name, station.Site.Point, IsStation: true));

        var named = plan.Study.Region.Areas.Where(area => area.Name != area.Id);
        if (named.Any())
            return [.. named.Select(area => new Landmark(area.Name, area.Point, IsStation: false))];

        var roads = plan.Study.Travel.MainRoads.Where(road => !string.IsNullOrEmpty(road.Name));
        return [.. roads.SelectMany(road => road.Points, (road, at) => new Landmark(road.Name!, at, IsStation: false))];
    }

    private Area AreaOf(Site site) => plan.Study.Region.Areas[site.Area];

    // Only names that say something new: not the area's code, nor the site's own name again.
    private string? Within(Site site)
    {
        if (IsOutside(site))
            return $"{Words.Distance(site.MetresOutside)} outside the areas";

        var area = AreaOf(site);
        string?[] names = [area.Name == area.Id ? null : area.Name, ZoneOf(site)];
        var fresh = names
            .Where(name => !string.IsNullOrEmpty(name) && !NameOf(site).Contains(name))
            .Distinct()
            .ToList();
        return fresh.Count == 0 ? null : $"in {string.Join(", ", fresh)}";
    }

    // An area with a name of its own needs no other area to be found by.
    private string? FromLandmark(Site site)
    {
        var area = AreaOf(site);
        if (landmarks.Value.Count == 0 || (!landmarks.Value[0].IsStation && area.Name != area.Id))
            return null;

        var nearest = NearestLandmark(site)!;
        return $"{Way(nearest.Point, site.Point)} of {nearest.Name}";
    }

    private Landmark? NearestLandmark(Site site)
    {
        var scale = Earth.MetresPerDegree(site.Point.Y);
        double SquareMetres(Landmark other)
        {
            var east = (other.Point.X - site.Point.X) * scale.East;
            var north = (other.Point.Y - site.Point.Y) * scale.North;
            return east * east + north * north;
        }

        return landmarks.Value.MinBy(SquareMetres);
    }

    private sealed record Landmark(string Name, Coordinate Point, bool IsStation);
}
