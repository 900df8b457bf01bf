namespace SpatialPMedian.Solvers.Search;
internal static class Tune
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } s ? double.Parse(s) : value;
    public static readonly bool On = Get("TRACE", 0) > 0;
    private static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();
    public static void Log(string s) { if (On) Console.Error.WriteLine($"{Clock.Elapsed.TotalSeconds:F3} {s}"); }
}
