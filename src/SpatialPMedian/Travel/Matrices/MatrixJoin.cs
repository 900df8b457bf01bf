using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>A matrix's labels matched to the scenario's sites and areas, and its values put in their places.</summary>
internal sealed class MatrixJoin
{
    private readonly MatrixTable table;
    private readonly bool isTurned;
    private readonly int?[] siteOfLabel;
    private readonly int?[] areaOfLabel;

    public MatrixJoin(MatrixTable table, bool isTurned, MatrixIds ids, Region region, IReadOnlyList<Site> sites)
    {
        this.table = table;
        this.isTurned = isTurned;
        Region = region;
        Sites = sites;
        siteOfLabel = [.. SiteSide.Labels.Select(ids.Site)];
        areaOfLabel = [.. AreaSide.Labels.Select(ids.Area)];
        (table as WideTable)?.CheckNoColumnRepeats(isTurned ? ids.IsArea : ids.IsSite, isTurned ? "area" : "site");

        IsListed = new bool[sites.Count];
        foreach (var site in siteOfLabel.OfType<int>())
            IsListed[site] = true;
    }

    public Region Region { get; }

    public IReadOnlyList<Site> Sites { get; }

    public string FileName => table.Layer.Source.Name;

    public Side SiteSide => isTurned ? table.Second : table.First;

    public Side AreaSide => isTurned ? table.First : table.Second;

    /// <summary>Whether the file speaks of each site at all.</summary>
    public bool[] IsListed { get; }

    public bool HasAnyArea => Array.Exists(areaOfLabel, area => area is not null);

    public List<string> StraySites => Strays(SiteSide, siteOfLabel);

    public List<string> StrayAreas => Strays(AreaSide, areaOfLabel);

    /// <summary>A row for each area, in the file's own unit, and infinite where there is no value.</summary>
    public double[][] ReadCosts(CancellationToken cancellation)
    {
        double[][] costs = [.. Region.Areas.Select(_ => Enumerable.Repeat(double.NaN, Sites.Count).ToArray())];
        var firstSide = isTurned ? areaOfLabel : siteOfLabel;
        var numbers = new NumberColumn(table.Layer, isCount: false, table.CostFields(k => firstSide[k] is not null));
        foreach (var cell in table.Cells(cancellation))
        {
            var site = siteOfLabel[isTurned ? cell.Second : cell.First];
            var area = areaOfLabel[isTurned ? cell.First : cell.Second];
            if (site is null || area is null)
                continue;

            var cost = NoRouteCodes.Read(numbers, cell.Row, cell.Field);
            ref var known = ref costs[area.Value][site.Value];

            // The footprints of one station may each have a time, and its crew leaves from the nearest.
            if (!double.IsNaN(known) && known != cost && Sites[site.Value].OwnIds.Count == 1)
                throw SecondValue(cell, Sites[site.Value], Region.Areas[area.Value], $"{known} and {cost}");
            known = double.MinNumber(known, cost);
        }

        foreach (var row in costs)
            row.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        return costs;
    }

    private static List<string> Strays(Side side, int?[] matches) =>
        [.. side.Labels.Where((_, k) => matches[k] is null).Distinct().Order(StringComparer.Ordinal)];

    private BadInputException SecondValue(Cell cell, Site site, Area area, string values) =>
        new(
            $"{table.Layer.Place(cell.Row)} gives site {site.Id} and area {area.Label} a second, different value "
                + $"({values}). Keep one, or choose rows with --matrix-where COLUMN=VALUE."
        );
}
