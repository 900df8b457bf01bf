namespace SpatialPMedian;

/// <summary>What a plan is best at.</summary>
public enum Objective
{
    /// <summary>The least sum of demand x minutes.</summary>
    Median,

    /// <summary>The most demand within the target.</summary>
    Coverage,

    /// <summary>The shortest worst trip.</summary>
    Center,

    /// <summary>The fewest stations that reach all demand within the target.</summary>
    Fewest,
}

/// <summary>How stations are chosen.</summary>
public enum Method
{
    /// <summary>Local search, a bound and a budget of branching.</summary>
    Auto,

    /// <summary>Branches until the plan is proved, or the gap or time limit is reached.</summary>
    Exact,

    /// <summary>One fast descent, with no bound.</summary>
    Swap,

    /// <summary>Dzator and Dzator's repeated reduction heuristic.</summary>
    Rrh,

    /// <summary>Dzator and Dzator's first reduction heuristic.</summary>
    Rh1,

    /// <summary>Dzator and Dzator's second reduction heuristic.</summary>
    Rh2,

    /// <summary>Adds the best site until there are enough.</summary>
    Myopic,

    /// <summary>Maranzana's neighbourhood search.</summary>
    Neighborhood,

    /// <summary>Teitz and Bart's exchange heuristic.</summary>
    Exchange,

    /// <summary>Lagrangian relaxation with plain subgradient steps.</summary>
    Lagrangian,

    /// <summary>Tries every set of sites.</summary>
    Enumerate,
}

/// <summary>What becomes of an area whose demand is blank, marked as no data, or absent from the table.</summary>
public enum MissingDemand
{
    /// <summary>The run is refused.</summary>
    Fail,

    /// <summary>It has no demand, with a warning.</summary>
    Zero,
}

/// <summary>Which areas are linked.</summary>
public enum Contiguity
{
    /// <summary>Those that share a stretch of boundary.</summary>
    Rook,

    /// <summary>Also those that meet at a corner.</summary>
    Queen,
}

/// <summary>What becomes of groups of areas with no link between them.</summary>
public enum Islands
{
    /// <summary>They are joined where their boundaries are closest, with a warning.</summary>
    Bridge,

    /// <summary>Each inhabited group needs its own station.</summary>
    Separate,

    /// <summary>The run is refused.</summary>
    Fail,
}

/// <summary>The unit of a travel matrix. Distances are travelled at the scenario's speed.</summary>
public enum MatrixUnit
{
    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Metres.</summary>
    Metres,

    /// <summary>Kilometres.</summary>
    Km,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Statute miles.</summary>
    Miles,
}

/// <summary>What the rows of a wide travel matrix are. Its columns are the other.</summary>
public enum MatrixRows
{
    /// <summary>Where trips end.</summary>
    Areas,

    /// <summary>Where trips start, as most routers write them.</summary>
    Sites,
}

/// <summary>The unit of the speeds in a layer of roads.</summary>
public enum SpeedUnit
{
    /// <summary>Kilometres an hour.</summary>
    Kmh,

    /// <summary>Miles an hour.</summary>
    Mph,
}

/// <summary>The mark between a number's whole part and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>The format of a plan's layers.</summary>
public enum LayerFormat
{
    /// <summary>A GeoJSON file and a QGIS style for each layer.</summary>
    GeoJson,

    /// <summary>One GeoPackage with the styles inside.</summary>
    Gpkg,
}
