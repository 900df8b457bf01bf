using System.Text;

namespace SpatialPMedian.Service.Web;

/// <summary>A file as a request sent it.</summary>
internal sealed record SentFile(string Name, byte[] Bytes);

/// <summary>A request's files under names of ours: the input's key, a slash, and what is safe of their own.</summary>
internal sealed class InputFiles
{
    private const int MostFiles = 64;
    private const int MostNameBytes = 200;

    public Dictionary<string, byte[]> ByName { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Keeps one input's files, and returns the name of the one to open.</summary>
    public string Keep(string key, List<SentFile> files)
    {
        var names = files.ConvertAll(file => $"{key}/{SafeName(file.Name)}");
        var main = MainOf(names);
        if (main.Count != 1 || ByName.Count + files.Count > MostFiles)
            throw NotOneFile(key);

        foreach (var (name, file) in names.Zip(files))
        {
            if (!ByName.TryAdd(name, file.Bytes))
                throw NotOneFile(key);
        }
        return main[0];
    }

    // Several files under one key are a shapefile or its table with their sidecars, or a text table with GDAL's.
    private static List<string> MainOf(List<string> names)
    {
        if (names.Count == 1)
            return names;

        List<string> EndingIn(string ending) =>
            names.FindAll(name => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

        var shapes = EndingIn(".shp");
        if (shapes.Count > 0)
            return shapes;

        var types = EndingIn(".csvt");
        return types.Count > 0 ? [.. names.Except(types).Except(EndingIn(".prj"))] : EndingIn(".dbf");
    }

    private static string SafeName(string name)
    {
        var lastPart = name.Split('/', '\\')[^1];
        var safe = string.Concat(lastPart.Select(letter => IsSafe(letter) ? letter : '_')).Trim('.', ' ');
        if (safe.Length == 0)
            return "file";

        // The end is kept, since it tells the format.
        return Encoding.UTF8.GetByteCount(safe) > MostNameBytes ? safe[^60..] : safe;
    }

    private static bool IsSafe(char letter) =>
        !char.IsControl(letter) && !char.IsSurrogate(letter) && !"<>:\"|?*".Contains(letter);

    private static BadInputException NotOneFile(string key) =>
        new($"\"{key}\" takes one file, or one shapefile with its .dbf, .shx, .prj and .cpg.");
}
