using SpatialPMedian.Incidents;
using SpatialPMedian.Input;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Inspection;

/// <summary>What inspect says of a layer that holds a service's incident records.</summary>
internal sealed class RecordsAdvice(IncidentSettings settings)
{
    /// <summary>Stands in the command for the file that only the user can name.</summary>
    public const string StationsFile = "stations.csv";

    /// <summary>
    /// A short table with a column of response times and no dates is more likely one of areas or stations.
    /// </summary>
    private const int LeastUndatedRows = 150;

    /// <summary>Null where the layer doesn't look like records.</summary>
    public static RecordsAdvice? For(Layer layer, InputFile file)
    {
        var hasOnlyPoints = layer.Features.All(row => row.Geometry is null or IPuntal);
        if (!hasOnlyPoints || new ColumnGuess(layer).Settings() is not { } settings)
            return null;

        var isLikely = settings.Start is not null || layer.Features.Count >= LeastUndatedRows;
        return isLikely ? new(settings with { File = file }) : null;
    }

    public static Layer Forgiving(Layer layer) =>
        layer with
        {
            Source = layer.Source with { ForgivesBadPositions = true },
        };

    /// <summary>The facts with a command to calibrate, and the faults that reading the records shows.</summary>
    public LayerFacts AddTo(LayerFacts facts, Layer layer, Run run)
    {
        try
        {
            IncidentReader.Read(settings, layer, run);
        }
        catch (BadInputException fault)
        {
            facts.Faults.Add(fault.Message);
        }
        facts.Faults.AddRange(run.Warnings.Select(warning => warning.Message));

        var calibrate = new Scenario
        {
            Existing = StationsFile,
            Incidents = settings.File,
            IncidentsMinutes = settings.Minutes,
            IncidentsSeconds = settings.Seconds,
            IncidentsStart = settings.Start,
            IncidentsArrived = settings.Arrived,
            IncidentsCall = settings.Call,
        };
        var replay = settings.Cleared is null ? null : calibrate with { IncidentsCleared = settings.Cleared };
        return facts with { Calibrate = calibrate, Replay = replay, Suggestion = AsAreas(layer, run.Fork()) };
    }

    // Calls can serve as areas too, and the upload page offers that. What would be wrong with it is no fault of
    // records.
    private Scenario? AsAreas(Layer layer, Run run)
    {
        try
        {
            return layer.Features.Any(row => row.Geometry is not null)
                ? Suggestion.For(layer, settings.File, run)
                : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
