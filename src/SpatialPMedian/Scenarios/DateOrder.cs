namespace SpatialPMedian;

/// <summary>Which comes first in a date such as 03/04/2024.</summary>
public enum DateOrder
{
    /// <summary>The day: it is 3 April.</summary>
    Dmy,

    /// <summary>The month: it is 4 March.</summary>
    Mdy,
}
