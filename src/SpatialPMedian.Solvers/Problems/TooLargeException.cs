namespace SpatialPMedian.Solvers.Problems;

/// <summary>A method refuses a problem that it could not finish, before it starts.</summary>
internal sealed class TooLargeException(string message) : Exception(message);
