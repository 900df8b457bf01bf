namespace SpatialPMedian.Input;

/// <summary>
/// A file's bytes, which can be read from the start any number of times. A small file is held in memory. A large one is
/// opened or unpacked afresh for each reading, so that its size need not be the size of the run.
/// </summary>
internal sealed class Content
{
    private const int MostHeldBytes = 32 << 20;
    private const int HeadBytes = 4096;

    private readonly Func<Stream> open;
    private readonly byte[]? held;

    public Content(long length, Func<Stream> open)
    {
        this.open = open;
        Length = length;
        held = length <= MostHeldBytes ? ReadAll() : null;
        Head = First(Math.Min(length, HeadBytes));
    }

    public long Length { get; }

    /// <summary>Enough of the start to tell the format by.</summary>
    public byte[] Head { get; }

    /// <summary>Where these very bytes lie on disk, or null if they were unpacked.</summary>
    public string? Path { get; init; }

    public Stream Open() => held is null ? open() : new MemoryStream(held, writable: false);

    public byte[] ReadAll() => held ?? First(Length);

    /// <summary>All the bytes, a piece at a time. Each piece is overwritten by the next.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Pieces() => PiecesOf(Open);

    public static IEnumerable<ReadOnlyMemory<byte>> PiecesOf(Func<Stream> open)
    {
        using var stream = open();
        var buffer = new byte[1 << 16];
        while (true)
        {
            var count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (count == 0)
                yield break;
            yield return buffer.AsMemory(0, count);
        }
    }

    private byte[] First(long count)
    {
        using var stream = Open();
        var bytes = GC.AllocateUninitializedArray<byte>((int)count);
        stream.ReadExactly(bytes);
        return bytes;
    }
}
