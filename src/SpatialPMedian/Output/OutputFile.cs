namespace SpatialPMedian.Output;

/// <summary>A result, and how to write it to a path.</summary>
internal sealed record OutputFile(string Name, Action<string> WriteTo)
{
    private const int BufferBytes = 1 << 16;

    public static OutputFile Streamed(string name, Action<Stream> write)
    {
        void WriteTo(string path)
        {
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
            write(stream);
        }

        return new(name, WriteTo);
    }

    public static OutputFile Text(string name, Func<string> text) => new(name, path => File.WriteAllText(path, text()));
}
