namespace SpatialPMedian.Commands;

/// <summary>One result of a command.</summary>
/// <param name="Id">The name that programs ask for it by.</param>
/// <param name="Title">One line for people.</param>
/// <param name="MediaType">What kind of file it is.</param>
/// <param name="File">Its name in the folder of results. Null stands for the whole folder, zipped.</param>
internal sealed record CommandOutput(string Id, string Title, string MediaType, string? File)
{
    public static CommandOutput Report { get; } = new("report", "The report", "text/html", "report.html");

    public static CommandOutput Archive { get; } =
        new("archive", "Every file, as the command line writes them", "application/zip", null);

    public static CommandOutput Record(string file, string title) => new("summary", title, "application/json", file);

    public static CommandOutput Layer(string name, string title) =>
        new(name, title, "application/geo+json", $"{name}.geojson");
}
