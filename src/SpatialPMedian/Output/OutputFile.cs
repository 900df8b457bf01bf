namespace SpatialPMedian.Output;

/// <summary>A result, and how to write it to a path.</summary>
internal sealed record OutputFile(string Name, Action<string> WriteTo)
{
    public static OutputFile Streamed(string name, Action<Stream> write) => new(name, path =>
        {
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
            write(stream);
        });

    public static OutputFile Text(string name, Func<string> text) => new(name, path => File.WriteAllText(path, text()));
}
