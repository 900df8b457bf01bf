namespace SpatialPMedian.Output;

/// <summary>The templates, style sheets and scripts that are built into the library, by their file names.</summary>
internal static class Embedded
{
    /// <summary>With the same line endings however the source was checked out.</summary>
    public static string Text(string fileName)
    {
        var stream = typeof(Embedded).Assembly.GetManifestResourceStream(fileName);
        using var reader = new StreamReader(
            stream ?? throw new InvalidOperationException($"No {fileName} is built in.")
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
