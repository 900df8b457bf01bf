namespace SpatialPMedian.Projections;

/// <summary>A Helmert shift to WGS 84, and where it holds.</summary>
/// <param name="Area">Where it is meant to be used.</param>
/// <param name="AccuracyMetres">As EPSG states it.</param>
/// <param name="Parameters">
/// In the position-vector convention: three translations in metres, three rotations in arc seconds, and a scale in
/// parts per million.
/// </param>
internal sealed record DatumShift(AreaOfUse Area, double AccuracyMetres, double[] Parameters)
{
    public bool IsNothing => Array.TrueForAll(Parameters, parameter => parameter == 0);

    public bool IsSlight => Array.TrueForAll(Parameters[..3], metres => Math.Abs(metres) < 3);

    /// <summary>Parameters that are left off the end are zero.</summary>
    public static DatumShift Everywhere(double[] parameters) =>
        new(AreaOfUse.World, 0, [.. parameters.Concat(new double[7]).Take(7)]);
}
