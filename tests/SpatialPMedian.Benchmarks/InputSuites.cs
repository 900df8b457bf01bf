namespace SpatialPMedian.Benchmarks;

/// <summary>Inputs that are large in one way: polygons with many holes, and records of many incidents.</summary>
internal static class InputSuites
{
    private const int IncidentCount = 1_000_000;
    private const int OtherColumns = 30;

    private enum Fault
    {
        None,
        ShellCrossesItself,
        HolesOverlapInPairs,
        HolesOverlapInRows,
        IslandsInHolesAndShellCrosses,
        HolesTouchShell,
    }

    /// <summary>
    /// A whole solve, from file to layers, with so many holes in one of two areas and then ten times as many.
    /// </summary>
    public static void Holes(Bench bench)
    {
        var fewer = int.Parse(bench.Setting("holes", "2000"));
        Console.WriteLine(
            $"| Fault | Format | {fewer:N0} holes, s | {10 * fewer:N0} holes, s | Ratio |\n|---|---|---|---|---|"
        );
        foreach (var fault in Enum.GetValues<Fault>())
        {
            foreach (var ending in new[] { "geojson", "shp" })
            {
                var small = SecondsWith(fewer, fault, ending);
                var large = SecondsWith(10 * fewer, fault, ending);
                Console.WriteLine($"| {fault} | {ending} | {small:F2} | {large:F2} | {large / small:F1} |");
            }
        }

        double SecondsWith(int count, Fault fault, string ending)
        {
            var file = bench.Scratch($"{fault}-{count}.geojson");
            File.WriteAllText(file, fault == Fault.HolesTouchShell ? ToothedDisc(count) : TwoAreas(count, fault));
            return bench.Command("solve", Converted(bench, file, ending), "--demand", "pop", "-p", "1").Usage.Seconds;
        }
    }

    /// <summary>Peak memory in counting a million incidents of many columns into London's wards.</summary>
    public static void Incidents(Bench bench)
    {
        var table = bench.Scratch("incidents.csv");
        File.WriteAllLines(table, IncidentLines());

        Console.WriteLine("| Format | File, MB | Counted | Seconds | Peak, MB |\n|---|---|---|---|---|");
        foreach (var ending in bench.Setting("formats", "csv,csv.gz,gpkg,shp,geojson").Split(','))
        {
            var file = Converted(bench, table, ending);
            var wards = bench.Data("incidents/london-closures/wards.zip");
            var (summary, usage) = bench.Command("solve", wards, "--demand-points", file, "-p", "5");

            var megabytes = new FileInfo(ending == "shp" ? Path.ChangeExtension(file, "dbf") : file).Length / 1e6;
            var counted = (double)summary["total_demand"]!;
            Console.WriteLine(
                $"| {ending} | {megabytes:F0} | {counted:N0} | {usage.Seconds:F1} | {usage.Megabytes:F0} |"
            );
        }
    }

    private static string Converted(Bench bench, string file, string ending)
    {
        var copy = Path.ChangeExtension(file, ending);
        string[] fromTable = ["-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-a_srs", "EPSG:4326"];
        string[] narrow = ending == "shp" ? ["-lco", "RESIZE=YES"] : [];
        if (ending == "csv.gz")
            bench.Run("gzip", "-1", "--keep", file);
        else if (copy != file)
            bench.Run("ogr2ogr", [copy, file, .. Path.GetExtension(file) == ".csv" ? fromTable : [], .. narrow]);
        return copy;
    }

    private static IEnumerable<string> IncidentLines()
    {
        var others = Enumerable.Range(0, OtherColumns).ToList();
        yield return "id,received,lon,lat," + string.Join(',', others.Select(column => $"detail{column}"));

        var random = new Random(1);
        for (var row = 0; row < IncidentCount; row++)
        {
            var position = $"{-0.25 + 0.25 * random.NextDouble():F6},{51.45 + 0.13 * random.NextDouble():F6}";
            var details = string.Join(',', others.Select(_ => $"code {random.Next(1000)}"));
            yield return $"F{row:0000000},{new DateTime(2020, 1, 1).AddMinutes(row):s},{position},{details}";
        }
    }

