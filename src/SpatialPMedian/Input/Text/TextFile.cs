using System.Text;

namespace SpatialPMedian.Input.Text;

/// <summary>A text file whose encoding is settled.</summary>
internal sealed record TextFile(Content Content, Encoding Encoding)
{
    private const int PieceLength = 1 << 15;

    public static TextFile Of(Content content, Source source, Run run, Encoding? declared = null) =>
        new(content, TextDecoding.EncodingOf(content, declared, source, run));

    public TextReader Open()
    {
        var reader = new StreamReader(Content.Open(), Encoding, detectEncodingFromByteOrderMarks: false, PieceLength);

        // Each program that saves a file may add a byte-order mark of its own.
        while (reader.Peek() == '\uFEFF')
            reader.Read();
        return reader;
    }

    public string First(int length)
    {
        using var reader = Open();
        var characters = new char[Math.Min(length, Content.Length)];
        return new(characters, 0, reader.ReadBlock(characters));
    }

    /// <summary>All the text, a piece at a time. Each piece is overwritten by the next.</summary>
    public IEnumerable<ReadOnlyMemory<char>> Pieces()
    {
        using var reader = Open();
        var buffer = new char[PieceLength];
        for (var count = reader.ReadBlock(buffer); count > 0; count = reader.ReadBlock(buffer))
            yield return buffer.AsMemory(0, count);
    }

    /// <summary>How often each text occurs. The last characters of a piece are searched again with the next.</summary>
    public long[] Count(params string[] texts)
    {
        var counts = new long[texts.Length];
        var longest = texts.Max(text => text.Length);
        var before = "";
        foreach (var piece in Pieces())
        {
            var opening = piece.Span[..Math.Min(piece.Length, longest)];
            var seam = string.Concat(before, opening).AsSpan();
            foreach (var (k, text) in texts.Index())
            {
                var acrossSeam = seam.Count(text) - before.AsSpan().Count(text) - opening.Count(text);
                counts[k] += piece.Span.Count(text) + acrossSeam;
            }
            before = piece[Math.Max(0, piece.Length - longest)..].ToString();
        }
        return counts;
    }
}
