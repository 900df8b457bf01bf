namespace SpatialPMedian.Output;

/// <summary>Cells for people, under a header. The first columns are text, and the rest numbers.</summary>
internal sealed record PlanTable(List<string[]> Rows, int TextColumns)
{
    public int Count => Rows.Count - 1;
}

/// <summary>A plan's tables, for the terminal and the report alike.</summary>
internal static class PlanTables
{
    public static PlanTable Stations(Plan plan)
    {
        var columns = new Columns<Station>();
        columns.Text("Station", station => station.Id);
        if (plan.Stations.Any(station => station.Name != station.Id))
            columns.Text("Name", station => station.Name);
        columns.Text("Status", station => station.Status);
        columns.Number("Areas", station => $"{station.Areas.Count:N0}");
        columns.Number("Demand", station => Words.Number(station.Demand));
        columns.Number("Mean min", station => $"{station.MeanMinutes:N2}");
        columns.Number("Max min", station => $"{station.MaxMinutes:N2}");
        return columns.Of(plan.Stations);
    }

    private sealed class Columns<T>
    {
        private readonly List<string> headings = [];
        private readonly List<Func<T, string>> cells = [];
        private int textCount;

        public void Text(string heading, Func<T, string> cell)
        {
            Number(heading, cell);
            textCount = headings.Count;
        }

        public void Number(string heading, Func<T, string> cell)
        {
            headings.Add(heading);
            cells.Add(cell);
        }

        public PlanTable Of(IEnumerable<T> items)
        {
            string[] Row(T item) => [.. cells.Select(cell => cell(item))];
            return new(
                [
                    [.. headings],
                    .. items.Select(Row),
                ],
                textCount
            );
        }
    }
}
