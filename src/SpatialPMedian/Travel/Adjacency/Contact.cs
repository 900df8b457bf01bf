using System.Runtime.InteropServices;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>
/// Decides whether two areas share a boundary: more than four times the snap distance of one's boundary lies within
/// that distance of the other, or inside it. Two squares that meet at a corner have only twice the distance.
/// Published boundaries often share no exact vertex, so segments are compared rather than points.
/// Each thread needs its own.
/// </summary>
internal sealed class Contact(double snapMetres, Contiguity contiguity)
{
    /// <summary>Even exact neighbours part by this much when their coordinates are converted.</summary>
    private const double LeastSnapMetres = 0.03;

    private readonly double snap = Math.Max(snapMetres, LeastSnapMetres);
    private readonly List<Segment> own = [];
    private readonly List<Segment> near = [];
    private readonly List<(double From, double To)> covered = [];

    public double ReachMetres => snap;

    /// <summary>A length that must be shared, where the rule's own is too little.</summary>
    public double LeastSharedMetres { get; init; }

    public bool Links(Boundary one, Boundary other) => RunsAlong(one, other) || RunsAlong(other, one);

    private bool RunsAlong(Boundary one, Boundary other)
    {
        var sharedLatitude = (Math.Max(one.Box.South, other.Box.South) + Math.Min(one.Box.North, other.Box.North)) / 2;
        var scale = Earth.MetresPerDegree(sharedLatitude);
        var snapEast = snap / scale.East;
        var snapNorth = snap / scale.North;
        var neededMetres = contiguity == Contiguity.Queen ? 0 : Math.Max(4 * snap * (1 + 1e-6), LeastSharedMetres);

        own.Clear();
        one.Collect(other.Box.Grown(snapEast, snapNorth), own);

        // A stretch that keeps clear of the other boundary stays on one side of it, so one test serves it all.
        var clearEnd = (X: double.NaN, Y: double.NaN);
        var isInside = false;
        var metres = 0.0;
        foreach (var segment in own)
        {
            var local = segment.InMetres(segment.X0, segment.Y0, scale);
            var length = Math.Sqrt(local.X1 * local.X1 + local.Y1 * local.Y1);
            near.Clear();
            other.Collect(segment.Box.Grown(snapEast, snapNorth), near);

            if (near.Count == 0)
            {
                var continuesStretch = segment.X0 == clearEnd.X && segment.Y0 == clearEnd.Y;
                if (!continuesStretch)
                    isInside = other.Holds(segment.X0, segment.Y0);
                clearEnd = (segment.X1, segment.Y1);
                metres += isInside ? length : 0;
            }
            else if (length > 0)
            {
                covered.Clear();
                foreach (var theirs in near)
                {
                    var shifted = theirs.InMetres(segment.X0, segment.Y0, scale);
                    AddCovered(length, Turned(shifted, local.X1 / length, local.Y1 / length));
                }

                metres += CoveredOrInside(segment, length, other);
            }

            if (metres > neededMetres)
                return true;
        }
        return false;
    }

    // A segment in the frame whose x axis points along the unit vector (dx, dy).
    private static Segment Turned(Segment segment, double dx, double dy) =>
        new(
            segment.X0 * dx + segment.Y0 * dy,
            segment.Y0 * dx - segment.X0 * dy,
            segment.X1 * dx + segment.Y1 * dy,
            segment.Y1 * dx - segment.X1 * dy
        );

    // Notes the stretch of the x axis, from 0 to the length, that is within the snap of a segment. The places within
    // reach of it form a convex shape, so the axis enters and leaves by its round ends or its straight sides.
    private void AddCovered(double length, Segment other)
    {
        var from = double.MaxValue;
        var to = double.MinValue;
        CrossRoundEnd(other.X0, other.Y0);
        CrossRoundEnd(other.X1, other.Y1);
        CrossSide(-1);
        CrossSide(1);

        from = Math.Max(0, from);
        to = Math.Min(length, to);
        if (from < to)
            covered.Add((from, to));

        void Include(double x)
        {
            from = Math.Min(from, x);
            to = Math.Max(to, x);
        }

        void CrossRoundEnd(double x, double y)
        {
            if (Math.Abs(y) > snap)
                return;
            var halfChord = Math.Sqrt(snap * snap - y * y);
            Include(x - halfChord);
            Include(x + halfChord);
        }

        void CrossSide(int side)
        {
            var run = other.X1 - other.X0;
            var rise = other.Y1 - other.Y0;
            if (rise == 0)
                return;
            var size = Math.Sqrt(run * run + rise * rise);
            var share = -(other.Y0 + side * snap * run / size) / rise;
            if (share is >= 0 and <= 1)
                Include(other.X0 + share * run - side * snap * rise / size);
        }
    }

    // The metres of a segment that are in the covered stretches, or between them and inside the other area.
    private double CoveredOrInside(Segment segment, double length, Boundary other)
    {
        covered.Add((length, length));
        CollectionsMarshal.AsSpan(covered).Sort();

        var metres = 0.0;
        var reached = 0.0;
        foreach (var (from, to) in covered)
        {
            if (from > reached)
            {
                var middleOfGap = segment.At((reached + from) / 2 / length);
                if (other.Holds(middleOfGap.X, middleOfGap.Y))
                    metres += from - reached;
            }

            metres += Math.Max(0, to - Math.Max(from, reached));
            reached = Math.Max(reached, to);
        }
        return metres;
    }
}
