using SpatialPMedian.Output.Folders;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Output.Styles;

namespace SpatialPMedian.Output;

/// <summary>The files of one plan.</summary>
internal static class PlanFiles
{
    /// <summary>Refuses a folder where a file of the user's has the name of one that every plan has.</summary>
    public static void Check(string folder, Run run) =>
        OutputFolder.CheckNames(folder, ["report.html", "stations.csv", "assignments.csv", "summary.json"], run);

    /// <summary>Returns the text of the summary.</summary>
    public static string Write(Plan plan, string folder, Run run)
    {
        var files = Of(plan, run);
        string WriteInto(string into) =>
            OutputFolder.Write(into, files, "summary.json", () => Summary.Of(plan, run, Summary.From(into)), run);
        return Rescue.Write(folder, WriteInto);
    }

    /// <summary>Everything but the summary.</summary>
    public static List<OutputFile> Of(Plan plan, Run run)
    {
        var shapes = run.Do(Step.Write, "Drawing the service areas", () => new PlanShapes(plan, run));
        var colours = new Lazy<string[]>(() => StationColours.Of(plan));
        var layers = new PlanLayers(plan, shapes);
        var stations = layers.Stations();
        var assignments = layers.Assignments();

        List<StyledLayer> styled =
        [
            new(stations, () => PlanStyles.Stations(plan.Stations.Count, plan.HasNeighbours)),
            new(layers.ServiceAreas(), () => PlanStyles.ServiceAreas(plan, colours.Value)),
            new(assignments, () => PlanStyles.Assignments(plan)),
            new(layers.Links(), PlanStyles.Links),
            new(layers.Allocations(), PlanStyles.Allocations),
        ];
        if (plan.Before is not null)
            styled.Add(new(layers.ClosedStations(), () => PlanStyles.ClosedStations(plan.Closed.Count)));

        List<MapLayer> tables = [stations, assignments];
        var review = new ReviewLayers(plan, shapes);
        if (plan.Review.Zones.Count > 0)
        {
            var zones = review.Zones();
            styled.Add(new(zones, () => PlanStyles.Zones(plan)));
            tables.Add(zones);
        }
        if (plan.Review.Alternatives.Count > 0)
        {
            styled.Add(new(review.Alternatives(), () => PlanStyles.Alternatives(plan)));
            styled.Add(new(review.Ground(), () => PlanStyles.Ground(ReviewLayers.HasGroundOfAreas(plan))));
        }

        return
        [
            OutputFile.Text("report.html", () => PlanReport.Html(plan, shapes, colours.Value)),
            .. LayerFiles.Of(styled, plan.Job.Output.Format, "plan.gpkg", run),
            .. tables.Select(LayerFiles.Csv),
        ];
    }
}
