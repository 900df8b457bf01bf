using System.Text;
using NetTopologySuite.Simplify;
using SpatialPMedian.Input;
using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Projections;

namespace SpatialPMedian.Output.Reports;

/// <summary>The report's map, as SVG that is complete without its script. Figures for hovering are in attributes.</summary>
internal sealed class ReportMap
{
    /// <summary>Past this many areas a browser crawls, so only the service areas are drawn.</summary>
    private const int MostAreas = 15_000;
    private const int MostVertices = 250_000;
    private const double Size = 12_000;

    private readonly Plan plan;
    private readonly PlanShapes shapes;
    private readonly Dictionary<Station, string> colours;
    private readonly Band[] bands;
    private readonly Envelope box = new();
    private readonly (double East, double North) scale;
    private readonly double metresPerUnit;
    private readonly double tolerance;
    private readonly StringBuilder svg = new();

    public ReportMap(Plan plan, PlanShapes shapes, string[] colours)
    {
        (this.plan, this.shapes, this.colours, bands) = (
            plan,
            shapes,
            plan.Stations.Zip(colours).ToDictionary(),
            Colours.Bands(plan.TargetMinutes)
        );
        foreach (var area in plan.Study.Region.Areas)
            box.ExpandToInclude(area.Shape.EnvelopeInternal);
        foreach (
            var site in plan.Stations.Select(station => station.Site).Concat(plan.Closed.Select(closed => closed.Site))
        )
        {
            box.ExpandToInclude(site.Point);
        }

        scale = Earth.MetresPerDegree(box.Centre.Y);
        metresPerUnit = Math.Max(100, Math.Max(box.Width * scale.East, box.Height * scale.North)) / Size;
        tolerance = Math.Clamp(plan.Study.Region.Areas.Sum(area => (double)area.Shape.NumPoints) / MostVertices, 1, 6);
    }

    private bool ShowsAreas => plan.Assignments.Count <= MostAreas;

    public string Html()
    {
        var (width, height, margin) = (
            Math.Round(box.Width * scale.East / metresPerUnit),
            Math.Round(box.Height * scale.North / metresPerUnit),
            Size / 25
        );
        svg.Append(
            $"<svg id=\"map\" viewBox=\"{-margin} {-margin} {width + 2 * margin} {height + 2 * margin}\" data-metres=\"{metresPerUnit:G6}\" role=\"img\" aria-label=\"Map of the plan\"><g class=\"areas{(plan.Assignments.Count > 1500 ? " many" : "")}\">\n"
        );
        DrawAreas();
        svg.Append("</g><g class=\"edges\">\n");
        foreach (var station in plan.Stations.Where(station => ShowsAreas && shapes.HasServiceArea(station)))
            svg.Append($"<path d=\"{Outline(shapes.ServiceArea(station))}\"/>\n");
        svg.Append($"</g><g class=\"marks{(plan.Stations.Count > 40 ? " many" : "")}\">\n");
        foreach (var (site, movedTo) in plan.Closed)
            Mark(site.Point, "closed", site.Name, movedTo is null ? "Closes" : $"Moves to {movedTo.Name}");
        foreach (var station in plan.Stations)
        {
            Mark(
                station.Site.Point,
                station.Status,
                station.Name,
                $"{(station.IsExisting ? "Existing" : "New")} station|{Figures(station)}"
            );
        }

        var keys = plan
            .Stations.Select(station => station.Status)
            .Concat(plan.Closed.Select(_ => "closed"))
            .Distinct()
            .Select(kind =>
                $"<span><svg viewBox=\"-9 -9 18 18\"><path class=\"{kind}\" d=\"{Symbol(kind)}\"/></svg>{(kind == "closed" ? "Closed or moved" : kind == "new" ? "New station" : "Existing station")}</span>"
            );
        return $"""
            <figure class="map by-station">
            <div class="tools"><button data-view="by-station" aria-pressed="true">Service areas</button><button data-view="by-minutes" aria-pressed="false">Minutes</button><span></span><button data-zoom="2" aria-label="Zoom in">+</button><button data-zoom="0.5" aria-label="Zoom out">−</button><button data-zoom="0">Whole map</button></div>
            <div class="frame">{svg}</g></svg><div id="scale"></div><div id="tip" hidden></div></div>
            <figcaption>{string.Concat(
                keys
            )}<span class="station-key">Each colour is one station's service area.</span>{string.Concat(
                bands.Select(band =>
                    $"<span class=\"minutes-key\"><i style=\"background:{band.Colour}\"></i>{band.Label}</span>"
                )
            )}{(ShowsAreas ? "" : "<span class=\"minutes-key\">(each station's mean)</span>")}</figcaption>
            </figure>

            """;
    }

