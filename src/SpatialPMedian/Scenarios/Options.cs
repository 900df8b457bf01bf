using static SpatialPMedian.Scenarios.Option;

namespace SpatialPMedian.Scenarios;

/// <summary>The one definition of the options.</summary>
internal static class Options
{
    private const string Reading = "layer encoding decimal where";
    private const string Placing = "crs xy " + Reading;

    public static IReadOnlyList<Option> All { get; } =
    [
        .. Group(
            "Areas",
            File(
                "areas",
                "The areas to serve: polygons or points",
                "id name " + Placing,
                s => s.Areas,
                (s, v) => s with { Areas = v }
            )
        ),
        .. Group(
            "Demand",
            [
                Text(
                    "demand",
                    "FIELD",
                    "The field that holds demand, such as population or calls",
                    s => s.Demand,
                    (s, v) => s with { Demand = v }
                ),
                Flag(
                    "equal-demand",
                    "Give every area a demand of 1",
                    s => s.EqualDemand,
                    (s, v) => s with { EqualDemand = v }
                ),
                .. File(
                    "demand-table",
                    "Take demand from this table, joined by id",
                    "id " + Reading,
                    s => s.DemandTable,
                    (s, v) => s with { DemandTable = v }
                ),
                .. File(
                    "demand-points",
                    "Count these incidents into the areas",
                    Placing,
                    s => s.DemandPoints,
                    (s, v) => s with { DemandPoints = v }
                ),
                Choice(
                    "missing-demand",
                    "Refuse blank or absent demand, or count it as zero (fail)",
                    s => s.MissingDemand,
                    (s, v) => s with { MissingDemand = v }
                ),
            ]
        ),
        .. Group(
            "Travel",
            [
                Number("speed", "KMH", "Travel speed (40)", (0.1, 1000), s => s.Speed, (s, v) => s with { Speed = v }),
                Text(
                    "speed-field",
                    "FIELD",
                    "Each area's own speed in km/h",
                    s => s.SpeedField,
                    (s, v) => s with { SpeedField = v }
                ),
                Number(
                    "turnout",
                    "MINUTES",
                    "Added once to every trip (0)",
                    (0, 1440),
                    s => s.Turnout,
                    (s, v) => s with { Turnout = v }
                ),
                Text(
                    "turnout-field",
                    "FIELD",
                    "Each site's own turnout in minutes",
                    s => s.TurnoutField,
                    (s, v) => s with { TurnoutField = v }
                ),
                Flag(
                    "within-area",
                    "Count travel inside an area too",
                    s => s.WithinArea,
                    (s, v) => s with { WithinArea = v }
                ),
                Number(
                    "snap",
                    "METRES",
                    "Boundaries this close count as shared (1)",
                    (0, 5000),
                    s => s.Snap,
                    (s, v) => s with { Snap = v }
                ),
                Choice(
                    "contiguity",
                    "Queen also links areas that meet at a corner (rook)",
                    s => s.Contiguity,
                    (s, v) => s with { Contiguity = v }
                ),
                Choice(
                    "islands",
                    "Join unlinked groups, give each a station, or refuse (bridge)",
                    s => s.Islands,
                    (s, v) => s with { Islands = v }
                ),
                .. File(
                    "links",
                    "A table of from_id, to_id and minutes (or \"closed\") that adds, times or closes links",
                    Reading,
                    s => s.Links,
                    (s, v) => s with { Links = v }
                ),
                .. File(
                    "roads",
                    "Travel on these roads: an .osm.pbf extract or a line layer",
                    "crs " + Reading,
                    s => s.Roads,
                    (s, v) => s with { Roads = v }
                ),
                Text(
                    "roads-speed-field",
                    "FIELD",
                    "Each line's speed in km/h",
                    s => s.RoadsSpeedField,
                    (s, v) => s with { RoadsSpeedField = v }
                ) with
                {
                    Parent = "roads",
                },
                Text(
                    "roads-oneway-field",
                    "FIELD",
                    "Marks one-way lines",
                    s => s.RoadsOnewayField,
                    (s, v) => s with { RoadsOnewayField = v }
                ) with
                {
                    Parent = "roads",
                },
                .. File(
                    "roads-profile",
                    "A table of highway and kmh: speeds for OpenStreetMap's road classes",
                    "layer encoding decimal",
                    s => s.RoadsProfile,
                    (s, v) => s with { RoadsProfile = v }
                ),
                .. File(
                    "matrix",
                    "Your own travel times: areas down and sites across, or a row for each pair",
                    Reading,
                    s => s.Matrix,
                    (s, v) => s with { Matrix = v }
                ),
                Text(
                    "matrix-columns",
                    "SITE,AREA,COST",
                    "The columns of a matrix with a row for each pair",
                    s => s.MatrixColumns,
                    (s, v) => s with { MatrixColumns = v }
                ),
                Choice(
                    "matrix-unit",
                    "Distances go at --speed (minutes)",
                    s => s.MatrixUnit,
                    (s, v) => s with { MatrixUnit = v }
                ),
            ]
        ),
        .. Group(
            "Stations",
            [
                Whole(
                    "stations",
                    "N",
                    "The number of stations, existing ones included",
                    (1, 10_000_000),
                    s => s.Stations,
                    (s, v) => s with { Stations = v }
                ),
                .. File(
                    "existing",
                    "Today's stations: points, footprints or a table",
                    "id name " + Placing,
                    s => s.Existing,
                    (s, v) => s with { Existing = v }
                ),
                Whole(
                    "add",
                    "N",
                    "Add this many to the existing stations",
                    (0, 10_000_000),
                    s => s.Add,
                    (s, v) => s with { Add = v }
                ),
                Whole(
                    "move",
                    "K",
                    "Move at most this many existing stations",
                    (0, 10_000_000),
                    s => s.Move,
                    (s, v) => s with { Move = v }
                ),
                List(
                    "keep",
                    "STATION_ID",
                    "Neither move nor close this station (repeatable)",
                    s => s.Keep,
                    (s, v) => s with { Keep = v }
                ),
                .. File(
                    "candidates",
                    "Where one may build (every area's point)",
                    "id name " + Placing,
                    s => s.Candidates,
                    (s, v) => s with { Candidates = v }
                ),
                List(
                    "exclude",
                    "STATION_ID",
                    "Put no station at this site (repeatable)",
                    s => s.Exclude,
                    (s, v) => s with { Exclude = v }
                ),
                Number(
                    "capacity",
                    "N",
                    "The most demand that one station may serve",
                    (1e-9, 1e15),
                    s => s.Capacity,
                    (s, v) => s with { Capacity = v }
                ),
                Text(
                    "capacity-field",
                    "FIELD",
                    "Each site's own capacity",
                    s => s.CapacityField,
                    (s, v) => s with { CapacityField = v }
                ),
                Number(
                    "demand-per-station",
                    "N",
                    "Set the number of stations from the demand, rounded up",
                    (1e-9, 1e15),
                    s => s.DemandPerStation,
                    (s, v) => s with { DemandPerStation = v }
                ),
            ]
        ),
        .. Group(
            "Aim",
            [
                Choice(
                    "objective",
                    "Least mean time, most demand within target, best worst case, or fewest stations (median)",
                    s => s.Objective,
                    (s, v) => s with { Objective = v }
                ),
                Number(
                    "target",
                    "MINUTES",
                    "The response target (8)",
                    (0, 1e6),
                    s => s.Target,
                    (s, v) => s with { Target = v }
                ),
                Number(
                    "max-minutes",
                    "M",
                    "A hard limit on every trip",
                    (0, 1e6),
                    s => s.MaxMinutes,
                    (s, v) => s with { MaxMinutes = v }
                ),
            ]
        ),
        .. Group(
            "Search",
            [
                Choice("method", "How stations are chosen (auto)", s => s.Method, (s, v) => s with { Method = v }),
                List(
                    "start",
                    "ID,...",
                    "Start the search from these sites",
                    s => s.Start,
                    (s, v) => s with { Start = v }
                ),
                Number(
                    "gap",
                    "PERCENT",
                    "Stop once the plan is proved this close to the best possible",
                    (0, 99),
                    s => s.Gap,
                    (s, v) => s with { Gap = v }
                ),
                Number(
                    "time-limit",
                    "SECONDS",
                    "Stop the search after this long, with the best plan so far",
                    (0, 1e9),
                    s => s.TimeLimit,
                    (s, v) => s with { TimeLimit = v }
                ),
                Whole(
                    "seed",
                    "N",
                    "The seed of the search (1)",
                    (int.MinValue, int.MaxValue),
                    s => s.Seed,
                    (s, v) => s with { Seed = v }
                ),
                Whole(
                    "threads",
                    "N",
                    "The most threads to use (every core)",
                    (1, 1024),
                    s => s.Threads,
                    (s, v) => s with { Threads = v }
                ),
            ]
        ),
        .. Group(
            "Output",
            [
                Text("out", "DIR", "The folder for the results (plan)", s => s.Out, (s, v) => s with { Out = v }) with
                {
                    Kind = OptionKind.Path,
                },
                Choice("format", "The format of the layers (geojson)", s => s.Format, (s, v) => s with { Format = v }),
                Flag("strict", "Treat a warning as an error", s => s.Strict, (s, v) => s with { Strict = v }),
            ]
        ),
    ];

