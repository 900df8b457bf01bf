using System.Numerics;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>
/// A shape's segments under a binary tree of boxes. Segments that follow each other lie together, so the tree needs
/// no sorting, and costs far less to build than a general index.
/// </summary>
internal sealed class Boundary
{
    private const int LeafSize = 8;
    private readonly Segment[] segments;
    private readonly Box[] boxes;
    private readonly int firstLeaf;

    public Boundary(Geometry shape)
    {
        var list = new List<Segment>(shape.NumPoints);
        foreach (var points in Shapes.Rings(shape).Select(ring => ring.Coordinates))
        {
            for (var k = 1; k < points.Length; k++)
                list.Add(new(points[k - 1].X, points[k - 1].Y, points[k].X, points[k].Y));
        }
        segments = shape is Point point ? [new(point.X, point.Y, point.X, point.Y)] : [.. list];
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)(segments.Length + LeafSize - 1) / LeafSize);
        boxes = new Box[2 * firstLeaf];
        Array.Fill(boxes, Box.None);
        for (var k = 0; k < segments.Length; k++)
            boxes[firstLeaf + k / LeafSize] = boxes[firstLeaf + k / LeafSize].With(segments[k].Box);
        for (var node = firstLeaf - 1; node > 0; node--)
            boxes[node] = boxes[2 * node].With(boxes[2 * node + 1]);
    }

    public Box Box => boxes[1];

    /// <summary>Adds the segments whose boxes meet this one, in their order along the boundary.</summary>
    public void Collect(in Box box, List<Segment> found, int node = 1)
    {
        if (!boxes[node].Meets(box))
            return;
        if (node < firstLeaf)
        {
            Collect(box, found, 2 * node);
            Collect(box, found, 2 * node + 1);
            return;
        }
        foreach (var segment in Leaf(node))
        {
            if (segment.Box.Meets(box))
                found.Add(segment);
        }
    }

    /// <summary>True when a ray from the point to the east crosses the boundary an odd number of times.</summary>
    public bool Holds(double x, double y, int node = 1)
    {
        if (y < boxes[node].South || y > boxes[node].North || x > boxes[node].East)
            return false;
        if (node < firstLeaf)
            return Holds(x, y, 2 * node) ^ Holds(x, y, 2 * node + 1);
        var isInside = false;
        foreach (var s in Leaf(node))
            isInside ^= s.Y0 > y != s.Y1 > y && x < s.X0 + (y - s.Y0) / (s.Y1 - s.Y0) * (s.X1 - s.X0);
        return isInside;
    }

    /// <summary>The shortest distance to a boundary that doesn't cross this one.</summary>
    public double MetresTo(Boundary other)
    {
        var search = new ClosestPair(
            this,
            other,
            Earth.MetresPerDegree((Math.Max(Box.South, other.Box.South) + Math.Min(Box.North, other.Box.North)) / 2)
        );
        search.Visit(1, 1);
        return Earth.Metres(search.From, search.To);
    }

    private ReadOnlySpan<Segment> Leaf(int node) =>
        segments.AsSpan(
            (node - firstLeaf) * LeafSize,
            Math.Min(LeafSize, segments.Length - (node - firstLeaf) * LeafSize)
        );

    private sealed class ClosestPair(Boundary one, Boundary other, (double East, double North) scale)
    {
        private double least = double.MaxValue;

        public Coordinate From { get; private set; } = new();

        public Coordinate To { get; private set; } = new();

        public void Visit(int a, int b)
        {
            if (Apart(a, b) >= least)
                return;
            if (a >= one.firstLeaf && b >= other.firstLeaf)
            {
                foreach (var mine in one.Leaf(a))
                {
                    foreach (var theirs in other.Leaf(b))
                        Try(mine, theirs);
                }
                return;
            }
            var (first, second) =
                a < one.firstLeaf && (b >= other.firstLeaf || a <= b)
                    ? ((A: 2 * a, B: b), (A: 2 * a + 1, B: b))
                    : ((A: a, B: 2 * b), (A: a, B: 2 * b + 1));
            if (Apart(second.A, second.B) < Apart(first.A, first.B))
                (first, second) = (second, first);
            Visit(first.A, first.B);
            Visit(second.A, second.B);
        }

        private double Apart(int a, int b) => one.boxes[a].MetresTo(other.boxes[b], scale);

        private void Try(Segment mine, Segment theirs)
        {
            Try(mine, theirs.X0, theirs.Y0);
            Try(mine, theirs.X1, theirs.Y1);
            Try(theirs, mine.X0, mine.Y0);
            Try(theirs, mine.X1, mine.Y1);
        }

        private void Try(Segment segment, double x, double y)
        {
            if (segment.InMetres(x, y, scale).ClosestTo(0, 0) is var (along, metres) && metres < least)
                (least, From, To) = (metres, segment.At(along), new(x, y));
        }
    }
}
