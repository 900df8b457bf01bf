using Hangfire.Server;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Working;

/// <summary>
/// While the database is away no worker can renew its leases, so after a long outage every running job looks
/// abandoned, and Hangfire would start it again. This holds a process back until the living have had time to renew.
/// </summary>
internal sealed class OutageWatch(Database database) : IBackgroundProcess
{
    private const long LongOutageMilliseconds = PostgresDatabase.LeaseSeconds * 1000 / 2;
    private const long GraceMilliseconds = 8000;

    private long lastHeard = Environment.TickCount64;
    private long graceEnds;

    /// <summary>True unless a long outage is going on, or has only just ended.</summary>
    public bool AreLeasesTrue => !IsLongSilent && Environment.TickCount64 >= Volatile.Read(ref graceEnds);

    private bool IsLongSilent => Environment.TickCount64 - Volatile.Read(ref lastHeard) > LongOutageMilliseconds;

    public void Execute(BackgroundProcessContext context)
    {
        database.Run(sql => sql.Execute("SELECT 1"));
        if (IsLongSilent)
            Volatile.Write(ref graceEnds, Environment.TickCount64 + GraceMilliseconds);

        Volatile.Write(ref lastHeard, Environment.TickCount64);
        context.Wait(TimeSpan.FromSeconds(1));
    }
}
