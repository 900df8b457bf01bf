using QuikGraph.Collections;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions.Fields;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Sites, and the layer that they were read from.</summary>
internal sealed record SiteLayer(Layer Layer, List<Site> Sites);

/// <summary>Reads a file of existing stations or candidate sites.</summary>
internal static class SiteFile
{
    /// <summary>Maps draw one station as several buildings. Existing sites this close are one station.</summary>
    private const double MergeMetres = 100;
    private const double MergeDegreesNorth = MergeMetres / 110_000;
    private const double FarMetres = 25_000;

    public static SiteLayer Read(SiteSettings settings, SiteKind kind, Region region, AreaLocator locator, Run run)
    {
        var isExisting = kind == SiteKind.Existing;
        var file = isExisting ? settings.Existing! : settings.Candidates!;
        var source = new Source(file, isExisting ? "existing" : "candidates") { Expected = [file.Id, file.Name] };
        var layer = NullIsland.Cleared(LayerReader.Read(source, Wanted.Places, run));
        var points = Places.Of(layer, region, run);

        var withPositions = layer with { Features = [.. layer.Features.Where((_, k) => points[k] is not null)] };
        var idField = FieldChoice.Id(
            withPositions,
            settings.TurnoutMinutes.Field,
            settings.Capacity.Field,
            settings.VehiclesField
        );
        var nameField = NameField.In(layer, idField);
        var entries = Entries(layer, points, idField, run);

        var groups = isExisting ? Merged(entries) : entries.ConvertAll(entry => new List<Entry> { entry });
        CheckIds(layer, groups);

        var amounts = new SiteAmounts(settings, layer);
        var vehicles = isExisting ? new StationVehicles(layer, settings.VehiclesField) : null;
        var isNameShared = groups.Count > 1 && IsNameShared(layer, nameField);
        var placed = run.Workers.Map(groups.Count, k => Place(groups[k]));
        if (groups.Count < entries.Count)
            run.Warn("merged-sites", Merges(source, groups));
        CheckDistances(layer, region, placed, run);
        return new(layer, [.. placed.Select(entry => entry.Site)]);

        PlacedSite Place(List<Entry> group)
        {
            var first = group[0];
            var point = new Coordinate(group.Average(entry => entry.Point.X), group.Average(entry => entry.Point.Y));
            var (area, metres) = locator.Nearest(point);
            var site = new Site(first.Id, NameOf(first, region.Areas[area]), point, area, kind)
            {
                MetresOutside = metres > MetresAllowed(region) ? metres : 0,
                OwnIds = [.. group.Select(entry => entry.Id).Distinct()],
                Vehicles = vehicles?.Of(group.Select(entry => entry.Row), first.Id) ?? 0,
            };
            return new(amounts.Apply(site, first.Row), metres);
        }

        string NameOf(Entry entry, Area area)
        {
            var name = nameField is { } field ? entry.Row.Text(field) : "";
            if (name == "")
                return entry.Id;
            if (!isNameShared)
                return name;
            return isExisting ? $"Station in {area.Name}" : $"Site in {area.Name}";
        }
    }

    /// <summary>The rows that have a position. The others are warned of.</summary>
    private static List<Entry> Entries(Layer layer, PointList points, int? idField, Run run)
    {
        var rowsAbove = layer.Unfiltered[0].Row - 1;
        List<Entry> entries = [];
        List<string> unplaced = [];
        foreach (var (k, row) in layer.Features.Index())
        {
            var id = idField is { } field ? row.Text(field) : $"{row.Row - rowsAbove}";
            if (points[k] is { } point)
                entries.Add(new(row, id, point));
            else
                unplaced.Add(id == "" ? $"row {row.Row}" : id);
        }

        if (unplaced.Count > 0)
            run.Warn("no-geometry", Unplaced(layer.Source, unplaced));
        return entries;
    }

    // Some files give every station the council's name, which tells none from another.
    private static bool IsNameShared(Layer layer, int? nameField)
    {
        if (layer.Source.File.Name is not null || nameField is not { } field)
            return false;
        return layer.Features.DistinctBy(row => row.Text(field)).Count() == 1;
    }

