namespace SpatialPMedian.Benchmarks;

/// <summary>Seeded regions of any size, as GeoJSON with a feature a line.</summary>
internal static class MadePlaces
{
    /// <summary>Degrees between neighbours: about 700 m each way at 50 degrees north.</summary>
    public const double East = 0.01,
        North = 0.0065;

    /// <summary>
    /// Uneven six-sided areas. Demand is 100 in the country, and up to 3,000 more in the middle of each town.
    /// </summary>
    public static string Country(string path, int count, int pointsPerSide = 1, int seed = 1, double squeeze = 0)
    {
        var (side, random) = ((int)Math.Round(Math.Sqrt(count)), new SeededRandom(seed));
        var corners = Enumerable
            .Range(0, side + 1)
            .Select(y =>
                Enumerable
                    .Range(0, 2 * side + 2)
                    .Select(x =>
                        (
                            X: East * Squeezed((x + 0.5 * random.Fraction()) / 2, side, squeeze),
                            Y: 50
                                + North
                                    * Squeezed(
                                        y + ((x + y) % 2 == 0 ? 0.15 : -0.15) + 0.25 * random.Fraction(),
                                        side,
                                        squeeze
                                    )
                        )
                    )
                    .ToArray()
            )
            .ToArray();
        var towns = Enumerable
            .Range(0, 3 + count / 2000)
            .Select(_ => (X: side * random.Fraction(), Y: side * random.Fraction(), Radius: 3 + 9 * random.Fraction()))
            .ToList();
        IEnumerable<string> Side((double X, double Y) from, (double X, double Y) to) =>
            Enumerable
                .Range(0, pointsPerSide)
                .Select(k => (double)k / pointsPerSide)
                .Select(share => $"[{from.X + share * (to.X - from.X):F7},{from.Y + share * (to.Y - from.Y):F7}]");
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, side * side)
                .Select(k =>
                {
                    var (y, x) = (k / side, 2 * (k % side) + k / side % 2);
                    (double X, double Y)[] ring =
                    [
                        corners[y][x],
                        corners[y][x + 1],
                        corners[y][x + 2],
                        corners[y + 1][x + 2],
                        corners[y + 1][x + 1],
                        corners[y + 1][x],
                        corners[y][x],
                    ];
                    var demand =
                        (0.5 + random.Fraction())
                        * (
                            100
                            + towns.Sum(town =>
                                3000
                                * Math.Exp(
                                    -(Math.Pow(x / 2.0 - town.X, 2) + Math.Pow(y - town.Y, 2))
                                        / (2 * town.Radius * town.Radius)
                                )
                            )
                        );
                    var points = ring.Zip(ring[1..], Side).SelectMany(run => run).ToList();
                    return $$$"""{"type":"Feature","properties":{"id":"A{{{k}}}","district":"D{{{y / 20}}}-{{{x / 40}}}","pop":{{{demand:F0}}}},"geometry":{"type":"Polygon","coordinates":[[{{{string.Join(',', points)}}},{{{points[0]}}}]]}}""";
                })
        );
        return path;
    }

    /// <summary>
    /// Streets over the same ground as a country of so many areas: junctions on an uneven grid, with two bends between
    /// each.
    /// </summary>
    public static string Streets(string path, int nodeCount, int areaCount)
    {
        var (side, random) = ((int)Math.Round(Math.Sqrt(nodeCount / 5.0)), new SeededRandom(1));
        var step = Math.Sqrt(areaCount) / (side - 1);
        string Position(double x, double y) =>
            $"[{East * step * (x + 0.2 * random.Fraction()):F7},{50 + North * step * (y + 0.2 * random.Fraction()):F7}]";
        var junctions = Enumerable
            .Range(0, side)
            .Select(y => Enumerable.Range(0, side).Select(x => Position(x, y)).ToArray())
            .ToArray();
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, 2 * side)
                .Select(k =>
                {
                    var (line, isAcross) = (k / 2, k % 2 == 0);
                    var points = Enumerable
                        .Range(0, 3 * side - 2)
                        .Select(n =>
                            n % 3 == 0
                                ? isAcross
                                    ? junctions[line][n / 3]
                                    : junctions[n / 3][line]
                                : isAcross
                                    ? Position(n / 3.0, line)
                                    : Position(line, n / 3.0)
                        );
                    return $$$"""{"type":"Feature","properties":{"kmh":{{{(line % 20 == 0 ? 70 : 30)}}}},"geometry":{"type":"LineString","coordinates":[{{{string.Join(',', points)}}}]}}""";
                })
        );
        return path;
    }

    // Crowds the areas at nine places, where their sides are 1 - squeeze of the usual length, and stretches those
    // between.
    private static double Squeezed(double place, int side, double squeeze)
    {
        var wave = 3 * 2 * Math.PI / side;
        return place + squeeze * Math.Sin(wave * place) / wave;
    }
}
