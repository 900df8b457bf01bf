namespace SpatialPMedian;

/// <summary>
/// Everything that describes a run. The members are the command line's options, and one that is not set takes its
/// default. An option that could play no part in the run is refused, never ignored.
/// </summary>
public sealed record Scenario
{
    /// <summary>The areas to serve: polygons, or points.</summary>
    public InputFile? Areas { get; init; }

    /// <summary>The field that holds demand: of the areas, the demand table or the demand points.</summary>
    public string? Demand { get; init; }

    /// <summary>Gives every area a demand of 1.</summary>
    public bool EqualDemand { get; init; }

    /// <summary>
    /// A table to take demand from. Its <see cref="InputFile.Id"/> is the column that holds the areas' ids.
    /// </summary>
    public InputFile? DemandTable { get; init; }

    /// <summary>Incidents to count into the areas.</summary>
    public InputFile? DemandPoints { get; init; }

    /// <summary>What becomes of missing demand. The default is to refuse it.</summary>
    public MissingDemand? MissingDemand { get; init; }

    /// <summary>
    /// How trips go, without roads or a matrix. The default is adjacency for polygons, and direct for points.
    /// </summary>
    public TravelMode? Travel { get; init; }

    /// <summary>Travel speed in km/h. The default is 40.</summary>
    public double? Speed { get; init; }

    /// <summary>The areas' field that holds each one's speed in km/h.</summary>
    public string? SpeedField { get; init; }

    /// <summary>Minutes added once to every trip.</summary>
    public double? Turnout { get; init; }

    /// <summary>The sites' field that holds each one's turnout in minutes.</summary>
    public string? TurnoutField { get; init; }

    /// <summary>
    /// Counts travel inside an area: no trip is shorter than two thirds of the radius of a circle of its size.
    /// </summary>
    public bool WithinArea { get; init; }

    /// <summary>Boundaries within this many metres count as shared. The default is 1.</summary>
    public double? Snap { get; init; }

    /// <summary>Which areas are linked. The default is rook.</summary>
    public Contiguity? Contiguity { get; init; }

    /// <summary>What becomes of unlinked groups of areas. The default is to bridge them.</summary>
    public Islands? Islands { get; init; }

    /// <summary>A table of <c>from_id</c>, <c>to_id</c> and <c>minutes</c> that adds, times or closes links.</summary>
    public InputFile? Links { get; init; }

    /// <summary>An OpenStreetMap extract or a line layer to travel on.</summary>
    public InputFile? Roads { get; init; }

    /// <summary>The line layer's field that holds each road's speed in km/h.</summary>
    public string? RoadsSpeedField { get; init; }

    /// <summary>The line layer's field that marks one-way roads.</summary>
    public string? RoadsOnewayField { get; init; }

    /// <summary>The unit of <see cref="RoadsSpeedField"/>. The default is km/h, unless its name says mph.</summary>
    public SpeedUnit? RoadsSpeedUnit { get; init; }

    /// <summary>
    /// The line layer's fields for the level of each end, as <c>FROM,TO</c>; or one for the whole line; or <c>none</c>.
    /// </summary>
    public string? RoadsLevelFields { get; init; }

    /// <summary>A dead end within this many metres of another line joins it. The default is 0.5.</summary>
    public double? RoadsSnap { get; init; }

    /// <summary>
    /// A table of <c>highway</c> and <c>kmh</c> that overrides the speeds of OpenStreetMap's road classes.
    /// </summary>
    public InputFile? RoadsProfile { get; init; }

    /// <summary>The user's own travel times, wide or long.</summary>
    public InputFile? Matrix { get; init; }

    /// <summary>A long matrix's columns, as <c>SITE,AREA,COST</c>.</summary>
    public string? MatrixColumns { get; init; }

    /// <summary>The matrix's unit. The default is minutes, unless the column's name says otherwise.</summary>
    public MatrixUnit? MatrixUnit { get; init; }

    /// <summary>What a wide matrix's rows are. By default its ids settle that, and else they are areas.</summary>
    public MatrixRows? MatrixRows { get; init; }

    /// <summary>
    /// A <c>calibration.json</c>. Minutes are then expected recorded times, and travel settings come from it.
    /// </summary>
    public InputFile? Calibration { get; init; }

    /// <summary>The service's records, with a row for each call or for each vehicle sent.</summary>
    public InputFile? Incidents { get; init; }

    /// <summary>The records' field that holds the recorded time in minutes, or as <c>h:mm:ss</c>.</summary>
    public string? IncidentsMinutes { get; init; }

    /// <summary>The records' field that holds the recorded time in seconds.</summary>
    public string? IncidentsSeconds { get; init; }

