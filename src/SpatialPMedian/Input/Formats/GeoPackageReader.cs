using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace SpatialPMedian.Input.Formats;

/// <summary>OGC GeoPackage: each table of features or attributes is a layer.</summary>
internal static class GeoPackageReader
{
    /// <summary>A view can loop for ever without giving a row. No honest one takes this many SQLite steps for one.</summary>
    private const int MostStepsForARow = 100_000_000;
    private const int StepsBetweenChecks = 100_000;

    public static IReadOnlyList<LayerEntry> Layers(Source source, byte[] bytes, string? path, Run run)
    {
        if (path is not null && new FileInfo(path + "-wal") is { Exists: true, Length: > 0 })
        {
            throw new BadInputException(
                $"{source.Name} has changes that are still in {source.Name}-wal. Close it in the program that is editing it, or export a copy."
            );
        }
        // The copy in memory has no write-ahead log beside it, and SQLite won't open it while its header promises one.
        (bytes[18], bytes[19]) = (1, 1);
        var tables = Query(bytes, run, rows =>
            rows(
                    "SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes') AND table_name <> 'layer_styles' LIMIT 10000"
                )
                .ToList()
        );
        return
        [
            .. tables
                .Select(row => (string)row[0].Value!)
                .Select(table => new LayerEntry(table, () =>
                    Query(bytes, run, rows => Read(source, table, rows, run))
                )),
        ];
    }

    private static Layer Read(
        Source source,
        string table,
        Func<string, IEnumerable<KeyValuePair<string, object?>[]>> rows,
        Run run
    )
    {
        var (name, literal) = ($"\"{table.Replace("\"", "\"\"")}\"", $"'{table.Replace("'", "''")}'");
        var hasShapes = rows("SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns'").Any();
        var system = hasShapes
            ? rows(
                    $"SELECT g.column_name AS shapes, s.* FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id) WHERE g.table_name = {literal} COLLATE NOCASE"
                )
                .FirstOrDefault()
                ?.ToDictionary()
            : null;
        var column = system?["shapes"] as string;
        Limits.Check(
            (long)rows($"SELECT count(*) FROM (SELECT 1 FROM {name} LIMIT {Limits.Features + 1})").First()[0].Value!,
            Limits.Features,
            "features",
            source.Name
        );
        var layer = new LayerBuilder(source, "GeoPackage", run.Cancellation);
        foreach (var row in rows($"SELECT * FROM {name}"))
        {
            var isShape = row.ToLookup(cell => cell.Key.Equals(column, StringComparison.OrdinalIgnoreCase));
            layer.Add(
                isShape[true].FirstOrDefault().Value is byte[] blob ? Shape(blob, source) : null,
                isShape[false].Select(cell => cell.Value is not Array ? cell : new(cell.Key, null))
            );
        }
        return layer.Build() with { Crs = system is null ? null : CrsOf(system) };
    }

    // Systems 0 and -1 are the standard's "undefined"; GDAL adds 99999.
    private static string? CrsOf(Dictionary<string, object?> system) =>
        system["srs_id"] is not (long and > 0) || system["srs_name"] is "Undefined SRS"
            ? null
            : new[] { system.GetValueOrDefault("definition_12_063"), system["definition"] }
                .OfType<string>()
                .FirstOrDefault(wkt => wkt.Contains('['))
                ?? $"{system["organization"]}:{system["organization_coordsys_id"]}";

    private static Geometry? Shape(byte[] blob, Source source)
    {
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
            throw new InvalidDataException("a geometry is not in the GeoPackage encoding.");
        int[] envelopeBytes = [0, 32, 48, 48, 64];
        return (flags & 0x10) != 0 ? null : WkbReader.Read(blob, 8 + envelopeBytes[(flags >> 1) & 7], source);
    }

    // The database is opened from the bytes that were hashed, so nothing is written beside the user's file.
    private static T Query<T>(
        byte[] bytes,
        Run run,
        Func<Func<string, IEnumerable<KeyValuePair<string, object?>[]>>, T> read
    )
    {
        const int FreeOnClose = 1,
            ReadOnly = 4;
        using var connection = new SqliteConnection("Data Source=:memory:;Pooling=False");
        connection.Open();
        var memory = raw.sqlite3_malloc64(bytes.Length);
        Marshal.Copy(bytes, 0, memory, bytes.Length);
        SqliteException.ThrowExceptionForRC(
            raw.sqlite3_deserialize(
                connection.Handle,
                "main",
                memory,
                bytes.Length,
                bytes.Length,
                FreeOnClose | ReadOnly
            ),
            connection.Handle
        );
        var checks = 0;
        raw.sqlite3_progress_handler(
            connection.Handle,
            StepsBetweenChecks,
            _ => ++checks > MostStepsForARow / StepsBetweenChecks || run.Cancellation.IsCancellationRequested ? 1 : 0,
            null
        );

        IEnumerable<KeyValuePair<string, object?>[]> Rows(string sql)
        {
            using var command = new SqliteCommand(sql, connection);
            using var reader = command.ExecuteReader();
            var names = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToArray();
            for (; reader.Read(); checks = 0)
            {
                yield return
                [
                    .. names.Select(
                        (name, field) =>
                            KeyValuePair.Create(name, reader.IsDBNull(field) ? null : reader.GetValue(field))
                    ),
                ];
            }
        }

        try
        {
            return read(Rows);
        }
        catch (SqliteException failure)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            throw new InvalidDataException(
                $"it is a damaged GeoPackage, or another kind of SQLite file ({failure.Message})",
                failure
            );
        }
    }
}
