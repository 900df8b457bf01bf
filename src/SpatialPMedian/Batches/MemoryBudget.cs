namespace SpatialPMedian.Batches;

/// <summary>Lets jobs start only while their estimated needs fit. One that needs more than all runs alone.</summary>
internal sealed class MemoryBudget(long bytes)
{
    private const long BaseBytes = 30_000_000;
    private const long MostListBytes = 2_500_000_000;
    private const int PackingRatio = 5;
    private static readonly string[] PackedEndings = [".zip", ".kmz", ".gz", ".pbf", ".xlsx"];

    private readonly object gate = new();
    private long reserved;

    /// <summary>
    /// A job's peak memory, from the size of its files. Parsed geometry takes about 25 times its bytes, and the lists
    /// of a search up to 2.5 GB, which a file of 10 MB can reach.
    /// </summary>
    public static long Estimate(BatchJob job, Scenario scenario)
    {
        var inputBytes = JobFiles.NamedBy(scenario).SelectMany(JobFiles.WithSidecars).Sum(UnpackedBytes);
        if (job.Part is { } part)
            inputBytes = inputBytes * part.Rows.Features.Count / part.Rows.Unfiltered.Count;

        var areaCount = inputBytes / 200;
        return BaseBytes + 25 * inputBytes + Math.Min(MostListBytes, areaCount * areaCount);
    }

    /// <summary>Waits until there is room for the work, and does it.</summary>
    public void Spend(long need, Action work, CancellationToken cancellation)
    {
        lock (gate)
        {
            while (reserved > 0 && reserved + need > bytes)
            {
                Monitor.Wait(gate, 100);
                cancellation.ThrowIfCancellationRequested();
            }
            reserved += need;
        }

        try
        {
            work();
        }
        finally
        {
            lock (gate)
            {
                reserved -= need;
                Monitor.PulseAll(gate);
            }
        }
    }

    private static long UnpackedBytes(string file)
    {
        if (!File.Exists(file))
            return 0;

        var length = new FileInfo(file).Length;
        return JobFiles.EndsInAny(file, PackedEndings) ? length * PackingRatio : length;
    }
}
