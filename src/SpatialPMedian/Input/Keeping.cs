namespace SpatialPMedian.Input;

/// <summary>How a layer's rows are held in memory.</summary>
internal enum Keeping
{
    /// <summary>As objects, at some 50 bytes a cell.</summary>
    Everything,

    /// <summary>
    /// As bytes, about as many as in a text file. A feature is made afresh each time that it is asked for, so walk the
    /// rows as seldom as you can and keep few of them.
    /// </summary>
    Packed,

    /// <summary>
    /// Packed, and only the expected fields, those of the filter and the positions. Others read as null.
    /// </summary>
    ExpectedOnly,
}
