using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>--links: a table that adds links, sets their times or closes them. Links run both ways.</summary>
internal sealed class LinkFile
{
    private readonly Layer table;
    private readonly Region region;
    private readonly int fromField;
    private readonly int toField;
    private readonly int minutesField;
    private readonly NumberColumn minutes;
    private readonly IdIndex areaIds;
    private readonly IdIndex unfilteredIds;

    private LinkFile(Layer table, Region region)
    {
        this.table = table;
        this.region = region;
        fromField = table.Field("from_id", "--links");
        toField = table.Field("to_id", "--links");
        minutesField = table.Field("minutes", "--links");
        minutes = new NumberColumn(table, isCount: false, minutesField);
        areaIds = new IdIndex(region.Areas.Select(area => area.Id));
        unfilteredIds = new IdIndex(UnfilteredIds(region));
    }

    /// <summary>The minutes for each pair of areas, or null where its link is closed.</summary>
    public static Dictionary<AreaPair, double?> Read(InputFile file, Region region, Run run)
    {
        var source = new Source(file, "links") { Expected = ["from_id", "to_id", "minutes"] };
        return new LinkFile(LayerReader.Read(source, Wanted.Table, run), region).Edits();
    }

    private static IEnumerable<string> UnfilteredIds(Region region)
    {
        if (region.Fields.Id is null)
            return [];
        return region.Layer.Unfiltered.Select(row => row.Text(region.Layer.Find(region.Fields.Id)!.Value));
    }

    private Dictionary<AreaPair, double?> Edits()
    {
        var edits = new Dictionary<AreaPair, double?>();
        foreach (var row in table.Features)
        {
            var from = AreaIn(row, fromField);
            var to = AreaIn(row, toField);
            if (from is null || to is null)
                continue;
            if (from == to)
                throw LinksToItself(row, from.Value);

            var time = MinutesIn(row);
            var pair = AreaPair.Of(from.Value, to.Value);
            if (!edits.TryAdd(pair, time) && edits[pair] != time)
                throw SecondValue(row, from.Value, to.Value);
        }
        return edits;
    }

    // One file of ferries serves a whole country, so an area that --where left out is null, and no error.
    private int? AreaIn(Feature row, int field)
    {
        var id = row.Text(field);
        var area = areaIds.Find(id);
        if (area is not null || unfilteredIds.Find(id) is not null)
            return area;

        throw new BadInputException(
            $"{table.Place(row)}: {table.Fields[field]} is {Words.Quote(id)}, which is no area's id. "
                + $"Ids look like {Words.Quote(region.Areas[0].Id)}; check the row, or --id."
        );
    }

    private double? MinutesIn(Feature row)
    {
        if (row.Text(minutesField).Equals("closed", StringComparison.OrdinalIgnoreCase))
            return null;
        return minutes.ReadAmount(row, "the link")
            ?? throw new BadInputException($"{table.Place(row)} has no minutes. Give a number, or the word closed.");
    }

    private BadInputException LinksToItself(Feature row, int area) =>
        new($"{table.Place(row)} links area {region.Areas[area].Label} to itself. Correct or remove the row.");

    private BadInputException SecondValue(Feature row, int from, int to) =>
        new(
            $"{table.Place(row)} gives the link between {region.Areas[from].Label} and {region.Areas[to].Label} "
                + "a second, different value. Links run both ways: keep one row."
        );
}
