using QuikGraph.Collections;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Regions;

/// <summary>Reads a file of existing stations or candidate sites.</summary>
internal static class SiteFile
{
    /// <summary>Maps draw one station as several buildings. Existing sites this close are one station.</summary>
    private const double MergeMetres = 100;
    private const double FarMetres = 25_000;

    public static (Layer Layer, List<Site> Sites) Read(
        SiteSettings settings,
        SiteKind kind,
        Region region,
        AreaLocator locator,
        Run run
    )
    {
        var (file, role) =
            kind == SiteKind.Existing ? (settings.Existing!, "existing") : (settings.Candidates!, "candidates");
        var layer = LayerReader.Read(new(file, role) { Expected = [file.Id, file.Name] }, Wanted.Places, run);
        var points = Places.Of(layer, region, run);
        var rows = Enumerable.Range(0, points.Length).Where(row => points[row] is not null).ToList();
        var (idField, nameField) = (
            FieldChoice.Id(
                layer with
                {
                    Features = rows.ConvertAll(row => layer.Features[row]),
                },
                settings.TurnoutMinutes.Field,
                settings.Capacity.Field
            ),
            FieldChoice.Name(layer)
        );
        var ids = layer
            .Features.Select(row =>
                idField is { } field ? row.Text(field) : $"{row.Row - (layer.Unfiltered[0].Row - 1)}"
            )
            .ToList();
        if (Enumerable.Range(0, ids.Count).Where(row => points[row] is null).ToList() is { Count: > 0 } unplaced)
        {
            run.Warn(
                "no-geometry",
                $"{Words.Count(unplaced.Count, "site")} in {layer.Source.Name} {(unplaced.Count == 1 ? "has" : "have")} no position and can't be used: {Words.List(unplaced.Select(row => ids[row] is { Length: > 0 } id ? id : $"row {layer.Features[row].Row}"))}."
            );
        }

        var groups = kind == SiteKind.Existing ? Merged(rows, points!) : rows.ConvertAll(row => new List<int> { row });
        CheckIds(layer, groups, ids);
        var amounts = new SiteAmounts(settings, layer);
        // Some files give every station the council's name, which tells none from another.
        var isNameShared =
            file.Name is null
            && groups.Count > 1
            && nameField is { } shared
            && layer.Features.DistinctBy(row => row.Text(shared)).Count() == 1;
        var placed = run.Workers.Map(groups.Count, k =>
        {
            var (group, id) = (groups[k], ids[groups[k][0]]);
            var point = new Coordinate(group.Average(row => points[row]!.X), group.Average(row => points[row]!.Y));
            var (area, metres) = locator.Nearest(point);
            var name =
                nameField is not { } field || layer.Features[group[0]].Text(field) is not { Length: > 0 } text ? id
                : isNameShared ? $"{(kind == SiteKind.Existing ? "Station" : "Site")} in {region.Areas[area].Name}"
                : text;
            return (
                Site: amounts.Apply(
                    new(id, name, point, area, kind) { OwnIds = [.. group.Select(row => ids[row]).Distinct()] },
                    layer.Features[group[0]]
                ),
                Metres: metres
            );
        });
        if (groups.FindAll(group => group.Count > 1) is { Count: > 0 } merged)
        {
            run.Warn(
                "merged-sites",
                $"{layer.Source.Name} has {rows.Count:N0} sites, which are taken as {Words.Count(groups.Count, "station")} because some lie within {MergeMetres} m of each other: "
                    + $"{Words.List(merged.Select(group => string.Join(" + ", group.Select(row => ids[row]))), 5)}."
            );
        }
        CheckDistances(layer.Source, region, placed, run);
        return (layer, [.. placed.Select(entry => entry.Site)]);
    }

    private static List<List<int>> Merged(List<int> rows, Coordinate[] points)
    {
        var sets = new ForestDisjointSet<int>();
        rows.ForEach(sets.MakeSet);
        var northward = rows.OrderBy(row => points[row].Y).ToList();
        for (var k = 0; k < northward.Count; k++)
        {
            for (
                var next = k + 1;
                next < northward.Count && points[northward[next]].Y - points[northward[k]].Y <= MergeMetres / 110_000;
                next++
            )
            {
                if (Earth.Metres(points[northward[k]], points[northward[next]]) <= MergeMetres)
                    sets.Union(northward[k], northward[next]);
            }
        }
        return [.. rows.GroupBy(sets.FindSet).Select(group => group.ToList())];
    }

    private static void CheckIds(Layer layer, List<List<int>> groups, List<string> ids)
    {
        var option = layer.Source.Option("id");
        if (groups.Find(group => ids[group[0]] == "") is { } blank)
        {
            throw new BadInputException(
                $"{layer.Place(layer.Features[blank[0]])} has no id. Fill it in, or choose another field with {option}."
            );
        }

        if (
            groups
                .SelectMany(group => group.DistinctBy(row => ids[row]))
                .GroupBy(row => ids[row])
                .FirstOrDefault(same => same.Count() > 1) is
            { } repeat
        )
        {
            throw new BadInputException(
                $"{layer.Source.Name} has the id {Words.Quote(repeat.Key)} on rows {Words.List(repeat.Select(row => $"{layer.Features[row].Row}"))}. Give each site its own id, or choose another field with {option}."
            );
        }
    }

    private static void CheckDistances(Source source, Region region, (Site Site, double Metres)[] placed, Run run)
    {
        if (
            placed.Min(entry => entry.Metres) is > FarMetres and var nearest
            && (region.HasBoundaries || nearest > 4 * FarMetres)
        )
        {
            throw new BadInputException(
                $"Every site in {source.Name} is far from the areas: the nearest is {nearest / 1000:N0} km away. Its coordinate system is probably wrong, or its longitude and latitude are swapped. "
                    + $"Give {source.Option("crs")} EPSG:N or {source.Option("xy")} X,Y."
            );
        }
        if (
            placed
                .Where(entry => entry.Metres > (region.HasBoundaries ? 0 : FarMetres))
                .OrderByDescending(entry => entry.Metres)
                .ToList() is
            { Count: > 0 } outside
        )
        {
            run.Warn(
                "outside-region",
                $"{Words.Count(outside.Count, "site")} in {source.Name} {(outside.Count == 1 ? "lies" : "lie")} outside the areas, and still count{(outside.Count == 1 ? "s" : "")}: "
                    + $"{Words.List(outside.Select(entry => $"{Words.Printable(entry.Site.Name)} ({Words.Distance(entry.Metres)} away)"))}. {source.Option("where")} can leave sites out."
            );
        }
    }
}