    private static string Symbol(string kind) =>
        kind switch
        {
            "new" => "M0-8.5L8.5 0 0 8.5-8.5 0z",
            "existing" => "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0",
            _ => "M-7-4l3-3 4 4 4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4z",
        };

    private static string Figures(Station station) =>
        $"Demand {Words.Number(station.Demand)} in {Words.Count(station.Areas.Count, "area")}{(station.MeanMinutes is null ? "" : $"|Mean {station.MeanMinutes:N1} min, worst {station.MaxMinutes:N1}")}";

    private void DrawAreas()
    {
        if (!ShowsAreas && plan.Study.Region.HasBoundaries)
        {
            foreach (var station in plan.Stations.Where(shapes.HasServiceArea))
            {
                Shape(
                    Outline(shapes.ServiceArea(station)),
                    station,
                    station.MeanMinutes,
                    station.Name,
                    Figures(station)
                );
            }

            return;
        }
        // Too many points are thinned evenly.
        foreach (var area in plan.Assignments.Where((_, k) => k % (1 + (plan.Assignments.Count - 1) / MostAreas) == 0))
        {
            var figures =
                $"Demand {Words.Number(area.Demand)}|{(area.Minutes is { } minutes ? $"{minutes:N1} min" : "No station reaches it")}{(area.MinutesBefore is { } before && area.Change != 0 ? $" (today {before:N1})" : "")}";
            Shape(
                area.Area.Shape is Point ? Dot(area.Area.Point) : Outline(area.Area.Shape),
                area.Station,
                area.Minutes,
                area.Area.Name,
                figures,
                area.Station?.Name
            );
        }
    }

    private void Shape(
        string path,
        Station? station,
        double? minutes,
        string name,
        string figures,
        string? servedBy = null
    ) =>
        svg.Append(
            $"<path style=\"--s:{(station is null ? Colours.NoValue : colours[station])};--m:{Array.Find(bands, band => minutes <= band.UpTo)?.Colour ?? Colours.NoValue}\" "
                + $"data-name=\"{Page.Escape(name)}\" data-figures=\"{figures}\"{(servedBy is null ? "" : $" data-station=\"{Page.Escape(servedBy)}\"")} d=\"{path}\"/>\n"
        );

    private void Mark(Coordinate place, string kind, string name, string figures)
    {
        var at = Units(place);
        svg.Append(
                $"<g transform=\"translate({at.X} {at.Y})\"><g><path class=\"{kind}\" data-name=\"{Page.Escape(name)}\" data-figures=\"{Page.Escape(figures)}\" d=\"{Symbol(kind)}\"/>"
            )
            .Append(
                $"<text x=\"12\" y=\"4\">{Page.Escape(name.Length > 28 ? name[..(char.IsHighSurrogate(name[25]) ? 25 : 26)] + "…" : name)}</text></g></g>\n"
            );
    }

    private string Dot(Coordinate place)
    {
        var (at, radius) = (
            Units(place),
            Math.Round(Math.Min(110, Size / 4 / Math.Sqrt(Math.Min(MostAreas, plan.Assignments.Count))))
        );
        return $"M{at.X - radius} {at.Y}a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0-{2 * radius} 0";
    }

    private string Outline(Geometry shape)
    {
        var path = new StringBuilder();
        foreach (var ring in Shapes.Rings(shape))
        {
            var points = CoordinateArrays.RemoveRepeatedPoints(Array.ConvertAll(ring.Coordinates, Units));
            points = points.Length > 8 ? DouglasPeuckerLineSimplifier.Simplify(points, tolerance, true) : points;
            if (points.Length < 4)
                continue;
            path.Append('M').Append((int)points[0].X).Append(' ').Append((int)points[0].Y).Append('l');
            for (var k = 1; k < points.Length - 1; k++)
            {
                var (dx, dy) = ((int)(points[k].X - points[k - 1].X), (int)(points[k].Y - points[k - 1].Y));
                path.Append(dx < 0 || k == 1 ? "" : " ").Append(dx).Append(dy < 0 ? "" : " ").Append(dy);
            }
            path.Append('z');
        }
        return path.ToString();
    }

    private Coordinate Units(Coordinate degrees) =>
        new(
            Math.Round((degrees.X - box.MinX) * scale.East / metresPerUnit),
            Math.Round((box.MaxY - degrees.Y) * scale.North / metresPerUnit)
        );
}
