using SpatialPMedian.Input;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>
/// A matrix with a row for each pair. The first side is the origins, and the second the destinations.
/// </summary>
internal sealed class LongTable : MatrixTable
{
    private const string Dash = " - ";

    private readonly LongColumns columns;
    private readonly List<(int First, int Second)> labelNumbers = [];

    public LongTable(Layer layer, LongColumns columns, MatrixIds ids, CancellationToken cancellation)
        : base(layer)
    {
        this.columns = columns;
        var origins = new OrderedDictionary<string, int>();
        var destinations = new OrderedDictionary<string, int>();
        foreach (var row in layer.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            var pair =
                columns.Origin == columns.Destination
                    ? Split(row.Text(columns.Origin), ids)
                    : new Pair(row.Text(columns.Origin), row.Text(columns.Destination));
            labelNumbers.Add((NumberIn(origins, pair.Origin), NumberIn(destinations, pair.Destination)));
        }

        First = SideOf(origins, columns.Origin);
        Second = SideOf(destinations, columns.Destination);
    }

    public override Side First { get; }

    public override Side Second { get; }

    public override int[] CostFields(Func<int, bool> isFirstUsed) => [columns.Cost];

    public override IEnumerable<Cell> Cells(CancellationToken cancellation)
    {
        foreach (var (row, labels) in Layer.Features.Zip(labelNumbers))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new(row, columns.Cost, labels.First, labels.Second);
        }
    }

    private static int NumberIn(OrderedDictionary<string, int> labels, string label)
    {
        labels.TryAdd(label, labels.Count, out var number);
        return number;
    }

    private Side SideOf(OrderedDictionary<string, int> labels, int field) =>
        new([.. labels.Keys], Layer.Fields[field], LongColumns.HoldsRowNumbers(Layer, field));

    // ArcGIS writes "origin - destination", and either may hold a dash of its own.
    private static Pair Split(string name, MatrixIds ids)
    {
        var parts = name.Split(Dash);
        if (parts.Length <= 2)
            return new(parts[0], parts[^1]);

        int KnownHalves(Pair pair)
        {
            bool[] straight = [ids.IsSite(pair.Origin), ids.IsArea(pair.Destination)];
            bool[] turned = [ids.IsArea(pair.Origin), ids.IsSite(pair.Destination)];
            return Math.Max(straight.Count(known => known), turned.Count(known => known));
        }

        return Enumerable
            .Range(1, parts.Length - 1)
            .Select(at => new Pair(string.Join(Dash, parts[..at]), string.Join(Dash, parts[at..])))
            .MaxBy(KnownHalves);
    }

    private readonly record struct Pair(string Origin, string Destination);
}
