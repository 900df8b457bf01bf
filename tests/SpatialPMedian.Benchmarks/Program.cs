using SpatialPMedian.Benchmarks;

var suites = new Dictionary<string, Action<Bench>>
{
    ["orlib"] = SolverSuites.OrLibrary,
    ["tsplib"] = SolverSuites.Tsplib,
    ["capacity"] = SolverSuites.Capacitated,
    ["capacitated"] = QuestionSuites.Capacitated,
    ["questions"] = QuestionSuites.London,
    ["questions-release"] = QuestionSuites.AgainstRelease,
    ["large"] = SolverSuites.LargeInstances,
    ["popstar"] = PeerSuites.Popstar,
    ["fasterpam"] = PeerSuites.FasterPam,
    ["cbc"] = PeerSuites.CbcMedian,
    ["aims"] = PeerSuites.CbcAims,
    ["pipeline"] = PipelineSuites.London,
    ["growth"] = PipelineSuites.Growth,
    ["doubts"] = DoubtSuites.London,
    ["holes"] = InputSuites.Holes,
    ["incidents"] = InputSuites.Incidents,
    ["sweep"] = PipelineSuites.Sweep,
    ["adjacency"] = PipelineSuites.AdjacencyAgainstRoads,
    ["calibration"] = CalibrationSuites.Calibration,
    ["meeting"] = MeetingSuites.London,
    ["meeting-growth"] = MeetingSuites.Growth,
    ["nation"] = ScaleSuites.Nation,
    ["uneven"] = ScaleSuites.UnevenNation,
    ["million"] = ScaleSuites.Million,
    ["roads"] = ScaleSuites.Roads,
    ["simpy"] = FleetSuites.SimPy,
    ["fleet"] = FleetSuites.Placing,
    ["batch"] = ServiceSuites.Batch,
    ["service"] = ServiceSuites.Service,
    ["workers"] = ServiceSuites.Workers,
};
var settings = args.Where(word => word.Contains('='))
    .Select(word => word.Split('=', 2))
    .ToDictionary(pair => pair[0], pair => pair[1]);
var chosen = args.Where(word => !word.Contains('=')).ToList();
if (chosen.Count == 0 || !chosen.TrueForAll(suites.ContainsKey))
{
    Console.WriteLine($"Name some of: {string.Join(' ', suites.Keys)}");
    Console.WriteLine("Settings are given as NAME=VALUE, and docs/performance.md lists them.");
    return 2;
}
using var bench = new Bench(settings);
foreach (var name in chosen)
{
    Console.WriteLine($"## {name}");
    suites[name](bench);
}
return 0;
