using Microsoft.Extensions.Logging;
using SpatialPMedian.Service.Working.Isolation;

namespace SpatialPMedian.Service.Working;

/// <summary>
/// Keeps a worker from taking jobs while its machine is at fault, since one that fails fast would take the most. It
/// rests longer after each fault in a row, and then works again only if it can write to its temporary disk.
/// </summary>
internal sealed class SickLeave(ILogger<SickLeave> logger)
{
    private const int FirstRestSeconds = 5;
    private const int LongestRestSeconds = 40;
    private const int TrialBytes = 100_000;

    private readonly Lock gate = new();
    private int restSeconds;
    private long restsUntil;
    private bool needsTrial = true;

    public void Begin(string cause)
    {
        lock (gate)
        {
            // Several threads may meet one fault.
            if (Environment.TickCount64 < restsUntil)
                return;

            restSeconds = Math.Clamp(2 * restSeconds, FirstRestSeconds, LongestRestSeconds);
            restsUntil = Environment.TickCount64 + 1000L * restSeconds;
            needsTrial = true;
            logger.Resting(restSeconds, Path.GetTempPath(), cause);
        }
    }

    /// <summary>A job has run to its own end here.</summary>
    public void NoteHealth()
    {
        lock (gate)
            restSeconds = 0;
    }

    public bool MayWork()
    {
        lock (gate)
        {
            if (Environment.TickCount64 < restsUntil)
                return false;
            if (needsTrial)
                TryTheDisk();

            return !needsTrial;
        }
    }

    private void TryTheDisk()
    {
        try
        {
            using var folder = new WorkFolder();
            File.WriteAllBytes(WorkFolder.InputsIn(folder.Root), new byte[TrialBytes]);
            needsTrial = false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Begin(failure.Message);
        }
    }
}
