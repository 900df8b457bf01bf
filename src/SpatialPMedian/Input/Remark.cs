namespace SpatialPMedian.Input;

/// <summary>A choice that was made in reading a layer, for each run that uses the layer to pass on.</summary>
/// <param name="Message">For people.</param>
/// <param name="WarningCode">Null for a note, which is no cause for doubt.</param>
internal sealed record Remark(string Message, string? WarningCode = null)
{
    public void Tell(Run run)
    {
        if (WarningCode is not null)
            run.Warn(WarningCode, Message);
        else if (!run.Notes.Contains(Message))
            run.Notes.Add(Message);
    }
}
