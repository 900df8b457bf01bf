using SpatialPMedian.Calibrating;
using SpatialPMedian.Input;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Output.Reports;

/// <summary>Where each model of a calibration's check was too quick or too slow.</summary>
internal static class CheckMap
{
    private const int MostOutlinedAreas = 1500;

    private static readonly Band[] Misses =
    [
        new(-1.5, "over 1.5 min quicker", "#4393c3"),
        new(-0.5, "0.5 to 1.5 quicker", "#92c5de"),
        new(0.5, "within 0.5 min", "#e6e6e6"),
        new(1.5, "0.5 to 1.5 slower", "#fdd0a2"),
        new(3, "1.5 to 3 slower", "#fd8d3c"),
        new(Band.NoLimit, "over 3 min slower", "#b8420a"),
    ];

    /// <summary>Null where the calls are too few and far apart to be shown.</summary>
    public static Markup? Of(Calibrated calibrated)
    {
        var squares = CheckSquares.Of(calibrated);
        if (squares.Count == 0)
            return null;

        var ground = new Envelope();
        squares.ForEach(square => ground.ExpandToInclude(square.Box));
        ground.ExpandBy(ground.Width / 10, ground.Height / 10);
        var stations = calibrated.Territory.Stations.Where(station => ground.Contains(station.Point)).ToList();
        var outlines = Outlines(calibrated.Territory);
        var frame = new MapFrame([.. outlines, .. squares.Select(ShapeOf)], stations.Select(station => station.Point));

        var check = calibrated.Calibration.Check;
        var minuteBands = Colours.Bands(check.TargetMinutes);
        var map = new ReportMap(frame)
        {
            Description = "Map of recorded against foretold minutes",
            Views =
            [
                MissesOf("calibrated", "Calibrated"),
                MissesOf("constant", "Constant"),
                MissesOf("uncalibrated", "Uncalibrated"),
                MapView.Of("recorded", "Recorded", minuteBands),
            ],
            Patches = squares.ConvertAll(square => Patch(square, check.All.Constant.MeanMinutes, minuteBands, frame)),
            Edges = outlines.ConvertAll(frame.Outline),
            Marks = stations.ConvertAll(station => new MapMark(
                station.Point,
                MarkKind.Existing,
                station.Name,
                "Station"
            )),
        };
        return map.Draw();
    }

    private static List<Geometry> Outlines(Territory territory) =>
        territory.Areas is { HasBoundaries: true, Areas.Count: <= MostOutlinedAreas } region
            ? [.. region.Areas.Select(area => area.Shape)]
            : [];

    private static Geometry ShapeOf(CheckSquare square) => Shapes.Factory.ToGeometry(square.Box);

    private static MapView MissesOf(string id, string label) => new(id, label, Misses) { Note = "The records were" };

    private static MapPatch Patch(CheckSquare square, double constant, Band[] minuteBands, MapFrame frame)
    {
        string Missed(double foretold) => Colours.Of(square.Recorded - foretold, Misses);

        string[] colours =
        [
            Missed(square.Calibrated),
            Missed(constant),
            Missed(square.Uncalibrated),
            Colours.Of(square.Recorded, minuteBands),
        ];
        var figures =
            $"Recorded {square.Recorded:N1} min|Calibrated {square.Calibrated:N1}|Constant {constant:N1}"
            + $"|Uncalibrated {square.Uncalibrated:N1}";
        return new(frame.Outline(ShapeOf(square)), colours, Words.Count(square.Calls, "call"), figures);
    }
}
