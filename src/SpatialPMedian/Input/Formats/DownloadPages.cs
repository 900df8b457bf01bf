using Newtonsoft.Json.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>What servers write in a GeoJSON collection when they send only a page of a layer.</summary>
internal static class DownloadPages
{
    /// <summary>How the collection says that features are missing, as a clause; or null.</summary>
    /// <param name="members">The members of the file's last collection, which may follow earlier pages.</param>
    /// <param name="featureCount">How many features the whole file holds.</param>
    public static string? CutShort(JObject members, int featureCount)
    {
        // ArcGIS writes this at the top or under "properties", depending on the kind of service.
        const string Flag = "exceededTransferLimit";
        var flag = members[Flag] ?? (members["properties"] as JObject)?[Flag];
        if (flag is JValue { Value: true or "true" })
            return $"it says {Flag}: true";

        // WFS 2 and OGC API - Features, and then GeoServer. Either may be "unknown".
        foreach (var name in new[] { "numberMatched", "totalFeatures" })
        {
            if (members[name] is not JValue count || !long.TryParse($"{count.Value}", out var matched))
                continue;
            return matched > featureCount ? $"it holds {featureCount:N0} of {matched:N0} features ({name})" : null;
        }

        if (HasLink(members, "next"))
            return "it links to a next page";
        return HasLink(members, "prev") && IsOnePage(members, featureCount) ? "it links to a previous page" : null;
    }

    private static bool HasLink(JObject members, string relation) =>
        members["links"] is JArray links && links.OfType<JObject>().Any(link => $"{link["rel"]}" == relation);

    private static bool IsOnePage(JObject members, int featureCount) =>
        $"{members["numberReturned"]}" == $"{featureCount}";
}
