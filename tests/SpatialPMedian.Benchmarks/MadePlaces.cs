namespace SpatialPMedian.Benchmarks;

/// <summary>Seeded regions of any size, as GeoJSON with a feature a line.</summary>
internal static class MadePlaces
{
    /// <summary>Degrees between neighbours: about 700 m each way at 50 degrees north.</summary>
    public const double East = 0.01;
    public const double North = 0.0065;

    /// <summary>
    /// Uneven six-sided areas. Demand is 100 in the country, and up to 3,000 more in the middle of each town.
    /// </summary>
    public static string Country(string path, int count, int pointsPerSide = 1, int seed = 1, double squeeze = 0)
    {
        var side = (int)Math.Round(Math.Sqrt(count));
        var random = new SeededRandom(seed);
        var corners = Corners(side, squeeze, random);
        var towns = Enumerable.Range(0, 3 + count / 2000).Select(_ => Town.Draw(side, random)).ToList();

        string Area(int number)
        {
            // Odd rows are shifted by half an area, and an area is two corners wide.
            var y = number / side;
            var x = 2 * (number % side) + y % 2;
            Place[] ring = [.. corners[y][x..(x + 3)], .. corners[y + 1][x..(x + 3)].Reverse(), corners[y][x]];
            var points = ring.Zip(ring[1..], (from, to) => Side(from, to, pointsPerSide))
                .SelectMany(run => run)
                .ToList();

            var demand = (0.5 + random.Fraction()) * (100 + towns.Sum(town => town.DemandAt(x / 2.0, y)));
            var properties = $"\"id\":\"A{number}\",\"district\":\"D{y / 20}-{x / 40}\",\"pop\":{demand:F0}";
            return Feature(properties, "Polygon", $"[[{string.Join(',', points)},{points[0]}]]");
        }

        File.WriteAllLines(path, Enumerable.Range(0, side * side).Select(Area));
        return path;
    }

    /// <summary>
    /// Streets over the same ground as a country of so many areas: junctions on an uneven grid, with two bends between
    /// each.
    /// </summary>
    public static string Streets(string path, int nodeCount, int areaCount)
    {
        var side = (int)Math.Round(Math.Sqrt(nodeCount / 5.0));
        var random = new SeededRandom(1);
        var step = Math.Sqrt(areaCount) / (side - 1);

        string Near(double x, double y)
        {
            var longitude = East * step * (x + 0.2 * random.Fraction());
            var latitude = 50 + North * step * (y + 0.2 * random.Fraction());
            return $"[{longitude:F7},{latitude:F7}]";
        }

        var junctions = Grid(side, side, (x, y) => Near(x, y));

        string Street(int number)
        {
            var line = number / 2;
            string Across(int node) => node % 3 == 0 ? junctions[line][node / 3] : Near(node / 3.0, line);
            string Up(int node) => node % 3 == 0 ? junctions[node / 3][line] : Near(line, node / 3.0);

            var points = Enumerable.Range(0, 3 * side - 2).Select(node => number % 2 == 0 ? Across(node) : Up(node));
            var kmh = line % 20 == 0 ? 70 : 30;
            return Feature($"\"kmh\":{kmh}", "LineString", $"[{string.Join(',', points)}]");
        }

        File.WriteAllLines(path, Enumerable.Range(0, 2 * side).Select(Street));
        return path;
    }

    private static Place[][] Corners(int side, double squeeze, SeededRandom random)
    {
        return Grid(2 * side + 2, side + 1, CornerAt);

        Place CornerAt(int x, int y)
        {
            var east = (x + 0.5 * random.Fraction()) / 2;
            var north = y + ((x + y) % 2 == 0 ? 0.15 : -0.15) + 0.25 * random.Fraction();
            return new(East * Squeezed(east, side, squeeze), 50 + North * Squeezed(north, side, squeeze));
        }
    }

    private static T[][] Grid<T>(int width, int height, Func<int, int, T> cellAt) =>
        [.. Enumerable.Range(0, height).Select(y => Enumerable.Range(0, width).Select(x => cellAt(x, y)).ToArray())];

    // Crowds the areas at nine places, where their sides are 1 - squeeze of the usual length, and stretches those
    // between.
    private static double Squeezed(double place, int side, double squeeze)
    {
        var wave = 3 * 2 * Math.PI / side;
        return place + squeeze * Math.Sin(wave * place) / wave;
    }

    private static IEnumerable<string> Side(Place from, Place to, int pointCount) =>
        Enumerable
            .Range(0, pointCount)
            .Select(k => (double)k / pointCount)
            .Select(share => $"[{from.X + share * (to.X - from.X):F7},{from.Y + share * (to.Y - from.Y):F7}]");

    private static string Feature(string properties, string type, string coordinates)
    {
        var geometry = $$"""{"type":"{{type}}","coordinates":{{coordinates}}}""";
        return $$"""{"type":"Feature","properties":{{{properties}}},"geometry":{{geometry}}}""";
    }

    private readonly record struct Place(double X, double Y);

    private sealed record Town(double X, double Y, double Radius)
    {
        public static Town Draw(int side, SeededRandom random) =>
            new(side * random.Fraction(), side * random.Fraction(), 3 + 9 * random.Fraction());

        public double DemandAt(double x, double y)
        {
            var squaredDistance = (x - X) * (x - X) + (y - Y) * (y - Y);
            return 3000 * Math.Exp(-squaredDistance / (2 * Radius * Radius));
        }
    }
}
