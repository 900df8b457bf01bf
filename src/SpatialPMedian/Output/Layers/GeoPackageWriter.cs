using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;

namespace SpatialPMedian.Output.Layers;

/// <summary>OGC GeoPackage 1.2, with each layer's style in the table that QGIS looks in.</summary>
internal static class GeoPackageWriter
{
    // The dates are fixed so that the same plan gives the same bytes.
    private const string Schema = """
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10200;
        CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
            organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
            ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]', NULL);
        CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
            srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
        CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
            geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
            PRIMARY KEY (table_name, column_name));
        CREATE TABLE layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT, f_geometry_column TEXT,
            styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT, ui TEXT, update_time DATETIME);
        INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change, srs_id) VALUES ('layer_styles', 'attributes', 'layer_styles', '2000-01-01T00:00:00.000Z', 0);
        """;

    public static void Write(
        string path,
        IEnumerable<MapLayer> layers,
        Func<MapLayer, string> style,
        CancellationToken cancellation
    )
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
        );
        connection.Open();
        void Run(string sql, params object?[] values) => Execute(connection, sql, [values], cancellation);

        Run("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; " + Schema + "BEGIN;");
        foreach (var layer in layers)
        {
            var (type, box, wkb) = (
                layer.GeometryType.ToUpperInvariant(),
                new Envelope(),
                new WKBWriter(ByteOrder.LittleEndian)
            );
            Run(
                $"CREATE TABLE {layer.Name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {type}{string.Concat(layer.Fields.Select(field => $", {field.Name} {field.Type.ToString().ToUpperInvariant()}"))})"
            );
            Execute(
                connection,
                $"INSERT INTO {layer.Name} VALUES (NULL{string.Concat(Enumerable.Range(0, layer.Fields.Count + 1).Select(k => $", $v{k}"))})",
                layer.Rows.Select(row =>
                {
                    box.ExpandToInclude(row.Shape.EnvelopeInternal);
                    // "GP", version 0, little-endian with no envelope, and the number of the coordinate system.
                    return row.Values.Prepend((byte[])[0x47, 0x50, 0, 1, 0xE6, 0x10, 0, 0, .. wkb.Write(row.Shape)]);
                }),
                cancellation
            );
            Run(
                "INSERT INTO gpkg_contents VALUES ($v0, 'features', $v0, '', '2000-01-01T00:00:00.000Z', $v1, $v2, $v3, $v4, 4326)",
                box.IsNull ? [layer.Name, null, null, null, null] : [layer.Name, box.MinX, box.MinY, box.MaxX, box.MaxY]
            );
            Run("INSERT INTO gpkg_geometry_columns VALUES ($v0, 'geom', $v1, 4326, 0, 0)", layer.Name, type);
            Run(
                "INSERT INTO layer_styles VALUES (NULL, '', '', $v0, 'geom', $v0, $v1, '', 1, '', '', NULL, '2000-01-01T00:00:00.000Z')",
                layer.Name,
                style(layer)
            );
        }
        Run("COMMIT");
    }

    private static void Execute(
        SqliteConnection connection,
        string sql,
        IEnumerable<IEnumerable<object?>> rows,
        CancellationToken cancellation
    )
    {
        using var command = new SqliteCommand(sql, connection);
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            command.Parameters.Clear();
            command.Parameters.AddRange(row.Select((value, k) => new SqliteParameter($"$v{k}", value ?? DBNull.Value)));
            command.ExecuteNonQuery();
        }
    }
}