    /// <summary>The options that name files to read.</summary>
    public static IEnumerable<Option> Inputs =>
        All.Where(option => option.Kind == OptionKind.Path && option.Name != "out");

    public static Option Named(string name) => All.First(option => option.Name == name);

    public static bool IsSet(this Scenario scenario, string name) => Named(name).Get(scenario) is not null;

    /// <summary>The scenario without these options, nor those that say how to read their files.</summary>
    public static Scenario Without(this Scenario scenario, params string[] names) =>
        All.Where(option => names.Contains(option.Name) || names.Contains(option.Parent))
            .Reverse()
            .Aggregate(scenario, (rest, option) => option.Get(rest) is null ? rest : option.Set(rest, []));

    /// <summary>The scenario laid over another: it wins where both set an option, or set two that can't go together.</summary>
    public static Scenario Over(this Scenario scenario, Scenario under)
    {
        var own = All.Where(option => option.Get(scenario) is not null).ToList();
        return own.Aggregate(
            under.Without([
                .. own.SelectMany(option => ScenarioRules.ReplacedBy(option.Name, option.Get(scenario) as string)),
            ]),
            (soFar, option) =>
                option.Set(
                    soFar,
                    option.Get(scenario) switch
                    {
                        IReadOnlyList<string> values => values,
                        true => ["true"],
                        var value => [$"{value}"],
                    }
                )
        );
    }

