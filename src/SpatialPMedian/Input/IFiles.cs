namespace SpatialPMedian.Input;

/// <summary>A file and those that lie beside it: in a folder, or in an archive.</summary>
internal interface IFiles
{
    /// <summary>The files that may hold layers.</summary>
    IReadOnlyList<string> Names { get; }

    Content Open(string name);

    /// <summary>The file with the same name but for its ending, in any letter case, or null.</summary>
    string? Sidecar(string name, string extension);
}
