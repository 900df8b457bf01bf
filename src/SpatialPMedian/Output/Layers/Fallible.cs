namespace SpatialPMedian.Output.Layers;

/// <summary>Steps of geometry that the results can do without. No failure of theirs may cost a solved plan.</summary>
internal static class Fallible
{
    /// <summary>
    /// The step's shape, or null if it fails. On shapes that they can't handle, NetTopologySuite's overlays throw
    /// argument, assertion and index errors as well as its own.
    /// </summary>
    public static Geometry? Try(Func<Geometry?> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or OperationCanceledException))
        {
            return null;
        }
    }
}
