namespace SpatialPMedian.Benchmarks;

/// <summary>What calibrating costs as the records grow, and what a calibration adds to a plan.</summary>
internal static class CalibrationSuites
{
    private const int Rounds = 3;

    public static void Calibration(Bench bench)
    {
        var stations = bench.Data("incidents/london-closures/stations-before.csv");
        var lsoas = bench.CaseArguments("London LSOAs");
        var few = MadeRecords(bench.Scratch("few.csv"), 100_000, stations);
        var many = MadeRecords(bench.Scratch("many.csv"), 1_000_000, stations);

        Growth(bench, "to the calls themselves", ["--existing", stations], few, many);
        Growth(bench, "to London's LSOAs, by both sources", [lsoas[0], "--existing", stations], few, many);
        Plans(bench, lsoas, stations);
    }

    private static void Growth(Bench bench, string name, string[] arguments, string few, string many)
    {
        Timed Cost(string records) =>
            bench
                .Command([
                    "calibrate",
                    .. arguments,
                    "--incidents",
                    records,
                    "--incidents-start",
                    "dispatched",
                    "--incidents-arrived",
                    "on_scene",
                    "--incidents-call",
                    "call",
                ])
                .Usage;

        var small = Cost(few);
        var large = Cost(many);
        Console.WriteLine(
            $"Calibrating, {name}: 100,000 records {small.Seconds:F1} s and {small.Megabytes:F0} MB; a million "
                + $"{large.Seconds:F1} s and {large.Megabytes:F0} MB: {large.Seconds / small.Seconds:F1} times"
        );
    }

    private static void Plans(Bench bench, string[] lsoas, string stations)
    {
        var records = bench.Data("incidents/london-closures/incidents-2012.csv.gz");
        var folder = bench.Scratch("london");
        string[] reading =
        [
            "--incidents",
            records,
            "--incidents-crs",
            "EPSG:4277",
            "--incidents-seconds",
            "firstPumpTime",
        ];
        bench.Run(bench.Pmedian, ["calibrate", lsoas[0], "--existing", stations, .. reading, "-o", folder]);

        foreach (var aim in new[] { "median", "coverage" })
        {
            // Each target is one that about nine in ten meet, so that neither search has it easy.
            string[] solve = ["solve", .. lsoas, "-p", "103", "--objective", aim];
            var plain = Seconds(bench, [.. solve, "--target", "3"]);
            var calibrated = Seconds(
                bench,
                [.. solve, "--target", "8", "--calibration", Path.Combine(folder, "calibration.json")]
            );
            Console.WriteLine(
                $"London's LSOAs, 103 stations, {aim}: plain {plain:F1} s, "
                    + $"calibrated {calibrated:F1} s: {calibrated / plain:F2}"
            );
        }
    }

    private static double Seconds(Bench bench, string[] arguments) =>
        Bench.Median([.. Enumerable.Range(0, Rounds).Select(_ => bench.Command(arguments).Usage.Seconds)]);

    // Calls round each station in turn, with the columns that an export has besides those that are read.
    private static string MadeRecords(string path, int count, string stationsFile)
    {
        var stations = File.ReadLines(stationsFile).Skip(1).Select(line => line.Split(',')).ToArray();
        var random = new Random(1);
        using var writer = new StreamWriter(path);
        writer.WriteLine("call,type,station,received,dispatched,on_scene,cleared,longitude,latitude");
        for (var call = 0; call < count; call++)
        {
            var station = stations[call % stations.Length];
            var km = 2.5 * random.NextDouble();
            var (north, east) = Math.SinCos(Math.Tau * random.NextDouble());
            var longitude = double.Parse(station[^2]) + km * east / 69.3;
            var latitude = double.Parse(station[^1]) + km * north / 111.2;

            var sent = new DateTime(2020, 1, 1).AddSeconds(120.0 * call);
            var arrived = sent.AddMinutes((2 + 2 * Math.Sqrt(km) + 0.5 * km) * (0.6 + 0.8 * random.NextDouble()));
            var stamps = $"{sent.AddMinutes(-1):s},{sent:s},{arrived:s},{arrived.AddMinutes(30):s}";
            writer.WriteLine($"C{call:000000000},Special Service,{station[0]},{stamps},{longitude:F6},{latitude:F6}");
        }
        return path;
    }
}
