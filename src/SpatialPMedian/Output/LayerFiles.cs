using SpatialPMedian.Output.Layers;
using SpatialPMedian.Output.Styles;

namespace SpatialPMedian.Output;

/// <summary>A layer, and how QGIS should draw it. The style is worked out only when it is written.</summary>
internal sealed record StyledLayer(MapLayer Layer, Func<Style> Style);

/// <summary>Turns any command's layers into its files.</summary>
internal static class LayerFiles
{
    /// <summary>One GeoPackage of that name, or else GeoJSON with a .qml beside each layer.</summary>
    public static IEnumerable<OutputFile> Of(
        IReadOnlyList<StyledLayer> layers,
        LayerFormat format,
        string packageName,
        Run run
    )
    {
        if (format != LayerFormat.Gpkg)
            return layers.SelectMany(layer => GeoJson(layer, run));

        void WritePackage(string path)
        {
            using var package = new GeoPackageWriter(path, run.Cancellation);
            foreach (var (layer, style) in layers)
                package.Add(layer, style().Qml());
            package.Finish();
        }

        return [new OutputFile(packageName, WritePackage)];
    }

    public static OutputFile[] GeoJson(StyledLayer styled, Run run)
    {
        var (layer, style) = styled;
        return
        [
            OutputFile.Streamed($"{layer.Name}.geojson", file => GeoJsonWriter.Write(file, layer, run.Cancellation)),
            OutputFile.Text($"{layer.Name}.qml", () => style().Qml()),
        ];
    }

    /// <summary>A layer's fields without its geometry.</summary>
    public static OutputFile Csv(MapLayer layer)
    {
        var header = layer.Fields.Select(field => field.Name);
        return CsvWriter.File($"{layer.Name}.csv", header, layer.Rows.Select(row => row.Values));
    }
}
