using System.Xml;
using System.Xml.Linq;

namespace SpatialPMedian.Output.Styles;

/// <summary>A QML style for each layer. Users' text goes only into attribute values and labels, never into an expression.</summary>
internal static class QgisStyles
{
    public static string ForStations(int count) =>
        Document([
            Categories(
                "status",
                [
                    ("new", "New station", Marker("diamond", Colours.New, 5)),
                    ("existing", "Existing station", Marker("circle", Colours.Existing, 3.6)),
                ]
            ),
            .. Labels(count, "#1b1b1b"),
        ]);

    public static string For(string layer, Plan plan, string[] stationColours) =>
        layer == "stations"
            ? ForStations(plan.Stations.Count)
            : Document(
                layer switch
                {
                    "closed_stations" =>
                    [
                        Categories(
                            "status",
                            [
                                ("closed", "Closed", Marker("cross_fill", Colours.Closed, 4, angle: 45)),
                                ("moved", "Moved away", Marker("triangle", Colours.Closed, 3.6, angle: 180)),
                            ]
                        ),
                        .. Labels(plan.Closed.Count, "#555555"),
                    ],
                    "service_areas" =>
                    [
                        Categories(
                            "station_id",
                            [
                                .. plan
                                    .Stations.Select(
                                        (station, k) =>
                                            (
                                                station.Id,
                                                station.Name,
                                                Fill(stationColours[k], "#ffffff", 0.5, opacity: 0.85)
                                            )
                                    )
                                    .Where((_, k) => plan.Stations[k].Areas.Count > 0),
                            ]
                        ),
                    ],
                    "assignments" => [Ranges(plan)],
                    "links" =>
                    [
                        Categories(
                            "kind",
                            [
                                ("boundary", "Shared boundary", Line("#8a8a8a", 0.15)),
                                ("manual", "Given in the links file", Line("#0072b2", 0.8)),
                                ("bridge", "Assumed crossing: check it", Line("#d55e00", 1.2)),
                            ]
                        ),
                    ],
                    _ =>
                    [
                        new XElement(
                            "renderer-v2",
                            Attributes(("type", "singleSymbol")),
                            Symbols([Line("#444444", 0.12)])
                        ),
                    ],
                }
            );

    private static string Document(XElement[] parts) =>
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        + new XElement(
            "qgis",
            Attributes(
                ("version", "3.22.0"),
                ("styleCategories", "Symbology|Labeling"),
                ("labelsEnabled", parts.Length > 1 ? 1 : 0)
            ),
            parts
        )
            .ToString()
            .ReplaceLineEndings("\n")
        + "\n";

    private static XElement Categories(string field, (string Value, string Label, XElement Symbol)[] categories) =>
        new(
            "renderer-v2",
            Attributes(("type", "categorizedSymbol"), ("attr", field)),
            new XElement(
                "categories",
                categories.Select(
                    (category, k) =>
                        new XElement(
                            "category",
                            Attributes(
                                ("value", category.Value),
                                ("label", category.Label),
                                ("symbol", k),
                                ("render", "true")
                            )
                        )
                )
            ),
            Symbols(categories.Select(category => category.Symbol))
        );

    // QGIS puts a value on a break into the first range that holds it, so the target itself counts as met.
    private static XElement Ranges(Plan plan)
    {
        var bands = Colours.Bands(plan.TargetMinutes);
        return new(
            "renderer-v2",
            Attributes(("type", "graduatedSymbol"), ("attr", "minutes"), ("graduatedMethod", "GraduatedColor")),
            new XElement(
                "ranges",
                bands.Select(
                    (band, k) =>
                        new XElement(
                            "range",
                            Attributes(
                                ("lower", k == 0 ? 0 : bands[k - 1].UpTo),
                                ("upper", band.UpTo),
                                ("label", band.Label),
                                ("symbol", k),
                                ("render", "true")
                            )
                        )
                )
            ),
            Symbols(
                bands.Select(band =>
                    plan.Study.Region.HasBoundaries
                        ? Fill(band.Colour, "#ffffff", plan.Assignments.Count > 2000 ? 0.02 : 0.1, opacity: 1)
                        : Marker("circle", band.Colour, 2.4)
                )
            )
        );
    }

    private static XElement[] Labels(int count, string colour) =>
        [
            new(
                "labeling",
                Attributes(("type", "simple")),
                new XElement(
                    "settings",
                    new XElement(
                        "text-style",
                        Attributes(
                            ("fieldName", "name"),
                            ("isExpression", 0),
                            ("allowHtml", 0),
                            ("fontSize", count > 40 ? 7.5 : 9),
                            ("fontSizeUnit", "Point"),
                            ("fontWeight", 63),
                            ("textColor", Rgb(colour)),
                            ("textOpacity", 1)
                        ),
                        new XElement(
                            "text-buffer",
                            Attributes(
                                ("bufferDraw", 1),
                                ("bufferSize", 0.8),
                                ("bufferSizeUnits", "MM"),
                                ("bufferColor", Rgb("#ffffff")),
                                ("bufferOpacity", 0.9)
                            )
                        )
                    ),
                    new XElement(
                        "text-format",
                        Attributes(("autoWrapLength", 24), ("useMaxLineLengthForAutoWrap", 1), ("multilineAlign", 3))
                    ),
                    new XElement(
                        "placement",
                        Attributes(("placement", 6), ("dist", 2.4), ("distUnits", "MM"), ("priority", 8))
                    ),
                    new XElement("rendering", Attributes(("drawLabels", 1), ("obstacle", 1)))
                )
            ),
        ];

    private static XElement Symbols(IEnumerable<XElement> symbols) =>
        new(
            "symbols",
            symbols.Select(
                (symbol, k) => new XElement("symbol", Attributes(("name", k)), symbol.Attributes(), symbol.Elements())
            )
        );

    private static XElement Marker(string shape, string colour, double size, int angle = 0) =>
        Symbol(
            "marker",
            "SimpleMarker",
            1,
            ("name", shape),
            ("color", Rgb(colour)),
            ("size", size),
            ("angle", angle),
            ("outline_color", Rgb("#ffffff")),
            ("outline_width", size / 10)
        );

    private static XElement Fill(string colour, string outline, double width, double opacity) =>
        Symbol(
            "fill",
            "SimpleFill",
            opacity,
            ("color", Rgb(colour)),
            ("style", "solid"),
            ("outline_color", Rgb(outline)),
            ("outline_width", width),
            ("joinstyle", "round")
        );

    private static XElement Line(string colour, double width) =>
        Symbol("line", "SimpleLine", 1, ("line_color", Rgb(colour)), ("line_width", width), ("capstyle", "round"));

    private static XElement Symbol(
        string type,
        string layerClass,
        double opacity,
        params (string Name, object Value)[] options
    ) =>
        new(
            "symbol",
            Attributes(("type", type), ("alpha", opacity)),
            new XElement(
                "layer",
                Attributes(("class", layerClass), ("enabled", 1)),
                new XElement(
                    "Option",
                    Attributes(("type", "Map")),
                    options.Select(option => new XElement(
                        "Option",
                        Attributes(("type", "QString"), ("name", option.Name), ("value", option.Value))
                    ))
                )
            )
        );

    private static string Rgb(string hex) => string.Join(',', Convert.FromHexString(hex[1..])) + ",255";

    // XML 1.0 has no way to write most control characters.
    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] pairs) =>
        pairs.Select(pair => new XAttribute(
            pair.Name,
            pair.Value is string text
                ? string.Concat(
                    text.EnumerateRunes()
                        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " ")
                )
                : pair.Value
        ));
}
