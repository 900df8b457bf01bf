namespace SpatialPMedian.Input.Positions;

/// <summary>One way in which a table's rows may give their places: a pair of columns, or a single one.</summary>
internal interface IPositionColumns
{
    IReadOnlyList<int> Fields { get; }

    /// <summary>What most of the first rows hold.</summary>
    Dimension Dimension { get; }

    /// <summary>False for names that say whose position it is, of which a table may have several.</summary>
    bool HasUsualName { get; }

    /// <summary>True where the names or the first rows show longitude and latitude.</summary>
    bool LooksLikeDegrees { get; }

    /// <summary>True where the cells are no plain numbers, and so could be mistaken for ids or names.</summary>
    bool IsText { get; }

    /// <summary>A row's position, for comparing the ways. It never fails, and 0, 0 is none.</summary>
    Coordinate? RoughPosition(Feature row);

    /// <summary>Reads every row, refusing a cell that makes no sense unless the source forgives it.</summary>
    Placing Read();
}
