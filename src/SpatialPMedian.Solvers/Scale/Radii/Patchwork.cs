namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Eight groups of points that lie close together, as the lanes of a <see cref="TimeBlock"/>. Lane k is in group
/// k mod 8, so adding a row's vectors gives a sum for each group. Spare lanes repeat a point, with no weight.
/// </summary>
/// <param name="Points">The point in each lane.</param>
/// <param name="Weights">The demand that it stands for, rounded down.</param>
internal sealed record Patch(int[] Points, float[] Weights)
{
    public const int GroupCount = TimeBlock.Width;
}

/// <summary>Patches that hold all the inhabited points. Groups are numbered through them, eight to a patch.</summary>
/// <param name="Patches">The patches.</param>
/// <param name="GroupOf">The group of each point, or -1.</param>
/// <param name="PointWeights">The demand of each point.</param>
internal sealed record Patchwork(Patch[] Patches, int[] GroupOf, double[] PointWeights)
{
    public int GroupCount => Patches.Length * Patch.GroupCount;

    public float[] GroupWeights() => Array.ConvertAll(WeightedSums(_ => 1), sum => (float)sum);

    /// <summary>Each group's mean of its points' values, by weight.</summary>
    public float[] ToGroups(float[] pointValues)
    {
        var sums = WeightedSums(point => pointValues[point]);
        return [.. sums.Zip(WeightedSums(_ => 1), (sum, weight) => weight > 0 ? (float)(sum / weight) : 0)];
    }

    public float[] ToPoints(float[] groupValues) =>
        Array.ConvertAll(GroupOf, group => group < 0 ? 0 : groupValues[group]);

    private double[] WeightedSums(Func<int, double> valueOfPoint)
    {
        var sums = new double[GroupCount];
        for (var point = 0; point < GroupOf.Length; point++)
        {
            if (GroupOf[point] >= 0)
                sums[GroupOf[point]] += PointWeights[point] * valueOfPoint(point);
        }
        return sums;
    }
}