    /// <summary>Groups the entries that are close, or joined by a chain of close ones, in a sweep northward.</summary>
    private static List<List<Entry>> Merged(List<Entry> entries)
    {
        var sets = new ForestDisjointSet<int>();
        entries.ForEach(entry => sets.MakeSet(entry.Row.Row));

        var northward = entries.OrderBy(entry => entry.Point.Y).ToList();
        foreach (var (k, entry) in northward.Index())
        {
            var inReach = northward.Skip(k + 1).TakeWhile(next => next.Point.Y - entry.Point.Y <= MergeDegreesNorth);
            foreach (var next in inReach.Where(next => Earth.Metres(entry.Point, next.Point) <= MergeMetres))
                sets.Union(entry.Row.Row, next.Row.Row);
        }
        return [.. entries.GroupBy(entry => sets.FindSet(entry.Row.Row)).Select(group => group.ToList())];
    }

    private static void CheckIds(Layer layer, List<List<Entry>> groups)
    {
        var orChooseAnother = $"or choose another field with {layer.Source.Option("id")}.";
        if (groups.Find(group => group[0].Id == "") is { } blank)
            throw new BadInputException($"{layer.Place(blank[0].Row)} has no id. Fill it in, {orChooseAnother}");

        // The buildings of one station may share its id.
        var sharing = groups.SelectMany(group => group.DistinctBy(entry => entry.Id)).GroupBy(entry => entry.Id);
        if (sharing.FirstOrDefault(entries => entries.Count() > 1) is { } repeat)
        {
            var rows = Words.List(repeat.Select(entry => $"{entry.Row.Row}"));
            throw new BadInputException(
                $"{layer.Source.Name} has the id {Words.Quote(repeat.Key)} on rows {rows}. "
                    + $"Give each site its own id, {orChooseAnother}"
            );
        }
    }

    private static void CheckDistances(Layer layer, Region region, PlacedSite[] placed, Run run)
    {
        // Areas that are only points have no inside, so their sites are given more room.
        var nearest = placed.Min(site => site.MetresOutside);
        if (nearest > (region.HasBoundaries ? FarMetres : 4 * FarMetres))
            throw AllFar(layer, region, nearest);

        var outside = placed.Where(site => site.MetresOutside > MetresAllowed(region)).ToList();
        if (outside.Count > 0)
            run.Warn("outside-region", Outside(layer.Source, region, outside));
    }

    private static double MetresAllowed(Region region) => region.HasBoundaries ? 0 : FarMetres;

    private static string Unplaced(Source source, List<string> ids)
    {
        var have = ids.Count == 1 ? "has" : "have";
        return $"{Words.Count(ids.Count, "site")} in {source.Name} {have} no position and can't be used: "
            + $"{Words.List(ids)}.";
    }

    private static string Merges(Source source, List<List<Entry>> groups)
    {
        var siteCount = groups.Sum(group => group.Count);
        var merged = groups.Where(group => group.Count > 1);
        var ids = merged.Select(group => string.Join(" + ", group.Select(entry => entry.Id)));
        return $"{source.Name} has {siteCount:N0} sites, which are taken as {Words.Count(groups.Count, "station")} "
            + $"because some lie within {MergeMetres} m of each other: {Words.List(ids, 5)}.";
    }

    private static string Outside(Source source, Region region, List<PlacedSite> sites)
    {
        var where = region.IsOfCalls ? "far from the calls" : "outside the areas";
        var fate = sites.Count == 1 ? $"lies {where}, and still counts" : $"lie {where}, and still count";
        var named = sites
            .OrderByDescending(placed => placed.MetresOutside)
            .Select(placed => $"{Words.Printable(placed.Site.Name)} ({Words.Distance(placed.MetresOutside)} away)");
        return $"{Words.Count(sites.Count, "site")} in {source.Name} {fate}: {Words.List(named)}. "
            + $"{source.Option("where")} can leave sites out.";
    }

    private static BadInputException AllFar(Layer layer, Region region, double nearestMetres)
    {
        var source = layer.Source;
        var mend = SystemAdvice.For(layer, region)
            ?? $"Give {source.Option("crs")} EPSG:N or {source.Option("xy")} X,Y.";
        var places = region.IsOfCalls ? "calls" : "areas";
        return new(
            $"Every site in {source.Name} is far from the {places}: the nearest is {nearestMetres / 1000:N0} km away. "
                + $"Its coordinate system is probably wrong, or its longitude and latitude are swapped. {mend}"
        );
    }

    /// <summary>A row of the file that has a position.</summary>
    private sealed record Entry(Feature Row, string Id, Coordinate Point);

    private sealed record PlacedSite(Site Site, double MetresOutside);
}
