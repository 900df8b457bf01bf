using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>--matrix: the user's own times, wide or long, joined by id. A blank or absent pair is unreachable.</summary>
internal sealed class MatrixFile
{
    private const long MostCells = 400_000_000;

    private readonly Layer table;
    private readonly Region region;
    private readonly IReadOnlyList<Site> sites;
    private readonly IdIndex areaIndex;
    private readonly Func<string, int[]> sitesCalled;
    private readonly double[][] costs;
    private readonly SortedSet<string> strayAreas = new(StringComparer.Ordinal);
    private readonly SortedSet<string> straySites = new(StringComparer.Ordinal);
    private readonly bool[] isListed;

    private MatrixFile(Layer table, Region region, IReadOnlyList<Site> sites)
    {
        (this.table, this.region, this.sites, isListed) = (table, region, sites, new bool[sites.Count]);
        Limits.Check(
            (long)region.Areas.Count * sites.Count,
            MostCells,
            "pairs of an area and a site (--candidates narrows the sites)",
            table.Source.Name
        );
        costs = [.. region.Areas.Select(_ => Enumerable.Repeat(double.NaN, sites.Count).ToArray())];
        areaIndex = new(region.Areas.Select(area => area.Id));
        // A site answers to its station id, or to any id from its own file.
        var names = sites
            .SelectMany((site, k) => site.OwnIds.Prepend(site.Id).Distinct().Select(id => (Id: id, Site: k)))
            .GroupBy(name => name.Id, name => name.Site)
            .ToList();
        var (index, known) = (new IdIndex(names.Select(name => name.Key)), new Dictionary<string, int[]>());
        sitesCalled = id =>
            known.TryGetValue(id, out var found)
                ? found
                : known[id] = index.Find(id) is { } name ? Meant(id, [.. names[name]]) : [];
    }

    /// <summary>Minutes of travel, a row for each area, and whether the file speaks of each site at all.</summary>
    public static (double[][] Minutes, bool[] IsListed) Read(
        MatrixSettings settings,
        double speedKmh,
        Region region,
        IReadOnlyList<Site> sites,
        Run run
    )
    {
        var named = settings.Columns?.Split(',');
        if (named is { Length: not 3 })
        {
            throw new BadInputException(
                $"--matrix-columns needs three column names, as SITE,AREA,COST, not {Words.Quote(settings.Columns!)}."
            );
        }

        var table = LayerReader.Read(new(settings.File, "matrix") { Expected = named ?? [] }, Wanted.Table, run);
        var matrix = new MatrixFile(table, region, sites);
        if (
            (named is null ? LongColumns.Recognise(table, settings.Unit) : LongColumns.Named(table, named)) is
            { } columns
        )
        {
            matrix.ReadLong(columns, run);
        }
        else
        {
            matrix.ReadWide(run);
        }

        matrix.Report(settings, run);

        var perMetre = Speeds.MinutesPerMetre(speedKmh);
        // Division keeps 480 seconds at exactly 8 minutes, which matters to a target.
        var divisor = settings.Unit switch
        {
            MatrixUnit.Seconds => 60,
            MatrixUnit.Metres => Math.Round(1 / perMetre, 9),
            MatrixUnit.Km => Math.Round(0.001 / perMetre, 12),
            _ => 1,
        };
        return (
            [
                .. matrix.costs.Select(row =>
                    Array.ConvertAll(row, cost => double.IsNaN(cost) ? double.PositiveInfinity : cost / divisor)
                ),
            ],
            matrix.isListed
        );
    }

    // An id that is both an area's and a station's, in a file that has no "existing:", could be either.
    private int[] Meant(string id, int[] called) =>
        called.Length == 1 ? called
        : called.Where(site => sites[site].Id == id).ToArray() is [var exact] ? [exact]
        : throw new BadInputException(
            $"Site {Words.Quote(id)} in {table.Source.Name} could be {string.Join(" or ", called.Select(site => sites[site].Id))}. Use those ids in the matrix, or give the files different ids."
        );

