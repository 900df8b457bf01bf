namespace SpatialPMedian.Solvers.Search;

/// <summary>A problem with "each point has one station" replaced by a price for each point.</summary>
internal interface IRelaxation
{
    /// <summary>Prices below these can't help.</summary>
    double[] Floors { get; }

    /// <summary>The bound holds only for prices up to these.</summary>
    double[] Caps { get; }

    int SiteCount { get; }

    /// <summary>The sites open in the last relaxed plan.</summary>
    ArraySegment<int> Stations { get; }

    /// <summary>Its subgradient: one, less the number of stations that serve each point.</summary>
    double[] Shortfalls { get; }

    /// <summary>List entries read so far: the measure of effort.</summary>
    long Work { get; }

    /// <summary>Solves the relaxed problem at whole prices, and returns its value.</summary>
    double BoundAt(double[] prices);
}
