using System.Runtime.CompilerServices;
using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>
/// A region that is one part of its file, as a borough is of a city. Sites and incidents are placed among the areas of
/// the whole file, just as they are for every other part, so each belongs to one part even if it is on a border.
/// </summary>
internal sealed class District
{
    /// <summary>
    /// A station this far outside every area is no district's. Piers and simple boundaries leave some just outside.
    /// </summary>
    private const double MostMetresOutside = 1000;

    /// <summary>The same where the areas are only points, and so have no inside.</summary>
    private const double MostMetresFromPoint = 25_000;

    /// <summary>The parts of a batch share one reading of their file, and so one whole.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<Feature>, Lazy<WholeFile>> Wholes = [];

    private readonly Lazy<WholeFile> whole;
    private readonly string field;
    private readonly HashSet<int> ownRows;
    private readonly HashSet<string> idsElsewhere = [];

    /// <param name="rows">The district's rows, chosen by a filter on the field.</param>
    /// <param name="field">The field that says which district an area is in.</param>
    /// <param name="run">For its threads.</param>
    public District(Layer rows, string field, Run run)
    {
        var column = rows.Field(field, "--district-field");
        var otherFilters = RowFilter.Besides(rows, column);
        if (otherFilters.Count == rows.Source.File.Where.Count)
            throw NotChosen(field);

        var source = rows.Source with { File = rows.Source.File with { Where = otherFilters } };
        whole = Wholes.GetValue(rows.Unfiltered, _ => new(() => WholeFile.Read(source, run)));
        ownRows = [.. rows.Features.Select(row => row.Row)];
        this.field = field;
    }

    private Region Whole => whole.Value.Region;

    /// <summary>True for the id of a site that has been left out because it is another district's.</summary>
    public bool IsElsewhere(string id, Region region)
    {
        var bare = id.Trim();
        if (idsElsewhere.Contains(bare))
            return true;

        var layer = Whole.Layer;
        var idField = region.Fields.Id is { } name ? layer.Find(name) : null;
        return idField is { } column && layer.Features.Any(row => row.Text(column) == bare);
    }

    /// <summary>The district's own sites in a file and, of today's stations, its neighbours' too.</summary>
    public SiteLayer ReadSites(SiteSettings settings, SiteKind kind, Region region, AreaLocator locator, Run run)
    {
        var file = SiteFile.Read(settings, kind, Whole, whole.Value.Locator, run);

        // How much room a neighbour has left is not known, so under capacities it takes no calls.
        var keepsNeighbours = kind == SiteKind.Existing && !settings.Capacity.IsGiven;
        var byUse = file.Sites.Select(WithOwner).ToLookup(site => keepsNeighbours || !site.IsNeighbour);
        foreach (var id in byUse[false].SelectMany(site => site.OwnIds))
            idsElsewhere.UnionWith([id, $"{Words.Lower(kind)}:{id}"]);

        var used = byUse[true].ToList();
        return file with { Sites = [.. run.Workers.Map(used.Count, k => PlacedIn(region, locator, used[k]))] };
    }

    /// <summary>The demand of these areas, from incidents all over the file's.</summary>
    public DemandReading CountIncidents(DemandSettings settings, List<Area> areas, Run run)
    {
        var reading = DemandPoints.Count(settings, Whole, Whole.Areas.Count, run);
        var byRow = Whole.Areas.Zip(reading.Amounts).ToDictionary(area => area.First.Rows[0].Row, area => area.Second);
        var amounts = areas.Select(area => area.Rows.Sum(row => byRow.GetValueOrDefault(row.Row)));
        return reading with { Amounts = [.. amounts] };
    }

    private Site WithOwner(Site site)
    {
        if (site.IsExisting && IsBeyondAll(site))
            return site with { IsNeighbour = true };

        var row = Whole.Areas[site.Area].Rows[0];
        if (ownRows.Contains(row.Row))
            return site;

        return site with
        {
            IsNeighbour = true,
            District = row.Text(Whole.Layer.Field(field, "--district-field")),
        };
    }

    private bool IsBeyondAll(Site site)
    {
        var (_, metres) = whole.Value.Locator.Nearest(site.Point);
        return metres > (Whole.HasBoundaries ? MostMetresOutside : MostMetresFromPoint);
    }

    private static Site PlacedIn(Region region, AreaLocator locator, Site site)
    {
        var point = new Coordinate(Longitudes.Near(site.Point.X, region.Meridian), site.Point.Y);
        return site with { Point = point, Area = locator.Nearest(point).Area };
    }

    private static BadInputException NotChosen(string field) =>
        new($"--district-field needs to know which district to plan. Add --where {Words.Quote(field + "=NAME")}.");

    /// <summary>Each row is an area of its own, since ids may repeat from one district to the next.</summary>
    private sealed record WholeFile(Region Region, AreaLocator Locator)
    {
        public static WholeFile Read(Source source, Run run)
        {
            // Faults in other districts' rows are for their own plans to report.
            var unheard = new Run(run.Workers);
            var rows = NullIsland.Cleared(LayerReader.Read(source, Wanted.Areas, unheard));
            var region = AreaReader.Read(rows, idField: null, unheard).Region;
            return new(region, new(region));
        }
    }
}
