using Microsoft.AspNetCore.StaticFiles;

namespace SpatialPMedian.Service.Web;

internal static class MediaTypes
{
    private static readonly FileExtensionContentTypeProvider ByEnding = new()
    {
        Mappings = { [".geojson"] = "application/geo+json", [".gpkg"] = "application/geopackage+sqlite3" },
    };

    public static string OfFile(string name) =>
        ByEnding.TryGetContentType(name, out var type) ? type : "application/octet-stream";

    public static bool IsJson(string type) => type.EndsWith("json", StringComparison.Ordinal);

    public static bool IsText(string type) => type.StartsWith("text/", StringComparison.Ordinal);
}