    // The holes stand in a square grid, and the shell has a vertex for each, as a shore with more lakes is longer too.
    private static string TwoAreas(int holeCount, Fault fault)
    {
        var side = (int)Math.Ceiling(Math.Sqrt(holeCount));
        var step = 1.0 / (side + 2);
        var corners = Enumerable
            .Range(0, holeCount)
            .Select(k => (X: (1 + k % side) * step, Y: (1 + k / side) * step))
            .ToList();

        var holes = corners.Select(
            (corner, k) => Box(corner.X, corner.Y + k % 2 * 0.1 * step, HoleWidth(k) * step, 0.5 * step)
        );
        var shore = Enumerable.Range(0, holeCount).Select(k => Position((double)k / holeCount, -(k % 2) * 0.01 * step));
        var isCrossed = fault is Fault.ShellCrossesItself or Fault.IslandsInHolesAndShellCrosses;
        string[] north = isCrossed
            ? [Position(0.4, 1), Position(0.5, 1.1), Position(0.5, 0.999), Position(0.3, 1.05)]
            : [];
        string[] shell = [.. shore, Position(1, 0), Position(1, 1), .. north, Position(0, 1), Position(0, 0)];

        var islands = fault == Fault.IslandsInHolesAndShellCrosses ? corners : [];
        string[] parts =
        [
            Listed([Listed(shell), .. holes]),
            .. islands.Select(corner =>
                Listed([Box(corner.X + 0.2 * step, corner.Y + 0.2 * step, 0.1 * step, 0.1 * step)])
            ),
        ];
        var features = Listed([Area("A", Listed(parts)), Area("B", Listed([Listed([Box(1, 0, 1, 1)])]))]);
        return $$"""{"type":"FeatureCollection","features":{{features}}}""";

        double HoleWidth(int k) =>
            fault == Fault.HolesOverlapInRows || (fault == Fault.HolesOverlapInPairs && k % 2 == 0) ? 1.2 : 0.5;
    }

    // It is valid: each hole is a triangle with its tip on a vertex of the shell.
    private static string ToothedDisc(int holeCount)
    {
        var step = Math.Tau / (holeCount + 1);
        string At(double place, double radius) =>
            Position(radius * Math.Cos(place * step), radius * Math.Sin(place * step));
        string Tooth(int k) => Listed([At(k, 1), At(k - 0.3, 1 - 3 * step), At(k + 0.3, 1 - 3 * step), At(k, 1)]);

        var shell = Listed([.. Enumerable.Range(0, holeCount + 1).Select(k => At(k, 1)), At(0, 1)]);
        var disc = Listed([shell, .. Enumerable.Range(1, holeCount).Select(Tooth)]);
        var beside = Listed([Listed([At(0, 1), At(1, 1), Position(2, 1), Position(2, 0), At(0, 1)])]);
        var features = Listed([Area("A", Listed([disc])), Area("B", Listed([beside]))]);
        return $$"""{"type":"FeatureCollection","features":{{features}}}""";
    }

    private static string Area(string id, string polygons)
    {
        var shape = $$"""{"type":"MultiPolygon","coordinates":{{polygons}}}""";
        return $$"""{"type":"Feature","properties":{"id":"{{id}}","pop":1},"geometry":{{shape}}}""";
    }

    private static string Box(double x, double y, double width, double height) =>
        Listed([
            Position(x, y),
            Position(x, y + height),
            Position(x + width, y + height),
            Position(x + width, y),
            Position(x, y),
        ]);

    /// <summary>A unit is half a degree.</summary>
    private static string Position(double x, double y) => $"[{10 + x / 2:F8},{50 + y / 2:F8}]";

    private static string Listed(string[] items) => $"[{string.Join(',', items)}]";
}