    /// <summary>The stamp at which the clock starts: one field, or two as <c>DATE,TIME</c>.</summary>
    public string? IncidentsStart { get; init; }

    /// <summary>The stamp at which the clock stops.</summary>
    public string? IncidentsArrived { get; init; }

    /// <summary>The stamp at which the vehicle was free again.</summary>
    public string? IncidentsCleared { get; init; }

    /// <summary>The field that holds the call's id, where there is a row for each vehicle.</summary>
    public string? IncidentsCall { get; init; }

    /// <summary>The order of day and month, where no date in the records settles it.</summary>
    public DateOrder? IncidentsDates { get; init; }

    /// <summary>The number of stations, existing ones included.</summary>
    public int? Stations { get; init; }

    /// <summary>Today's stations.</summary>
    public InputFile? Existing { get; init; }

    /// <summary>How many stations to add to the existing ones. Zero evaluates them as they stand.</summary>
    public int? Add { get; init; }

    /// <summary>The most existing stations that may move.</summary>
    public int? Move { get; init; }

    /// <summary>Ids of existing stations that may neither move nor close.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>Where one may build. The default is every area's point.</summary>
    public InputFile? Candidates { get; init; }

    /// <summary>Ids of sites where no station may be.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>The most demand that one station may serve.</summary>
    public double? Capacity { get; init; }

    /// <summary>The sites' field that holds each one's capacity.</summary>
    public string? CapacityField { get; init; }

    /// <summary>
    /// The areas' field by which their filter chooses one district. Only that district's stations, candidates and
    /// incidents count; its neighbours' stations answer calls, but stay as they are.
    /// </summary>
    public string? DistrictField { get; init; }

    /// <summary>Sets the number of stations to the total demand over this, rounded up.</summary>
    public double? DemandPerStation { get; init; }

    /// <summary>For fleets: the numbers of vehicles to place, as <c>12</c>, <c>8..16</c> or <c>10,15,20</c>.</summary>
    public string? Vehicles { get; init; }

    /// <summary>For fleets: the existing stations' field that holds their vehicles. By default each has one.</summary>
    public string? VehiclesField { get; init; }

    /// <summary>For fleets: calls come at random at this rate, shared among the areas by demand.</summary>
    public double? CallsPerDay { get; init; }

    /// <summary>For fleets: the mean minutes that a vehicle stays busy after arriving, its return included.</summary>
    public double? JobMinutes { get; init; }

    /// <summary>For fleets: what becomes of a call that finds no vehicle free. By default it waits.</summary>
    public WhenBusy? WhenBusy { get; init; }

    /// <summary>For fleets: how many random calls the figures come from. The default is two million.</summary>
    public int? SimulatedCalls { get; init; }

    /// <summary>What the plan is best at. The default is median.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The response target in minutes, inclusive. The default is 8.</summary>
    public double? Target { get; init; }

    /// <summary>The areas' field that holds each one's own target. Blanks take <see cref="Target"/>.</summary>
    public string? TargetField { get; init; }

    /// <summary>
    /// For the fewest stations, the percentage of the demand to reach within the target. The default is all.
    /// </summary>
    public double? Share { get; init; }

    /// <summary>A hard limit on every trip, inclusive.</summary>
    public double? MaxMinutes { get; init; }

    /// <summary>How stations are chosen. The default is auto.</summary>
    public Method? Method { get; init; }

    /// <summary>Ids of the sites to start the search from.</summary>
    public IReadOnlyList<string> Start { get; init; } = [];

    /// <summary>Stops once the plan is proved within this percentage of the best possible.</summary>
    public double? Gap { get; init; }

    /// <summary>Stops the search after this many seconds, with the best plan so far.</summary>
    public double? TimeLimit { get; init; }

    /// <summary>The seed of the search. The default is 1.</summary>
    public int? Seed { get; init; }

    /// <summary>The most threads to use. The default is every core; the plan is the same on any number.</summary>
    public int? Threads { get; init; }

    /// <summary>The folder that results go to. The default is <c>plan</c>.</summary>
    public string? Out { get; init; }

    /// <summary>The areas' field that groups them. The results then give each group's figures.</summary>
    public string? Zone { get; init; }

    /// <summary>The format of the layers. The default is GeoJSON.</summary>
    public LayerFormat? Format { get; init; }

    /// <summary>Refuses the run if there is any warning.</summary>
    public bool Strict { get; init; }

    /// <summary>Reads a scenario file, or the scenario recorded in a <c>summary.json</c>.</summary>
    /// <exception cref="BadInputException">
    /// The file is missing, or has a key or value that is not an option's.
    /// </exception>
    public static Scenario Load(string path) => InvariantCulture.Run(() => Scenarios.ScenarioFile.Read(path));
}
