namespace SpatialPMedian.Travel.Matrices;

/// <summary>What was found in reading a matrix.</summary>
/// <param name="Unit">The unit that it was read in.</param>
/// <param name="LongestMinutes">The longest travel that it gives.</param>
/// <param name="HasGaps">True where some site that it lists has no time to some area.</param>
/// <param name="IsCutOff">True where the absent pairs seem to be those past a limit on the router's search.</param>
internal sealed record MatrixFacts(MatrixUnit Unit, double LongestMinutes, bool HasGaps, bool IsCutOff);
