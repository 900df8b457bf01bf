using SpatialPMedian.Regions;

namespace SpatialPMedian.Doubts;

/// <summary>
/// A service's whole list of stations is often given with one borough's areas. The stations elsewhere then look idle,
/// and are the first that a plan closes or moves.
/// </summary>
internal static class OutsideClosures
{
    /// <summary>Piers and simple boundaries leave some of a region's own stations just outside it.</summary>
    private const double MostMetresOutside = 1000;

    public static void Check(Region region, IEnumerable<Site> closed, Run run)
    {
        var outside = closed.Where(site => site.MetresOutside > MostMetresOutside).ToList();
        if (outside.Count == 0)
            return;

        var names = Words.List(outside.Select(site => Words.Printable(site.Name)));
        run.Warn(
            "closed-outside",
            $"The plan closes or moves {Words.Count(outside.Count, "station")} outside the areas, without counting "
                + $"the demand out there: {names}. {Mend(region)}"
        );
    }

    private static string Mend(Region region)
    {
        if (region.Layer.Source.File.Where is not [var filter, ..])
            return "Give areas for all the ground that the stations serve, or protect those with --keep.";

        var field = Shells.Argument(filter.Split('=')[0]);
        return $"To count and change only the stations in these areas, give --district-field {field}.";
    }
}
