namespace SpatialPMedian;

/// <summary>An option or a file can't be used. The message names the cause and the mend.</summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(string message, Exception? cause = null)
        : base(message, cause) { }
}
