using System.Runtime.CompilerServices;

namespace SpatialPMedian.Solvers.Queues.Placing;

/// <summary>
/// Larson's correction: vehicles are not busy independently, for if the nearer ones are, it is likely a busy moment.
/// </summary>
/// <remarks>
/// Take the whole fleet as one Erlang loss system, and let A(z) be the chance that z named vehicles are all busy. A
/// station of n vehicles has one free with the chance 1 - A(n); but behind z busy ones, with 1 - A(z + n) / A(z). The
/// factor is the ratio of the two. Counting z in vehicles, not stations, is Budge's extension.
/// </remarks>
internal sealed class Correction(int vehicleCount)
{
    // Keeps a reciprocal finite.
    private const double Least = 1e-150;

    private readonly double[] allBusyOf = new double[vehicleCount + 1];
    private readonly double[] named = new double[vehicleCount + 1];
    private readonly double[] overNamed = new double[vehicleCount + 1];
    private readonly double[] overAnyFree = new double[vehicleCount + 1];

    /// <summary>The chance that the whole fleet is busy.</summary>
    public double AllBusy => allBusyOf[vehicleCount];

    public void SetLoad(double load)
    {
        allBusyOf[0] = 1;
        for (var count = 1; count <= vehicleCount; count++)
            allBusyOf[count] = Erlang.WithOneMore(allBusyOf[count - 1], count, load);

        // A(z) = B(N) / B(N - z), in steps that don't underflow as B itself does.
        named[0] = 1;
        overNamed[0] = 1;
        for (var z = 1; z <= vehicleCount; z++)
        {
            var others = vehicleCount - z;
            named[z] = named[z - 1] * load / (others + 1 + load * allBusyOf[others]);
            overNamed[z] = 1 / Math.Max(named[z], Least);
            overAnyFree[z] = 1 / Math.Max(1 - named[z], Least);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Factor(int busyAhead, int vehicles) =>
        (1 - named[busyAhead + vehicles] * overNamed[busyAhead]) * overAnyFree[vehicles];
}
