using System.Numerics;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel;

internal static class FlatMap
{
    /// <summary>Each area's point, in degrees north and in steps east that are about as long.</summary>
    public static Vector2[] Of(Region region)
    {
        var squeeze = Math.Round(Math.Cos(double.DegreesToRadians(region.Areas.Average(area => area.Point.Y))), 3);
        return [.. region.Areas.Select(area => new Vector2((float)(area.Point.X * squeeze), (float)area.Point.Y))];
    }
}
