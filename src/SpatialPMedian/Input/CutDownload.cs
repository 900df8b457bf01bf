namespace SpatialPMedian.Input;

/// <summary>
/// A file that says it is only part of its layer. Unlike the other doubts, this one is raised as the file is read: it
/// holds for any input, and is often why the reading then fails.
/// </summary>
internal static class CutDownload
{
    public static void Check(Layer layer, Run run)
    {
        if (layer.CutShort is not { } sign)
            return;

        run.Warn(
            "cut-short",
            $"{layer.Source.Name} seems to be only part of the data: {sign}. "
                + "Get all of it, for example from the publisher's download of the whole file."
        );
    }
}
