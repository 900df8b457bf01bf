using SpatialPMedian.Input;

namespace SpatialPMedian.Doubts;

/// <summary>
/// A download that was saved in another format no longer says that it was cut short, but its size hints.
/// </summary>
internal static class RoundRowCount
{
    private static readonly int[] UsualPageSizes = [1000, 2000];

    public static void Check(Layer layer, Run run)
    {
        if (layer.CutShort is not null || !UsualPageSizes.Contains(layer.Unfiltered.Count))
            return;

        run.Notes.Add(
            $"{layer.Source.Name} has exactly {layer.Unfiltered.Count:N0} rows, which is where many map servers stop. "
                + "If it was downloaded, check that it is whole."
        );
    }
}
