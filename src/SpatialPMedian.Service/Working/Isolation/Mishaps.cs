using System.Runtime.ExceptionServices;
using Microsoft.Data.Sqlite;

namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>
/// Notes a lack of memory or a fault of the disk as it is thrown. On its way up, a reader or a writer may turn it into
/// advice about the user's files, and on a server that advice would be wrong.
/// </summary>
internal sealed class Mishaps : IDisposable
{
    private const int SqliteOutOfMemory = 7;
    private const int SqliteDiskFault = 10;
    private const int SqliteDiskFull = 13;

    /// <summary>
    /// On Unix: EIO, ENFILE, EMFILE, ENOSPC, EROFS, and EDQUOT of macOS and of Linux. On Windows: a disk that is
    /// write-protected, full (in two ways) or faulty, and a spent quota.
    /// </summary>
    private static readonly uint[] DiskFaults = OperatingSystem.IsWindows()
        ? [0x80070013, 0x80070027, 0x80070070, 0x8007045D, 0x8007050F]
        : [5, 23, 24, 28, 30, 69, 122];

    public Mishaps() => AppDomain.CurrentDomain.FirstChanceException += Note;

    public bool LackedMemory { get; private set; }

    public Exception? DiskFault { get; private set; }

    public void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= Note;

    public void Note(Exception failure)
    {
        if (failure is OutOfMemoryException or SqliteException { SqliteErrorCode: SqliteOutOfMemory })
            LackedMemory = true;
        else if (IsDiskFault(failure))
            DiskFault ??= failure;
    }

    private void Note(object? sender, FirstChanceExceptionEventArgs thrown) => Note(thrown.Exception);

    private static bool IsDiskFault(Exception failure) =>
        failure switch
        {
            IOException => Array.IndexOf(DiskFaults, (uint)failure.HResult) >= 0,
            SqliteException sqlite => sqlite.SqliteErrorCode is SqliteDiskFault or SqliteDiskFull,
            // This is how .NET reports a file past the system's limit of size (EFBIG).
            ArgumentOutOfRangeException range => range.Message.Contains("too large for the file system"),
            _ => failure is UnauthorizedAccessException,
        };
}
