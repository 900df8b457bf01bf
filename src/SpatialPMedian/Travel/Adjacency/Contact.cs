using System.Runtime.InteropServices;
using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Adjacency;

/// <summary>
/// Decides whether two areas share a boundary: more than four times the snap distance of one's boundary lies within
/// that distance of the other, or inside it. Two squares that meet at a corner have only twice the distance.
/// Published boundaries often share no exact vertex, so segments are compared rather than points. One for each thread.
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

    public bool Links(Boundary one, Boundary other) => RunsAlong(one, other) || RunsAlong(other, one);

    private bool RunsAlong(Boundary one, Boundary other)
    {
        var scale = Earth.MetresPerDegree(
            (Math.Max(one.Box.South, other.Box.South) + Math.Min(one.Box.North, other.Box.North)) / 2
        );
        var (east, north) = (snap / scale.East, snap / scale.North);
        own.Clear();
        one.Collect(other.Box.Grown(east, north), own);
        var (metres, needed) = (0.0, contiguity == Contiguity.Queen ? 0 : 4 * snap * (1 + 1e-6));
        // A stretch that keeps clear of the other boundary stays on one side of it, so one test serves it all.
        var (lastX, lastY, wasInside) = (double.NaN, double.NaN, false);
        foreach (var segment in own)
        {
            var local = segment.InMetres(segment.X0, segment.Y0, scale);
            var length = Math.Sqrt(local.X1 * local.X1 + local.Y1 * local.Y1);
            near.Clear();
            other.Collect(segment.Box.Grown(east, north), near);
            if (near.Count == 0)
            {
                wasInside =
                    segment.X0 == lastX && segment.Y0 == lastY ? wasInside : other.Holds(segment.X0, segment.Y0);
                (lastX, lastY, metres) = (segment.X1, segment.Y1, metres + (wasInside ? length : 0));
            }
            else if (length > 0)
            {
                covered.Clear();
                foreach (var theirs in near)
                {
                    AddCovered(
                        local.X1 / length,
                        local.Y1 / length,
                        length,
                        theirs.InMetres(segment.X0, segment.Y0, scale)
                    );
                }

                metres += CoveredOrInside(segment, length, other);
            }
            if (metres > needed)
                return true;
        }
        return false;
    }

    // The stretch of a segment, which runs from the origin along (dx, dy), that is within the snap of another.
    private void AddCovered(double dx, double dy, double length, Segment other)
    {
        var (along0, off0, along1, off1) = (
            other.X0 * dx + other.Y0 * dy,
            other.Y0 * dx - other.X0 * dy,
            other.X1 * dx + other.Y1 * dy,
            other.Y1 * dx - other.X1 * dy
        );
        var (from, to) = (double.MaxValue, double.MinValue);
        void Include(double along) => (from, to) = (Math.Min(from, along), Math.Max(to, along));

        // The places within reach form a convex shape, so the line enters and leaves by its round ends or straight sides.
        foreach (var (along, off) in (ReadOnlySpan<(double, double)>)[(along0, off0), (along1, off1)])
        {
            if (Math.Abs(off) > snap)
                continue;
            Include(along - Math.Sqrt(snap * snap - off * off));
            Include(along + Math.Sqrt(snap * snap - off * off));
        }
        var (run, rise) = (along1 - along0, off1 - off0);
        var size = Math.Sqrt(run * run + rise * rise);
        for (var side = -1; side <= 1 && rise != 0; side += 2)
        {
            if (-(off0 + side * snap * run / size) / rise is >= 0 and <= 1 and var share)
                Include(along0 + share * run - side * snap * rise / size);
        }
        if (Math.Max(0, from) < Math.Min(length, to))
            covered.Add((Math.Max(0, from), Math.Min(length, to)));
    }

    private double CoveredOrInside(Segment segment, double length, Boundary other)
    {
        covered.Add((length, length));
        CollectionsMarshal.AsSpan(covered).Sort();
        double metres = 0,
            reached = 0;
        foreach (var (from, to) in covered)
        {
            if (
                from > reached
                && segment.At((reached + from) / 2 / length) is var middle
                && other.Holds(middle.X, middle.Y)
            )
            {
                metres += from - reached;
            }

            metres += Math.Max(0, to - Math.Max(from, reached));
            reached = Math.Max(reached, to);
        }
        return metres;
    }
}
