namespace SpatialPMedian.Input;

/// <summary>
/// The most that one input may hold. Each is above what a national census needs; docs/inputs.md lists them.
/// </summary>
internal static class Limits
{
    public const long FileBytes = 2_000_000_000;
    public const long UnpackedBytes = 2_000_000_000;
    public const int ArchiveEntries = 10_000;
    public const int Features = 2_000_000;
    public const int TableRows = 20_000_000;
    public const long Cells = 200_000_000;
    public const long Vertices = 100_000_000;
    public const int Fields = 20_000;
    public const int Nesting = 64;

    public static void Check(long count, long limit, string what, string file)
    {
        if (count > limit)
            throw Passed(limit, what, file);
    }

    private static BadInputException Passed(long limit, string what, string file) =>
        new(
            $"{file} is past the limit of {limit:N0} {what}. "
                + "Cut it down to the region and fields that you need, or simplify it, in a GIS."
        );
}