    private void ReadLong(LongColumns columns, Run run)
    {
        var numbers = new NumberColumn(table, isCount: false, columns.Cost);
        foreach (var row in table.Features)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var (siteId, areaId) = columns.Ids(row);
            if ((Area(areaId), Site(siteId)) is ({ } area, { } site))
                Set(row, area, site, Cost(numbers, row, columns.Cost));
        }
        if (
            !isListed.Contains(true)
            && table.Features.Take(100).Any(row => sitesCalled(columns.Ids(row).Area).Length > 0)
        )
        {
            throw new BadInputException(
                $"In {table.Source.Name} the sites and areas seem to be the other way round. Name the columns with --matrix-columns SITE,AREA,COST. {table.FieldList}"
            );
        }
    }

    private void ReadWide(Run run)
    {
        var idField = region.Fields.Id is { } name && table.Find(name) is { } same ? same : 0;
        var columns = Enumerable
            .Range(0, table.Fields.Count)
            .Where(field => field != idField)
            .Select(field => (Field: field, Site: Site(table.Fields[field])))
            .Where(column => column.Site is not null)
            .ToList();
        if (
            table.Fields.FirstOrDefault(field =>
                field.EndsWith("_1", StringComparison.Ordinal)
                && straySites.Contains(field)
                && table.Fields.Contains(field[..^2])
                && sitesCalled(field[..^2]).Length > 0
            ) is
            { } twice
        )
        {
            throw new BadInputException(
                $"{table.Source.Name} has two columns for site {Words.Quote(twice[..^2])}. Remove one."
            );
        }

        if (columns.Count == 0)
            return;
        var numbers = new NumberColumn(table, isCount: false, [.. columns.Select(column => column.Field)]);
        foreach (var row in table.Features)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (Area(row.Text(idField)) is { } area)
                columns.ForEach(column => Set(row, area, column.Site!.Value, Cost(numbers, row, column.Field)));
        }
    }

    private int? Area(string id)
    {
        var area = areaIndex.Find(id);
        if (area is null)
            strayAreas.Add(id);
        return area;
    }

    private int? Site(string id)
    {
        if (sitesCalled(id) is not [var site])
        {
            straySites.Add(id);
            return null;
        }
        isListed[site] = true;
        return site;
    }

    private static double Cost(NumberColumn numbers, Feature row, int field) =>
        row[field] is double.PositiveInfinity
        || (row[field] is string text && text.Trim().ToLowerInvariant() is "inf" or "infinity" or "∞")
            ? double.PositiveInfinity
            : numbers.ReadAmount(row, "the trip", field) ?? double.PositiveInfinity;

    private void Set(Feature row, int area, int site, double cost)
    {
        var known = costs[area][site];
        // The footprints of one station may each have a time, and its crew leaves from the nearest.
        if (!double.IsNaN(known) && known != cost && sites[site].OwnIds.Count == 1)
        {
            throw new BadInputException(
                $"{table.Place(row)} gives site {sites[site].Id} and area {region.Areas[area].Label} a second, different value ({known} and {cost}). Keep one, or choose rows with --matrix-where COLUMN=VALUE."
            );
        }

        costs[area][site] = double.IsNaN(known) ? cost : Math.Min(known, cost);
    }

    private void Report(MatrixSettings settings, Run run)
    {
        var name = table.Source.Name;
        string Some(IEnumerable<string> ids) => Words.List(ids.Select(Words.Quote), 4);
        if (!isListed.Contains(true))
        {
            throw new BadInputException(
                $"No site in {name} is one of the scenario's. It has {Some(straySites)}, but the sites are {Some(sites.Select(site => site.Id))}. "
                    + "Give the sites with --candidates and --candidates-id or, if the matrix has a row for each pair, name its columns with --matrix-columns SITE,AREA,COST."
            );
        }
        if (Array.TrueForAll(costs, row => Array.TrueForAll(row, double.IsNaN)))
        {
            throw new BadInputException(
                $"No area in {name} is one of {region.Layer.Source.Name}'s. It has {Some(strayAreas)}, but the areas are {Some(region.Areas.Select(area => area.Id))}. Choose the matching field with --id."
            );
        }

        if (sites.Where((site, k) => site.IsExisting && !isListed[k]).ToList() is { Count: > 0 } absent)
        {
            throw new BadInputException(
                $"{name} has no times for {Words.Count(absent.Count, "existing station")}: {Some(absent.Select(site => site.Id))}. Add them, or choose the matching field with --existing-id."
            );
        }

        if (sites.Where((_, k) => !isListed[k]).ToList() is { Count: > 0 } unused)
        {
            run.Warn(
                "unreachable",
                $"{name} has no times for {Words.Count(unused.Count, "site")}, where no station can then go: {Some(unused.Select(site => site.Id))}."
            );
        }

        if (strayAreas.Count > 0 && !settings.AreAreasFiltered)
        {
            run.Warn(
                "unmatched-rows",
                $"{Words.Count(strayAreas.Count, "id")} in {name} match no area and are left out: {Some(strayAreas)}."
            );
        }

        if (
            straySites.Count > 0
            && sites.Any(site => !site.IsExisting)
            && !settings.AreAreasFiltered
            && !settings.AreCandidatesFiltered
        )
        {
            run.Warn(
                "unmatched-rows",
                $"{Words.Count(straySites.Count, "id")} in {name} match no site and are left out: {Some(straySites)}."
            );
        }
    }
}
