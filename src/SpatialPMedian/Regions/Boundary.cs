using System.Numerics;
using SpatialPMedian.Input;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Regions;

/// <summary>
/// A shape's segments under a binary tree of boxes. Segments that follow each other lie together, so the tree needs
/// no sorting, and costs far less to build than a general index. It is laid out as a heap: the root is node 1, the
/// children of node n are 2n and 2n + 1, and each leaf holds a run of segments.
/// </summary>
internal sealed class Boundary
{
    private const int LeafSize = 8;
    private readonly Segment[] segments;
    private readonly Box[] boxes;
    private readonly int firstLeaf;

    public Boundary(Geometry shape)
    {
        segments = SegmentsOf(shape);
        var leafCount = (uint)(segments.Length + LeafSize - 1) / LeafSize;
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2(leafCount);

        boxes = new Box[2 * firstLeaf];
        Array.Fill(boxes, Box.None);
        for (var k = 0; k < segments.Length; k++)
        {
            var leaf = firstLeaf + k / LeafSize;
            boxes[leaf] = boxes[leaf].With(segments[k].Box);
        }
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
        foreach (var segment in Leaf(node))
            isInside ^= segment.PassesEastOf(x, y);
        return isInside;
    }

    /// <summary>The shortest distance to a boundary that doesn't cross this one.</summary>
    public double MetresTo(Boundary other)
    {
        var (from, to) = ShortestLineTo(other);
        return Earth.Metres(from, to);
    }

    /// <summary>The two ends of that distance, in either order.</summary>
    public (Coordinate From, Coordinate To) ShortestLineTo(Boundary other)
    {
        var middleLatitude = (Math.Max(Box.South, other.Box.South) + Math.Min(Box.North, other.Box.North)) / 2;
        var search = new ClosestPair(this, other, Earth.MetresPerDegree(middleLatitude));
        search.Visit(1, 1);
        return (search.From, search.To);
    }

    private static Segment[] SegmentsOf(Geometry shape)
    {
        if (shape is Point point)
            return [new(point.X, point.Y, point.X, point.Y)];

        var segments = new List<Segment>(shape.NumPoints);
        foreach (var points in Shapes.Rings(shape).Select(ring => ring.Coordinates))
        {
            for (var k = 1; k < points.Length; k++)
                segments.Add(new(points[k - 1].X, points[k - 1].Y, points[k].X, points[k].Y));
        }
        return [.. segments];
    }

    private ReadOnlySpan<Segment> Leaf(int node)
    {
        var start = (node - firstLeaf) * LeafSize;
        return segments.AsSpan(start, Math.Min(LeafSize, segments.Length - start));
    }

    /// <summary>
    /// Walks two trees together, the nearer pair of boxes first, and passes over any pair that is farther apart than
    /// the closest points so far. Segments that don't cross are closest at an end of one of them.
    /// </summary>
    private sealed class ClosestPair(Boundary one, Boundary other, (double East, double North) scale)
    {
        private double least = double.MaxValue;

        public Coordinate From { get; private set; } = new();

        public Coordinate To { get; private set; } = new();

        public void Visit(int mine, int theirs)
        {
            if (Apart(mine, theirs) >= least)
                return;

            var isMineALeaf = mine >= one.firstLeaf;
            var isTheirsALeaf = theirs >= other.firstLeaf;
            if (isMineALeaf && isTheirsALeaf)
                TryLeaves(mine, theirs);
            else if (!isMineALeaf && (isTheirsALeaf || mine <= theirs))
                VisitNearerFirst(new(2 * mine, theirs), new(2 * mine + 1, theirs));
            else
                VisitNearerFirst(new(mine, 2 * theirs), new(mine, 2 * theirs + 1));
        }

        private void VisitNearerFirst(Nodes first, Nodes second)
        {
            if (Apart(second.Mine, second.Theirs) < Apart(first.Mine, first.Theirs))
                (first, second) = (second, first);
            Visit(first.Mine, first.Theirs);
            Visit(second.Mine, second.Theirs);
        }

        private double Apart(int mine, int theirs) => one.boxes[mine].MetresTo(other.boxes[theirs], scale);

        private void TryLeaves(int myLeaf, int theirLeaf)
        {
            foreach (var mine in one.Leaf(myLeaf))
            {
                foreach (var theirs in other.Leaf(theirLeaf))
                    Try(mine, theirs);
            }
        }

        private void Try(Segment mine, Segment theirs)
        {
            Try(mine, theirs.X0, theirs.Y0);
            Try(mine, theirs.X1, theirs.Y1);
            Try(theirs, mine.X0, mine.Y0);
            Try(theirs, mine.X1, mine.Y1);
        }

        private void Try(Segment segment, double x, double y)
        {
            var (along, metres) = segment.InMetres(x, y, scale).ClosestTo(0, 0);
            if (metres < least)
            {
                least = metres;
                From = segment.At(along);
                To = new(x, y);
            }
        }

        private readonly record struct Nodes(int Mine, int Theirs);
    }
}
