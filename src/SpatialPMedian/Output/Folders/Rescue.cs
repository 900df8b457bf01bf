namespace SpatialPMedian.Output.Folders;

/// <summary>
/// Keeps results that can't replace the earlier ones, as on Windows while Excel or QGIS has one of those open.
/// The run still fails, or a script would go on to read the earlier results as if they were new.
/// </summary>
internal static class Rescue
{
    private const string Name = "new-results";

    /// <summary>Writes into the folder, or failing that into a new one inside it.</summary>
    /// <param name="folder">Where the results should go.</param>
    /// <param name="writeInto">Writes them into a folder by <see cref="OutputFolder.Write"/>.</param>
    public static string Write(string folder, Func<string, string> writeInto)
    {
        try
        {
            return writeInto(folder);
        }
        catch (BadInputException refusal) when (refusal.InnerException is HeldFileException held)
        {
            var spare = UnusedFolderIn(folder);
            writeInto(spare);
            throw SavedElsewhere(folder, spare, held);
        }
    }

    private static string UnusedFolderIn(string folder)
    {
        var path = Path.Combine(folder, Name);
        for (var number = 2; Path.Exists(path); number++)
            path = Path.Combine(folder, $"{Name}-{number}");
        return path;
    }

    private static BadInputException SavedElsewhere(string folder, string spare, HeldFileException held) =>
        new(
            $"{held.Message} So {folder} still holds the earlier results, and the new ones are saved in {spare}. "
                + "Use them from there, or close the file and run again.",
            held
        );
}

/// <summary>An earlier result can't be read, moved or replaced.</summary>
internal sealed class HeldFileException(string path, Exception cause)
    : IOException($"{path} is open in another program, or is read-only.", cause)
{
    /// <summary>Does something to an earlier result, naming it in any failure, which Windows does not.</summary>
    public static void Guard(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new HeldFileException(path, failure);
        }
    }
}
