using System.Text.RegularExpressions;
using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;
using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Doubts;

/// <summary>
/// Census maps cover lakes and bays with areas of their own. These are central and touch many others, so the search
/// likes them. Some files say which they are; in the rest, the only sign is that nobody lives there.
/// </summary>
internal static partial class Water
{
    /// <summary>Where more of the areas than this have no demand, an empty one is ordinary land.</summary>
    private const double MostEmptyShare = 0.35;

    /// <summary>
    /// An empty area that is much smaller than most is a yard or a square, and its neighbours are close by.
    /// </summary>
    private const double LeastShareOfUsualSize = 0.5;

    private enum Surface
    {
        Unknown,
        Land,
        Water,
    }

    public static void CheckCrossings(Region region, Run run)
    {
        var surfaceOf = SurfaceReader(region.Layer);
        var waters = region.Areas.Where(area => surfaceOf(area) == Surface.Water).ToList();
        if (waters.Count == 0)
            return;

        run.Notes.Add(
            $"{region.Layer.Source.Name} has {Words.Count(waters.Count, "area")} of water, "
                + "which trips cross like land: "
                + $"{Area.List(waters)}. Where there is no bridge, "
                + "leave them out with --where or in a GIS, or give --roads."
        );
    }

    public static void CheckStations(Region region, IEnumerable<Site> stations, Run run)
    {
        if (!region.HasBoundaries)
            return;

        var surfaceOf = SurfaceReader(region.Layer);
        var built = stations.Where(site => !site.IsExisting).ToList();
        var afloat = built.FindAll(site => surfaceOf(region.Areas[site.Area]) == Surface.Water && IsInItsArea(site));
        if (afloat.Count > 0)
            run.Warn("station-on-water", Placed(afloat, "in an area that is water"));

        // A candidate was put there by someone who knows the ground.
        var inEmptyAreas = built
            .Except(afloat)
            .Where(site => site.Kind == SiteKind.AreaPoint && region.Areas[site.Area].Demand == 0)
            .ToList();
        if (inEmptyAreas.Count == 0)
            return;

        var doubt = Placed(inEmptyAreas, "in an area with no demand, which may be water, a park or an airfield");
        var isEmptinessRare = region.Areas.Count(area => area.Demand == 0) <= MostEmptyShare * region.Areas.Count;
        var usualSize = region.Areas.Select(area => area.SquareMetres).Order().ElementAt(region.Areas.Count / 2);
        var mayBeWater = inEmptyAreas
            .Select(site => region.Areas[site.Area])
            .Any(area => surfaceOf(area) == Surface.Unknown && area.SquareMetres >= LeastShareOfUsualSize * usualSize);
        var isCountOfIncidents = region.Fields.Demand is null;
        if (mayBeWater && isEmptinessRare && !isCountOfIncidents)
            run.Warn("station-on-water", doubt);
        else
            run.Notes.Add(doubt);

        bool IsInItsArea(Site site) => new Boundary(region.Areas[site.Area].Shape).Holds(site.Point.X, site.Point.Y);
    }

    private static Func<Area, Surface> SurfaceReader(Layer layer)
    {
        var names = layer.Fields.Select(name => new FieldName(name).Bare).ToList();
        var land = names.Numbers().Where(field => LandSize().IsMatch(names[field])).FirstOrNull();
        var water = names.Numbers().Where(field => WaterSize().IsMatch(names[field])).FirstOrNull();
        var classes = names.Numbers().Where(field => ClassField().IsMatch(names[field])).ToList();

        // Some files have the column and never filled it in.
        if (!layer.Features.Any(row => Size(row, land) > 0))
            land = null;

        bool IsMarked(Feature row) =>
            classes.Exists(field => WaterClass().IsMatch($"{names[field]}={row.Text(field)}"));
        var marksWater = layer.Unfiltered.Any(IsMarked);

        Surface OfRow(Feature row, bool isEmpty)
        {
            if (IsMarked(row))
                return Surface.Water;
            if (Size(row, land) is not { } landSize || landSize < 0)
                return marksWater ? Surface.Land : Surface.Unknown;

            var isNearlyAllWater = isEmpty && Size(row, water) > 9 * landSize;
            return landSize == 0 || isNearlyAllWater ? Surface.Water : Surface.Land;
        }

        // An area is water only if all its parts are.
        return area => area.Rows.Min(row => OfRow(row, area.Demand == 0));
    }

    private static double? Size(Feature row, int? field) =>
        field is null ? null : Numerals.Parse(row.Text(field.Value), DecimalMark.Point);

    private static string Placed(List<Site> stations, string where)
    {
        var stand = stations.Count == 1 ? "stands" : "stand";
        var named = stations.Select(site =>
            Words.Printable(site.Name == site.Id ? site.Id : $"{site.Id} ({site.Name})")
        );
        return $"{Words.Count(stations.Count, "new station")} {stand} {where}: {Words.List(named)}. "
            + "If none can be built "
            + $"there, give --exclude {Shells.Argument(stations[0].Id)}, or leave such areas out with --where.";
    }

    [GeneratedRegex("^(aland|arealand|landarea|landar|landsq|oppervlakteland|oppland|landareal|landfl(ae|a)che)")]
    private static partial Regex LandSize();

    [GeneratedRegex("^(awater|areawater|waterarea|watersq|oppervlaktewater|oppwater)")]
    private static partial Regex WaterSize();

    [GeneratedRegex("^(is)?water$|^hcode$|^mbcat|^(type|class|category|landuse|landcover|lutype|featurecla)$")]
    private static partial Regex ClassField();

    // The Dutch say water=JA, the Japanese HCODE=8154, and the Australians MB_CAT=Water.
    [GeneratedRegex(
        "water=(ja|yes|y|true)$|^iswater=1$|^hcode=8154$|=(water|lake|sea|ocean|reservoir|inland water)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WaterClass();
}
