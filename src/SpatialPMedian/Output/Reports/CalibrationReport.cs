using SpatialPMedian.Calibrating;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;
using SpatialPMedian.Response;

namespace SpatialPMedian.Output.Reports;

/// <summary>
/// The report of a calibration. It leads with the check, since that is why the curve can be believed.
/// </summary>
internal static class CalibrationReport
{
    private const int MostBands = 12;
    private const int LeastCallsInBand = 25;

    public static string Of(Calibrated calibrated, Run run)
    {
        var calibration = calibrated.Calibration;
        var check = calibration.Check;
        var bandCount = Math.Clamp(check.All.Calls / LeastCallsInBand, 3, MostBands);
        var bands = calibrated.Holdout.ByDistance(bandCount, check.TargetMinutes);
        var model = new
        {
            Answer = CalibrationWording.Answer(check),
            KeyFigures = Page.Figures(KeyFigures(check.All)),
            Split = CalibrationWording.Split(check),
            Map = CheckMap.Of(calibrated),
            Check = Page.Table(CalibrationWording.CheckRows(check), textColumns: 1),
            Minutes = ByDistance(bands, "Mean minutes", forecast => forecast.MeanMinutes),
            Within = ByDistance(bands, $"Within {Words.Number(check.TargetMinutes)} minutes (%)", forecast =>
                forecast.WithinTargetPercent
            ),
            Curve = Page.Table(CurveRows(calibration), textColumns: 0),
            Rows = Page.Table(RowCounts(calibrated), textColumns: 1),
            Warnings = Page.Warnings(run.Warnings),
            Facts = Page.List(Facts(calibrated)),
        };
        return Page.Of("Calibration", "calibration.html", model);
    }

    private static KeyFigure[] KeyFigures(Comparison calls) =>
        [
            KeyFigure.Minutes("Recorded", before: null, calls.Recorded.MeanMinutes),
            KeyFigure.Minutes("Calibrated", before: null, calls.Calibrated.MeanMinutes),
            KeyFigure.Minutes("Uncalibrated", before: null, calls.Uncalibrated.MeanMinutes),
        ];

    private static Markup ByDistance(Comparison[] bands, string title, Func<Forecast, double> figure)
    {
        Curve Line(string label, string colour, Func<Comparison, Forecast> model) =>
            new(label, colour, [.. bands.Select(band => (band.Uncalibrated.MeanMinutes, figure(model(band))))]);

        Curve[] lines =
        [
            Line("Recorded", Colours.Text, band => band.Recorded),
            Line("Calibrated", Colours.Blue, band => band.Calibrated),
            Line("Constant", Colours.Closed, band => band.Constant) with
            {
                IsDashed = true,
            },
            Line("Uncalibrated", Colours.Orange, band => band.Uncalibrated) with
            {
                IsDashed = true,
            },
        ];
        return Chart.Lines("Modelled minutes from the nearest station", title, lines);
    }

    private static IEnumerable<string[]> CurveRows(Calibration calibration)
    {
        const int Steps = 8;
        var (curve, scatter, target) = (calibration.Curve, calibration.Scatter, calibration.Check.TargetMinutes);
        yield return
        [
            "Modelled minutes",
            "Expected",
            "Half within",
            "90% within",
            $"Within {Words.Number(target)} min",
        ];

        var longest = curve.ModelledMinutes[^1];
        foreach (var step in Enumerable.Range(1, Steps))
        {
            var modelled = longest * step * step / (Steps * Steps);
            var expected = curve.Expected(modelled);
            yield return
            [
                $"{modelled:N2}",
                $"{expected:N2}",
                $"{scatter.Minutes(expected, 0.5):N2}",
                $"{scatter.Minutes(expected, 0.9):N2}",
                Wording.Percent(100 * scatter.ChanceWithin(expected, target)),
            ];
        }
    }

    private static IEnumerable<string[]> RowCounts(Calibrated calibrated)
    {
        var leftOut = calibrated.LeftOut;
        yield return ["Rows", "Count"];
        yield return ["Used", $"{calibrated.Calibration.Records.Used:N0}"];
        foreach (var reason in leftOut.Reasons)
            yield return [$"Left out, {Incidents.Tally.Describe(reason)}", $"{leftOut[reason]:N0}"];
    }

    private static IEnumerable<string> Facts(Calibrated calibrated)
    {
        var calibration = calibrated.Calibration;
        yield return CalibrationWording.Basis(calibration);
        yield return CalibrationWording.Travel(calibrated);
        yield return "Each call is timed from its nearest station, whoever came. So the curve holds turnout, traffic "
            + "and busy crews as they were, and takes a new station to be staffed and as busy as today's.";
        yield return $"Times over {Words.Number(calibrated.Records.LongestBelievedMinutes)} minutes are not believed.";
        if (calibration.Records.WholeMinutes)
            yield return "Times are in whole minutes, so a recorded 8 is taken as anything from 7.5 to 8.5.";
        yield return $"The longest trip in the records is {calibration.Curve.ModelledMinutes[^1]:N1} modelled minutes. "
            + "Past that, each modelled minute adds one, which no record bears out.";
    }
}
