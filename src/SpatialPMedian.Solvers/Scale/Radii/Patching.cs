using System.Numerics;

namespace SpatialPMedian.Solvers.Scale;

/// <summary>
/// Cuts the inhabited points into patches by halving the map again and again across its longer side. Each station of a
/// plan gets about the same number of patches, so they are small in towns and large in the country.
/// </summary>
internal sealed class Patching
{
    private readonly double[] weights;
    private readonly Vector2[] positions;
    private readonly int mostDepth;
    private readonly List<Patch> patches = [];
    private readonly int[] groupOf;

    // The part of a patch that each point fills.
    private readonly double[] bulk;

    private Patching(Problem problem, Cover[] covers, Cut cut)
    {
        weights = problem.Weights;
        positions = problem.Times.Terrain!.Positions;
        mostDepth = cut.MostDepth;
        groupOf = Arrays.Filled(problem.PointCount, -1);

        var served = problem.Inhabited().CountBy(point => covers[point].First).ToDictionary();
        double PatchSize(Cover cover) => (double)served.GetValueOrDefault(cover.First) / cut.PatchesPerStation;
        bulk = Array.ConvertAll(covers, cover => 1 / Math.Clamp(PatchSize(cover), Patch.GroupCount, cut.MostPoints));
    }

    /// <summary>Every point has a lane of its own, in patches of the size that is quickest to survey.</summary>
    public static Patchwork Whole(Problem problem, Cover[] covers) =>
        Of(problem, covers, new(PatchesPerStation: 4, MostPoints: 128, MostDepth: int.MaxValue));

    /// <summary>A few points stand for each group.</summary>
    public static Patchwork Thinned(Problem problem, Cover[] covers, int patchesPerStation, int pointsPerGroup) =>
        Of(problem, covers, new(patchesPerStation, MostPoints: int.MaxValue, MostDepth: pointsPerGroup));

    private static Patchwork Of(Problem problem, Cover[] covers, Cut cut)
    {
        // An island that only one station reaches is like nothing around it.
        int IslandOf(int point) => covers[point].Second < 0 ? covers[point].First : -1;

        var patching = new Patching(problem, covers, cut);
        foreach (var island in problem.Inhabited().GroupBy(IslandOf))
            patching.Halve(island.ToArray(), (int)Math.Ceiling(island.Sum(point => patching.bulk[point])));
        return new([.. patching.patches], patching.groupOf, problem.Weights);
    }

    private void Halve(Span<int> points, int patchCount)
    {
        if (patchCount <= 1 || points.Length <= Patch.GroupCount)
        {
            AddPatch(points);
            return;
        }

        SortAlongLongerSide(points);
        var firstCount = patchCount / 2;
        var middle = PlaceOfShare(points, (double)firstCount / patchCount);
        Halve(points[..middle], firstCount);
        Halve(points[middle..], patchCount - firstCount);
    }

    // Where to cut so that the first part has this share of the bulk. Neither part is empty.
    private int PlaceOfShare(Span<int> points, double share)
    {
        var left = 0.0;
        foreach (var point in points)
            left += share * bulk[point];

        var place = 0;
        while (left > bulk[points[place]] / 2 && place < points.Length - 1)
            left -= bulk[points[place++]];
        return Math.Max(1, place);
    }

    private void AddPatch(Span<int> points)
    {
        var depth = Math.Min(mostDepth, (points.Length + Patch.GroupCount - 1) / Patch.GroupCount);
        var laneCount = depth * Patch.GroupCount;
        patches.Add(new(Arrays.Filled(laneCount, points[0]), new float[laneCount]));
        Deal(points, firstPart: 0, laneCount, depth);
    }

    // Shares the points out among the newest patch's lanes. Each run of `depth` parts is one group.
    private void Deal(Span<int> points, int firstPart, int partCount, int depth)
    {
        if (points.IsEmpty)
            return;

        if (partCount == 1)
        {
            Seat(points, group: firstPart / depth, rank: firstPart % depth);
            return;
        }

        SortAlongLongerSide(points);
        var half = partCount / 2;
        var middle = (int)((long)points.Length * half / partCount);
        Deal(points[..middle], firstPart, half, depth);
        Deal(points[middle..], firstPart + half, partCount - half, depth);
    }

    // The point nearest to the centre of their demand stands for them all.
    private void Seat(Span<int> points, int group, int rank)
    {
        var weight = 0.0;
        var centre = Vector2.Zero;
        foreach (var point in points)
        {
            groupOf[point] = (patches.Count - 1) * Patch.GroupCount + group;
            weight += weights[point];
            centre += (positions[point] - centre) * (float)(weights[point] / weight);
        }

        double SquaredDistance(int point) =>
            Square(positions[point].X - centre.X) + Square(positions[point].Y - centre.Y);

        var lane = rank * Patch.GroupCount + group;
        patches[^1].Points[lane] = points.Length == 1 ? points[0] : points.ToArray().MinBy(SquaredDistance);
        patches[^1].Weights[lane] = TimeBlock.RoundDown(weight);
    }

    private static double Square(double value) => value * value;

    private void SortAlongLongerSide(Span<int> points)
    {
        var least = new Vector2(float.MaxValue);
        var most = new Vector2(float.MinValue);
        foreach (var point in points)
        {
            least = Vector2.MinNative(least, positions[point]);
            most = Vector2.MaxNative(most, positions[point]);
        }

        var isWide = most.X - least.X >= most.Y - least.Y;
        var keys = new float[points.Length];
        for (var rank = 0; rank < keys.Length; rank++)
            keys[rank] = isWide ? positions[points[rank]].X : positions[points[rank]].Y;
        keys.AsSpan().Sort(points);
    }

    /// <summary>How many patches, the most points in one, and the most lanes for one of its groups.</summary>
    private sealed record Cut(int PatchesPerStation, int MostPoints, int MostDepth);
}
