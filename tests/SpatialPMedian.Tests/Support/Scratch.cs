namespace SpatialPMedian.Tests.Support;

/// <summary>
/// Temporary folders, in memory where Linux has room for them. The product flushes each result to its disk, and on a
/// real one that takes longer than a small plan does.
/// </summary>
public static class Scratch
{
    private const string InMemory = "/dev/shm";
    private const long LeastFreeBytes = 2_000_000_000;

    private static readonly string Root = IsMemoryFit() ? InMemory : Path.GetTempPath();

    public static string NewFolder(string prefix) =>
        Directory.CreateDirectory(Path.Combine(Root, prefix + Path.GetRandomFileName().Replace(".", ""))).FullName;

    // Some tests run a script that they have written.
    private static bool IsMemoryFit() =>
        OperatingSystem.IsLinux()
        && Directory.Exists(InMemory)
        && new DriveInfo(InMemory).AvailableFreeSpace >= LeastFreeBytes
        && !File.ReadLines("/proc/mounts").Any(mount => mount.Contains($" {InMemory} ") && mount.Contains("noexec"));
}
