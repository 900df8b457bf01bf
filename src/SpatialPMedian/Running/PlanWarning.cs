namespace SpatialPMedian;

/// <summary>Something about the inputs that the reader of a plan should know.</summary>
public sealed class PlanWarning
{
    internal PlanWarning(string code, string message)
    {
        Code = code;
        Message = message;
    }

    /// <summary>The kind of warning, such as <c>islands</c>. Codes never change.</summary>
    public string Code { get; }

    /// <summary>What was found and what was done about it, for people.</summary>
    public string Message { get; }
}
