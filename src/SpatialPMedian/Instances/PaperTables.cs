using SpatialPMedian.Solvers;

namespace SpatialPMedian.Instances;

/// <summary>
/// What Dzator and Dzator print, to be set beside what we measure. Figures are per cent above the optimum.
/// </summary>
internal static class PaperTables
{
    /// <summary>The five-node example of section 4.</summary>
    public static double[][] Example { get; } =
    [
        [0, 82, 37, 51, 100],
        [67, 0, 78, 93, 97],
        [74, 18, 0, 20, 49],
        [20, 87, 27, 0, 66],
        [62, 37, 51, 87, 0],
    ];

    public static Algorithm[] Table2Methods { get; } = [Algorithm.Rh1, Algorithm.Rh2, Algorithm.Rrh];

    /// <summary>The columns of Tables 3 and 5.</summary>
    public static Algorithm[] ComparedMethods { get; } =
    [Algorithm.Myopic, Algorithm.Exchange, Algorithm.Neighborhood, Algorithm.Rrh];

    /// <summary>For 10 to 50 nodes.</summary>
    public static double[][] Table2 { get; } =
    [
        [2.22, 0.79, 0.32],
        [4.87, 1.96, 0.72],
        [4.38, 1.65, 0.66],
        [4.60, 2.27, 0.87],
        [3.04, 1.00, 0.49],
    ];

    /// <summary>For 10 to 50 nodes, and within each for 2 to 5 stations.</summary>
    public static double[][] Table3 { get; } =
    [
        [1.47, 0.47, 1.33, 0.08],
        [3.22, 0.30, 3.01, 0.26],
        [4.20, 1.34, 4.11, 0.59],
        [1.74, 0, 1.74, 0.35],
        [0.63, 0.16, 0.63, 0],
        [2.15, 1.32, 2.15, 0.49],
        [4.31, 1.37, 4.31, 1.14],
        [4.77, 1.36, 4.77, 1.28],
        [0.77, 0.01, 0.77, 0],
        [2.63, 1.10, 2.63, 0.40],
        [3.53, 1.07, 3.26, 1.06],
        [4.12, 0.81, 4.12, 1.21],
        [0.92, 0.32, 0.92, 0.28],
        [1.68, 1.43, 1.68, 0.44],
        [2.52, 1.83, 2.52, 1.41],
        [2.55, 1.36, 2.55, 1.38],
        [0.63, 0.37, 0.63, 0.08],
        [1.86, 0.47, 1.86, 0.47],
        [1.65, 0.80, 1.65, 0.50],
        [2.98, 0.82, 2.98, 0.91],
    ];

    /// <summary>For 10 to 50 nodes, with its columns in the order of the others.</summary>
    public static double[][] Table4 { get; } =
    [
        [2.65, 0.52, 2.55, 0.32],
        [2.96, 1.05, 2.96, 0.72],
        [2.76, 0.74, 2.69, 0.66],
        [1.91, 1.23, 1.91, 0.87],
        [1.78, 0.61, 1.78, 0.49],
    ];

    /// <summary>Swain's 55 nodes, for 1 to 10 stations.</summary>
    public static double[][] Table5 { get; } =
    [
        [0, 0, 0, 0],
        [0, 0, 0, 0],
        [0, 0, 0, 2.3],
        [4.0, 0, 0, 0],
        [3.5, 0, 3.5, 0],
        [5.3, 2.4, 5.3, 2.4],
        [6.9, 0, 3.1, 0],
        [7.7, 1.4, 0.2, 0],
        [7.0, 0.4, 0.6, 0],
        [6.3, 0, 0.7, 0],
    ];

    /// <summary>Table 1: a method's stations and value on the example.</summary>
    public static (string Stations, int Value) Table1(Algorithm method, int stationCount)
    {
        if (method is Algorithm.Myopic or Algorithm.Neighborhood)
            return stationCount == 2 ? ("2 3", 101) : ("1 2 3", 57);
        return stationCount == 2 ? ("1 2", 75) : ("1 2 5", 38);
    }
}
