using System.Globalization;

namespace SpatialPMedian.Running;

/// <summary>
/// Numbers in files and messages must not follow the caller's locale. The setting flows to worker threads.
/// </summary>
internal static class InvariantCulture
{
    public static T Run<T>(Func<T> work)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
