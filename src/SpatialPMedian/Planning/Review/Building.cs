using SpatialPMedian.Regions;
using SpatialPMedian.Solvers.Numerics;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Planning.Review;

/// <summary>One new station built.</summary>
/// <param name="Order">From 1.</param>
/// <param name="Station">The new station.</param>
/// <param name="Closes">The one of today's that moves to it, and closes then.</param>
/// <param name="After">The figures once it and those before it are built.</param>
internal sealed record BuildStep(int Order, Station Station, Site? Closes, Figures After);

/// <summary>
/// The order in which to build a plan's new stations: each in turn is the one of those left that gains most on the aim.
/// It starts from today's stations, less any that close for good. One that moves stays open until its new site is
/// built.
/// </summary>
internal sealed class Building
{
    /// <summary>The work grows with the square of the stations, and a list longer than this guides nobody.</summary>
    private const int MostStations = 200;

    /// <summary>A time is kept from each station that changes to each area.</summary>
    private const long MostTimes = 20_000_000;

    private readonly Layout layout;
    private readonly int[] areas;

    /// <summary>For each station that is to be built or to move, its minutes to each of <see cref="areas"/>.</summary>
    private readonly Dictionary<int, double[]> minutesFrom;

    /// <summary>
    /// Each area's cover by the stations that will not close: those that stay, and those built so far.
    /// </summary>
    private readonly Cover[] lasting;

    private Building(Layout layout, Workers workers)
    {
        this.layout = layout;
        areas = layout.Inhabited;
        var times = layout.Study.Travel.Times;

        int[] changing = [.. layout.NewStations, .. layout.Replaced.Values];
        var columns = workers.Map(changing.Length, k => Column(times, changing[k], areas));
        minutesFrom = changing.Zip(columns).ToDictionary();

        int[] staying = [.. layout.Stations.Keys.Except(layout.NewStations).Order()];
        var covers = staying.Length > 0 ? times.CoverBy(staying, workers) : null;
        lasting = Array.ConvertAll(areas, area => covers?[area] ?? Cover.None);
    }

    public static List<BuildStep> Order(Layout layout, List<string> remarks, Workers workers)
    {
        var count = layout.NewStations.Length;
        if (count == 0)
            return [];
        if (count <= MostStations && (long)count * layout.Inhabited.Length <= MostTimes)
            return new Building(layout, workers).Steps(workers);

        remarks.Add(
            $"The order of building is left out: {count:N0} new stations for {layout.Inhabited.Length:N0} areas are "
                + "too many to put in order. Plan the first few with --add or a lower -p."
        );
        return [];
    }

    private static double[] Column(TimeTable times, int site, int[] areas)
    {
        var minutes = new double[areas.Length];
        times.Column(site, areas, minutes);
        return minutes;
    }

    private List<BuildStep> Steps(Workers workers)
    {
        List<BuildStep> steps = [];
        var left = layout.NewStations.ToList();
        while (left.Count > 0)
        {
            var now = CoversUntil(left);
            var tollsNow = areas.Select((area, k) => layout.Tolls.Of(area, now[k].FirstTime)).ToArray();
            var totalNow = tollsNow.Aggregate((sum, toll) => sum + toll);
            var trials = workers.Map(left.Count, k => Try(left[k], now, tollsNow, totalNow));
            var best = trials.MinBy(trial => trial.Standing)!;

            left.Remove(best.Site);
            Open(best.Site, lasting);
            var closes = layout.Replaced.TryGetValue(best.Site, out var old) ? layout.Study.Travel.Sites[old] : null;
            steps.Add(new(steps.Count + 1, layout.Stations[best.Site], closes, layout.Tolls.Figures(best.Toll)));
        }
        return steps;
    }

    /// <summary>
    /// Each area's cover while these are not yet built, so that the stations which move to them are open.
    /// </summary>
    private Cover[] CoversUntil(List<int> unbuilt)
    {
        var covers = lasting.ToArray();
        foreach (var site in unbuilt.Where(layout.Replaced.ContainsKey))
            Open(layout.Replaced[site], covers);
        return covers;
    }

    private void Open(int site, Cover[] covers)
    {
        var minutes = minutesFrom[site];
        for (var k = 0; k < covers.Length; k++)
            covers[k] = covers[k].With(site, minutes[k]);
    }

    private Trial Try(int site, Cover[] now, Toll[] tollsNow, Toll toll)
    {
        var fromSite = minutesFrom[site];
        int? closing = layout.Replaced.TryGetValue(site, out var old) ? old : null;
        var worst = 0.0;
        for (var k = 0; k < areas.Length; k++)
        {
            var fromOthers = now[k].First == closing ? now[k].SecondTime : now[k].FirstTime;
            var minutes = double.MinNative(fromOthers, fromSite[k]);
            worst = double.MaxNative(worst, minutes);
            if (minutes != now[k].FirstTime)
                toll += layout.Tolls.Of(areas[k], minutes) - tollsNow[k];
        }
        return new(site, toll, layout.Tolls.Standing(toll, worst));
    }

    private sealed record Trial(int Site, Toll Toll, Standing Standing);
}
