using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>--links: a table that adds links, sets their times or closes them. Links run both ways.</summary>
internal static class LinkFile
{
    /// <summary>The minutes for each pair of areas, or null where its link is closed.</summary>
    public static Dictionary<(int Low, int High), double?> Read(InputFile file, Region region, Run run)
    {
        var table = LayerReader.Read(
            new(file, "links") { Expected = ["from_id", "to_id", "minutes"] },
            Wanted.Table,
            run
        );
        var (from, to, minutes) = (
            table.Field("from_id", "--links"),
            table.Field("to_id", "--links"),
            table.Field("minutes", "--links")
        );
        var (numbers, index) = (
            new NumberColumn(table, isCount: false, minutes),
            new IdIndex(region.Areas.Select(area => area.Id))
        );
        var leftOut = new IdIndex(
            region.Fields.Id is { } id
                ? region.Layer.Unfiltered.Select(row => row.Text(region.Layer.Find(id)!.Value))
                : []
        );
        var edits = new Dictionary<(int Low, int High), double?>();
        foreach (var row in table.Features)
        {
            // One file of ferries serves a whole country, so a link to an area that --where left out is passed over.
            int? Area(int field) =>
                index.Find(row.Text(field))
                ?? (
                    leftOut.Find(row.Text(field)) is not null
                        ? null
                        : throw new BadInputException(
                            $"{table.Place(row)}: {table.Fields[field]} is {Words.Quote(row.Text(field))}, which is no area's id. Ids look like {Words.Quote(region.Areas[0].Id)}; check the row, or --id."
                        )
                );
            if ((Area(from), Area(to)) is not ({ } one, { } other))
                continue;
            if (one == other)
            {
                throw new BadInputException(
                    $"{table.Place(row)} links area {region.Areas[one].Label} to itself. Correct or remove the row."
                );
            }

            var time = row.Text(minutes).Equals("closed", StringComparison.OrdinalIgnoreCase)
                ? (double?)null
                : numbers.ReadAmount(row, "the link")
                    ?? throw new BadInputException(
                        $"{table.Place(row)} has no minutes. Give a number, or the word closed."
                    );
            var pair = (Math.Min(one, other), Math.Max(one, other));
            if (!edits.TryAdd(pair, time) && edits[pair] != time)
            {
                throw new BadInputException(
                    $"{table.Place(row)} gives the link between {region.Areas[one].Label} and {region.Areas[other].Label} a second, different value. Links run both ways: keep one row."
                );
            }
        }
        return edits;
    }
}
