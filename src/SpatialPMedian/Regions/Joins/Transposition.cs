using SpatialPMedian.Input;
using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Regions.Joins;

/// <summary>Some cities publish a column for each area and a row for each figure.</summary>
internal static class Transposition
{
    /// <summary>Refuses a table whose headings are the areas. To be asked once the table has failed to join.</summary>
    public static void Check(InputFile file, Layer areas, Run run)
    {
        if (WithPlainHeader(file, run) is not { } table)
            return;

        foreach (var field in FieldChoice.UniqueFields(areas))
        {
            var ids = new IdIndex(areas.Features.Select(row => row.Text(field)));
            var headings = table.Fields.Where(name => ids.Find(name) is not null).ToList();
            var isMostOfBoth = 2 * headings.Count > Math.Max(table.Fields.Count - 4, areas.Features.Count);
            if (headings.Count > 1 && isMostOfBoth)
                throw Refusal(table, headings);
        }
    }

    // The name of the demand is on some row of such a table, and that row was taken for the header.
    private static Layer? WithPlainHeader(InputFile file, Run run)
    {
        try
        {
            return LayerReader.Read(new(file with { Where = [] }, "demand-table"), Wanted.Table, run.Fork());
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static BadInputException Refusal(Layer table, List<string> headings) =>
        new(
            $"{table.Source.Name} has a column for each area ({Words.List(headings.Select(Words.Printable), 3)}), "
                + "where it needs a row for each. Turn it round in a spreadsheet (Paste Special, "
                + "Transpose), and save it."
        );
}
