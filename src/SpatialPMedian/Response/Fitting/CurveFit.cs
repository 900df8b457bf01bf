namespace SpatialPMedian.Response.Fitting;

/// <summary>
/// Fits the curve by least squares, so that it gives means. The plain form is a + b sqrt(t) + c t for a trip of t
/// modelled minutes: a crew turns out, gathers speed, and cruises. Where the records show clearly that this is not
/// their shape, a ramp is added for each band of trips, which lets the curve be steeper there. No weight is negative,
/// so the curve never falls.
/// </summary>
internal static class CurveFit
{
    private const int PlainTerms = 3;
    private const int Knots = 32;

    /// <summary>Even where distance explains nothing the curve rises a little, so that nearer stays better.</summary>
    private const double LeastSlope = 0.01;
    private const double LeastMinutes = 0.01;

    /// <summary>The shares of trips at which one ramp ends and the next begins.</summary>
    private static readonly double[] BandShares = [0.1, 0.25, 0.5, 0.75, 0.9, 0.98, 1];

    /// <param name="trips">In order of distance, with no wild ones.</param>
    public static Curve Of(TimedCall[] trips)
    {
        var bandEnds = BandShares.Select(share => trips[(int)(share * (trips.Length - 1))].Modelled);
        double[] edges = [.. bandEnds.Select(Rounded).Prepend(0).Distinct()];
        var squares = SumsOf(trips, edges);

        var plain = Drawn(squares.Solve(PlainTerms), edges);
        var ramped = Drawn(squares.Solve(TermCount(edges)), edges);

        // Schwarz's criterion: each further weight must be worth the logarithm of the number of calls.
        const int FurtherWeights = 5;
        var gain = trips.Length * Math.Log(SquaredError(plain, trips) / SquaredError(ramped, trips));
        return gain > FurtherWeights * Math.Log(trips.Length) ? ramped : plain;
    }

    /// <summary>The plain form through some points, for any length of trip.</summary>
    public static Func<double, double> PlainThrough(TimedCall[] points)
    {
        double[] edges = [0];
        var weights = SumsOf(points, edges).Solve(PlainTerms);
        return modelled => ValueAt(modelled, weights, edges);
    }

    private static int TermCount(double[] edges) => PlainTerms + edges.Length - 1;

    private static double Least(double modelled) => LeastMinutes + LeastSlope * modelled;

    private static double Rounded(double minutes) => Math.Ceiling(minutes * 1e4) / 1e4;

    private static void WriteTerms(double modelled, double[] edges, Span<double> terms)
    {
        terms[0] = 1;
        terms[1] = Math.Sqrt(modelled);
        terms[2] = modelled;
        for (var band = 0; band < edges.Length - 1; band++)
            terms[PlainTerms + band] = Math.Clamp(modelled, edges[band], edges[band + 1]) - edges[band];
    }

    private static NonNegativeSquares SumsOf(TimedCall[] trips, double[] edges)
    {
        var squares = new NonNegativeSquares(TermCount(edges));
        var terms = new double[TermCount(edges)];
        foreach (var trip in trips)
        {
            WriteTerms(trip.Modelled, edges, terms);
            squares.Add(terms, trip.Recorded - Least(trip.Modelled));
        }
        return squares;
    }

    private static double ValueAt(double modelled, double[] weights, double[] edges)
    {
        Span<double> terms = stackalloc double[weights.Length];
        WriteTerms(modelled, edges, terms);

        var value = Least(modelled);
        for (var term = 0; term < terms.Length; term++)
            value += weights[term] * terms[term];
        return value;
    }

    // Knots crowd towards zero, where the square root bends most.
    private static Curve Drawn(double[] weights, double[] edges)
    {
        var crowded = Enumerable.Range(0, Knots).Select(knot => edges[^1] * knot * knot / (Knots * Knots));
        double[] modelled = [.. crowded.Select(Rounded).Union(edges).Order()];
        return new(modelled, Array.ConvertAll(modelled, minutes => Math.Round(ValueAt(minutes, weights, edges), 7)));
    }

    private static double SquaredError(Curve curve, TimedCall[] trips) =>
        trips.Sum(trip => Math.Pow(trip.Recorded - curve.Expected(trip.Modelled), 2));
}
