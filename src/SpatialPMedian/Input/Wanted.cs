namespace SpatialPMedian.Input;

/// <summary>
/// What a layer is wanted for, which settles the choice where a file has one such layer among others.
/// </summary>
internal enum Wanted
{
    Table,
    Areas,
    Places,
    Lines,
}
