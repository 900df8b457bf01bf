namespace SpatialPMedian.Solvers.Numerics;

/// <summary>Union-find over the numbers below a count, with path halving.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = Arrays.Counting(count);

    /// <summary>The one member that stands for the whole of an item's set.</summary>
    public int Root(int item)
    {
        while (parents[item] != item)
        {
            parents[item] = parents[parents[item]];
            item = parents[item];
        }
        return item;
    }

    public void Join(int one, int other) => parents[Root(one)] = Root(other);
}
