using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;

namespace SpatialPMedian.Output.Layers;

/// <summary>OGC GeoPackage 1.2, with each layer's style in the table that QGIS looks in.</summary>
internal sealed class GeoPackageWriter : IDisposable
{
    // The date is fixed so that the same plan gives the same bytes.
    private const string Date = "'2000-01-01T00:00:00.000Z'";

    // "GP", version 0, little-endian with no envelope, and the number of the coordinate system (4326).
    private static readonly byte[] GeometryHeader = [0x47, 0x50, 0, 1, 0xE6, 0x10, 0, 0];

    private readonly SqliteConnection connection;
    private readonly CancellationToken cancellation;

    public GeoPackageWriter(string path, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            connection.Open();

            // A package that fails part way is thrown away, so it needs no journal.
            Execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
            Execute(Embedded.Text("geopackage.sql"));
            Execute("BEGIN");
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public void Add(MapLayer layer, string qml)
    {
        var geometryType = layer.GeometryType.ToUpperInvariant();
        var columns = string.Concat(layer.Fields.Select(field => $", {field.Name} {SqlType(field.Type)}"));
        Execute(
            $"CREATE TABLE {layer.Name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {geometryType}{columns})"
        );

        var box = InsertRows(layer);
        object?[] extent = box.IsNull ? [null, null, null, null] : [box.MinX, box.MinY, box.MaxX, box.MaxY];
        Execute(
            $"INSERT INTO gpkg_contents VALUES ($v0, 'features', $v0, '', {Date}, $v1, $v2, $v3, $v4, 4326)",
            [layer.Name, .. extent]
        );
        Execute("INSERT INTO gpkg_geometry_columns VALUES ($v0, 'geom', $v1, 4326, 0, 0)", layer.Name, geometryType);
        Execute(
            $"INSERT INTO layer_styles VALUES (NULL, '', '', $v0, 'geom', $v0, $v1, '', 1, '', '', NULL, {Date})",
            layer.Name,
            qml
        );
    }

    public void Finish() => Execute("COMMIT");

    public void Dispose() => connection.Dispose();

    private static string SqlType(FieldType type) => type.ToString().ToUpperInvariant();

    /// <summary>Returns the box round all the rows.</summary>
    private Envelope InsertRows(MapLayer layer)
    {
        var places = Enumerable.Range(0, layer.Fields.Count + 1).Select(k => $"$v{k}");
        var sql = $"INSERT INTO {layer.Name} VALUES (NULL, {string.Join(", ", places)})";
        using var insert = new SqliteCommand(sql, connection);

        var wkb = new WKBWriter(ByteOrder.LittleEndian);
        var box = new Envelope();
        foreach (var (shape, values) in layer.Rows)
        {
            box.ExpandToInclude(shape.EnvelopeInternal);
            byte[] geometry = [.. GeometryHeader, .. wkb.Write(shape)];
            Execute(insert, [geometry, .. values]);
        }
        return box;
    }

    private void Execute(string sql, params object?[] values)
    {
        using var command = new SqliteCommand(sql, connection);
        Execute(command, values);
    }

    private void Execute(SqliteCommand command, object?[] values)
    {
        cancellation.ThrowIfCancellationRequested();
        command.Parameters.Clear();
        command.Parameters.AddRange(values.Select((value, k) => new SqliteParameter($"$v{k}", value ?? DBNull.Value)));
        command.ExecuteNonQuery();
    }
}
