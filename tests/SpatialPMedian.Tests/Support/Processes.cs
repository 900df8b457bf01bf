namespace SpatialPMedian.Tests.Support;

/// <summary>Signals for a test's own processes, and what Linux tells of them. Elsewhere none is found.</summary>
public static class Processes
{
    public static void Signal(string name, params int[] ids) => TrySignal(name, ids).Succeeded();

    /// <summary>Returns once every thread stands still. A signal alone only asks for that.</summary>
    public static void Freeze(int id)
    {
        Signal("STOP", id);
        bool IsStill(int thread) => HasEnded(thread) || StateOf(thread) == "T";
        Shell.Until(() => IdsIn($"/proc/{id}/task").All(IsStill), $"process {id} to stand still");
    }

    /// <summary>It does no harm to one that runs, or has ended.</summary>
    public static void Thaw(int id) => TrySignal("CONT", [id]);

    public static List<int> ChildrenOf(int parent) => [.. IdsIn("/proc").Where(id => StatusOf(id)?[1] == $"{parent}")];

    public static bool HasEnded(int id) => StateOf(id) is null or "Z" or "X";

    private static Ran TrySignal(string name, int[] ids) =>
        Shell.Run("sh", ["-c", $"kill -s {name} {string.Join(' ', ids)}"]);

    private static IEnumerable<int> IdsIn(string folder)
    {
        var names = Directory.Exists(folder) ? Directory.GetDirectories(folder).Select(Path.GetFileName) : [];
        return names.Where(name => name.All(char.IsAsciiDigit)).Select(int.Parse);
    }

    private static string StateOf(int id) => StatusOf(id)?[0];

    /// <summary>A process's state, its parent's id and so on; null once it is gone.</summary>
    private static string[] StatusOf(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return null;
        }
    }
}
