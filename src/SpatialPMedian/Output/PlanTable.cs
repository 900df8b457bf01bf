namespace SpatialPMedian.Output;

/// <summary>Cells for people, under a header. The first columns are text, and the rest numbers.</summary>
internal sealed record PlanTable(List<string[]> Rows, int TextColumns)
{
    public int Count => Rows.Count - 1;

    /// <summary>Keeps each heading beside the way to its cells.</summary>
    internal sealed class Columns<T>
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