    /// <summary>The name of the option that sets one aspect of reading a file, such as existing-crs.</summary>
    public static string NameFor(string file, string aspect) =>
        (file, aspect) switch
        {
            ("areas", _) => aspect,
            ("demand-table", "id") => "demand-key",
            ("demand-table", "where") => "demand-where",
            _ => $"{file}-{aspect}",
        };

    private static IEnumerable<Option> Group(string group, IEnumerable<Option> options) =>
        options.Select(option => option with { Group = group });

    private static IEnumerable<Option> File(
        string name,
        string help,
        string aspects,
        Func<Scenario, InputFile?> get,
        Func<Scenario, InputFile?, Scenario> set
    )
    {
        InputFile Of(Scenario s) => get(s) ?? "";
        Option Aspect(string aspect) =>
            aspect switch
            {
                "id" => Text(
                    NameFor(name, aspect),
                    "FIELD",
                    name == "demand-table"
                        ? "The table's column of ids (the id field's name)"
                        : "The field that identifies each one",
                    s => get(s)?.Id,
                    (s, v) => set(s, Of(s) with { Id = v })
                ),
                "name" => Text(
                    NameFor(name, aspect),
                    "FIELD",
                    "The field that names each one",
                    s => get(s)?.Name,
                    (s, v) => set(s, Of(s) with { Name = v })
                ),
                "crs" => Text(
                    NameFor(name, aspect),
                    "EPSG:N",
                    "The coordinate system, where the file has none or a wrong one",
                    s => get(s)?.Crs,
                    (s, v) => set(s, Of(s) with { Crs = v })
                ),
                "xy" => Text(
                    NameFor(name, aspect),
                    "X,Y",
                    "A table's coordinate columns",
                    s => get(s)?.Xy,
                    (s, v) => set(s, Of(s) with { Xy = v })
                ),
                "layer" => Text(
                    NameFor(name, aspect),
                    "NAME",
                    "The layer or sheet, where the file has several",
                    s => get(s)?.Layer,
                    (s, v) => set(s, Of(s) with { Layer = v })
                ),
                "encoding" => Text(
                    NameFor(name, aspect),
                    "NAME",
                    "The text encoding, such as windows-1252",
                    s => get(s)?.Encoding,
                    (s, v) => set(s, Of(s) with { Encoding = v })
                ),
                "decimal" => Choice(
                    NameFor(name, aspect),
                    "The decimal mark, where 1.234 could be read both ways",
                    s => get(s)?.DecimalMark,
                    (s, v) => set(s, Of(s) with { DecimalMark = v })
                ),
                _ => List(
                    NameFor(name, aspect),
                    "FIELD=VALUE",
                    "Keep only these rows (repeatable)",
                    s => get(s)?.Where,
                    (s, v) => set(s, Of(s) with { Where = v })
                ),
            };
        return
        [
            Text(
                name,
                "FILE",
                help,
                s => get(s) is { Path.Length: > 0 } file ? file.Path : null,
                (s, v) => set(s, v is null ? null : Of(s) with { Path = v })
            ) with
            {
                Kind = OptionKind.Path,
            },
            .. aspects.Split(' ').Select(aspect => Aspect(aspect) with { Parent = name }),
        ];
    }
}
