using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Input;

/// <summary>An input file in the part it plays, so that a message can name the option that mends it.</summary>
/// <param name="File">The file and how to read it.</param>
/// <param name="Role">The option that named it, such as existing.</param>
internal sealed record Source(InputFile File, string Role)
{
    /// <summary>Columns that the run will ask for. They help to find a table's header.</summary>
    public IReadOnlyList<string?> Expected { get; init; } = [];

    /// <summary>From a layer's first rows, the fields to keep besides, as the run may yet choose them.</summary>
    public Func<Layer, IEnumerable<int>>? AlsoWanted { get; init; }

    public Keeping Keeping { get; init; }

    /// <summary>True for records so many that a row whose position makes no sense is taken to have none.</summary>
    public bool ForgivesBadPositions { get; init; }

    public string Name => Path.GetFileName(File.Path);

    /// <summary>The option for one aspect of reading this file, such as --existing-crs.</summary>
    public string Option(string aspect) => "--" + Options.NameFor(Role, aspect);

    /// <summary>Rows that are made from others: all at once, or each when it is wanted if those are packed.</summary>
    public IReadOnlyList<Feature> Hold(int count, Func<int, Feature> rowAt)
    {
        var rows = new LazyList<Feature>(count, rowAt);
        return Keeping == Keeping.Everything ? rows.ToList() : rows;
    }
}
