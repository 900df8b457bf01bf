namespace SpatialPMedian.Response.Fitting;

/// <summary>
/// Least squares in which no weight may be below zero, by Lawson and Hanson's active sets: free the weight that would
/// gain most, solve for the free ones, and step back to the bound if one would turn negative. Only sums of products are
/// kept, so rows cost no memory.
/// </summary>
internal sealed class NonNegativeSquares(int termCount)
{
    private readonly double[,] products = new double[termCount, termCount];
    private readonly double[] targets = new double[termCount];

    public void Add(ReadOnlySpan<double> terms, double value)
    {
        for (var row = 0; row < terms.Length; row++)
        {
            targets[row] += terms[row] * value;
            for (var column = 0; column <= row; column++)
                products[row, column] += terms[row] * terms[column];
        }
    }

    /// <summary>The best weights for the first so many terms. The others' are zero.</summary>
    public double[] Solve(int usedCount)
    {
        var weights = new double[termCount];
        var free = new List<int>();
        for (var round = 0; round < 5 * usedCount; round++)
        {
            if (MostUseful(weights, free, usedCount) is not { } term)
                break;

            free.Add(term);
            while (!StepTowards(SolveFor(free), weights, free))
                free.RemoveAll(other => weights[other] <= 0);
        }
        return weights;
    }

    private double Product(int one, int other) => products[Math.Max(one, other), Math.Min(one, other)];

    private int? MostUseful(double[] weights, List<int> free, int usedCount)
    {
        int? best = null;
        var bestGain = 0.0;
        foreach (var term in Enumerable.Range(0, usedCount).Except(free))
        {
            var slope = targets[term] - free.Sum(other => Product(term, other) * weights[other]);
            var gain = slope * slope / Product(term, term);
            if (slope > 1e-9 * Math.Abs(targets[term]) && gain > bestGain)
            {
                best = term;
                bestGain = gain;
            }
        }
        return best;
    }

    /// <summary>
    /// Moves the weights as far towards a goal as keeps them all from going negative. True if it is reached.
    /// </summary>
    private static bool StepTowards(double[] goal, double[] weights, List<int> free)
    {
        var step = 1.0;
        int? blocking = null;
        foreach (var term in free.Where(term => goal[term] < 0))
        {
            var room = weights[term] / (weights[term] - goal[term]);
            if (room < step)
            {
                step = room;
                blocking = term;
            }
        }

        foreach (var term in free)
            weights[term] = term == blocking ? 0 : Math.Max(0, weights[term] + step * (goal[term] - weights[term]));
        return blocking is null;
    }

    // Gauss-Jordan elimination. The products are symmetric and positive, so no rows need swapping.
    private double[] SolveFor(List<int> free)
    {
        var rows = free.ConvertAll(term => free.Select(other => Product(term, other)).Append(targets[term]).ToArray());
        var isIndependent = new bool[free.Count];
        for (var pivot = 0; pivot < free.Count; pivot++)
        {
            isIndependent[pivot] = rows[pivot][pivot] > 1e-12 * Product(free[pivot], free[pivot]);
            if (isIndependent[pivot])
                Eliminate(rows, pivot);
        }

        var solution = new double[termCount];
        for (var row = 0; row < free.Count; row++)
            solution[free[row]] = isIndependent[row] ? rows[row][^1] / rows[row][row] : 0;
        return solution;
    }

    private static void Eliminate(List<double[]> rows, int pivot)
    {
        foreach (var row in rows.Where(row => row != rows[pivot]))
        {
            var factor = row[pivot] / rows[pivot][pivot];
            for (var column = 0; column < row.Length; column++)
                row[column] -= factor * rows[pivot][column];
        }
    }
}
