using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Noding;
using QuikGraph.Collections;
using SpatialPMedian.Input;

namespace SpatialPMedian.Regions.Rings;

/// <summary>A ring, and which of some shapes and which polygon of that it bounds.</summary>
internal sealed record Ring(LinearRing Line, Polygon Polygon, int Shape)
{
    public bool IsHole => !ReferenceEquals(Line, Polygon.Shell);
}

/// <summary>
/// The rings of some shapes, in clusters of those that touch or cross.
/// <para>
/// NetTopologySuite's validity test, overlay and buffer each compare every hole with the whole shell, or with every
/// other hole, so a land of ten thousand lakes takes minutes. But rings that never meet bear on each other only by one
/// lying inside another, which an index tells quickly. So the library is given one cluster at a time.
/// </para>
/// </summary>
internal sealed class RingClusters
{
    /// <summary>With no more holes than this, the library is quick enough by itself.</summary>
    private const int FewHoles = 100;

    /// <summary>
    /// Rings this near may touch, for all that rounding lets us tell. It is about a tenth of a millimetre.
    /// </summary>
    private const double LeastApart = 1e-9;

    private readonly STRtree<int> shapesByBox = new();
    private readonly IndexedPointInAreaLocator[] locators;
    private readonly Meetings meetings;

    /// <param name="shapes">Polygons and multipolygons.</param>
    /// <param name="apart">Rings that come this near count as touching.</param>
    public RingClusters(IReadOnlyList<Geometry> shapes, double apart = 0)
    {
        Rings = [.. shapes.SelectMany(RingsOf)];
        locators = [.. shapes.Select(shape => new IndexedPointInAreaLocator(Shapes.Polygons(shape)))];
        for (var shape = 0; shape < shapes.Count; shape++)
            shapesByBox.Insert(shapes[shape].EnvelopeInternal, shape);

        meetings = new Meetings(Rings.Count, Math.Max(apart, LeastApart));
        var lines = Rings.Select(
            ISegmentString (ring, number) => new BasicSegmentString(ring.Line.Coordinates, number)
        );
        new MCIndexNoder(meetings, meetings.Apart).ComputeNodes([.. lines]);
        Clusters = [.. Enumerable.Range(0, Rings.Count).GroupBy(meetings.Sets.FindSet).Select(rings => rings.ToList())];
    }

    public List<Ring> Rings { get; }

    /// <summary>The numbers of the rings in each.</summary>
    public List<List<int>> Clusters { get; }

    public static bool AreNeededFor(IEnumerable<Geometry> shapes) =>
        shapes.SelectMany(Shapes.Parts<Polygon>).Sum(polygon => polygon.NumInteriorRings) > FewHoles;

    /// <summary>True for a ring that meets just one other, at exactly one point, and so can't cross it.</summary>
    public bool OnlyTouches(int ring) => meetings.Touches[ring] is { Point: not null };

    /// <summary>The shapes that have a point inside them, and not on their edge.</summary>
    public IEnumerable<int> ShapesAround(Coordinate point) =>
        shapesByBox.Query(new(point)).Where(shape => locators[shape].Locate(point) == Location.Interior);

    /// <summary>A box well clear of a cluster, to stand for the shell that lies round it.</summary>
    public Polygon FrameFor(List<int> cluster)
    {
        var box = new Envelope();
        foreach (var ring in cluster)
            box.ExpandToInclude(Rings[ring].Line.EnvelopeInternal);
        box.ExpandBy(box.MaxExtent);
        return (Polygon)Shapes.Factory.ToGeometry(box);
    }

    private static IEnumerable<Ring> RingsOf(Geometry shape, int number) =>
        from polygon in Shapes.Parts<Polygon>(shape)
        from line in polygon.Holes.Prepend(polygon.Shell)
        select new Ring(line, polygon, number);

    /// <summary>Where a ring meets another. The point is null where that is not one exact place on one ring.</summary>
    private sealed record Touch(int Other, Coordinate? Point);

    /// <summary>Is shown each pair of segments whose boxes are near, and joins the sets of their rings.</summary>
    private sealed class Meetings : ISegmentIntersector
    {
        private readonly RobustLineIntersector crossing = new();

        public Meetings(int ringCount, double apart)
        {
            Touches = new Touch?[ringCount];
            Apart = apart;
            for (var ring = 0; ring < ringCount; ring++)
                Sets.MakeSet(ring);
        }

        public double Apart { get; }

        public ForestDisjointSet<int> Sets { get; } = new();

        /// <summary>For each ring; null where it meets none.</summary>
        public Touch?[] Touches { get; }

        public bool IsDone => false;

        public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
        {
            if (ReferenceEquals(e0, e1))
                return;

            var one = new LineSegment(e0.Coordinates[segIndex0], e0.Coordinates[segIndex0 + 1]);
            var other = new LineSegment(e1.Coordinates[segIndex1], e1.Coordinates[segIndex1 + 1]);
            if (one.Distance(other) > Apart)
                return;

            var first = (int)e0.Context;
            var second = (int)e1.Context;
            Sets.Union(first, second);

            crossing.ComputeIntersection(one.P0, one.P1, other.P0, other.P1);
            var point = crossing is { IntersectionNum: 1, IsProper: false } ? crossing.GetIntersection(0) : null;
            Note(first, new(second, point));
            Note(second, new(first, point));
        }

        private void Note(int ring, Touch touch) =>
            Touches[ring] = (Touches[ring] ?? touch) == touch ? touch : touch with { Point = null };
    }
}
