namespace SpatialPMedian.Running;

/// <summary>Running out of memory, which is no fault in the program and needs no stack trace.</summary>
internal static class Memory
{
    /// <summary>Whether that is behind a failure, however libraries have wrapped it.</summary>
    public static bool RanOut(Exception? failure) =>
        failure switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException many => many.InnerExceptions.Any(RanOut),
            _ => RanOut(failure.InnerException),
        };

    public static string Advice()
    {
        var megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1e6;
        return $"The run ran out of memory; it may use at most {megabytes:N0} MB here. Close other programs, or make "
            + "the job smaller: part of the region with --where, fewer sites with --candidates, or fewer --threads.";
    }
}
