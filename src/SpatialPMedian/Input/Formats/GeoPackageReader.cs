using Microsoft.Data.Sqlite;

namespace SpatialPMedian.Input.Formats;

/// <summary>OGC GeoPackage: each table of features or attributes is a layer.</summary>
internal static class GeoPackageReader
{
    private const int BlobHeaderBytes = 8;
    private const int IsEmptyFlag = 0x10;

    /// <summary>The size of the box before a geometry, by the code in its flags: none, XY, XYZ, XYM and XYZM.</summary>
    private static readonly int[] EnvelopeBytes = [0, 32, 48, 48, 64];

    public static bool IsSqlite(byte[] bytes) => bytes.AsSpan().StartsWith("SQLite format 3\0"u8);

    public static IReadOnlyList<LayerEntry> Layers(Source source, Content content, Run run)
    {
        if (content.Path is { } path && new FileInfo(path + "-wal") is { Exists: true, Length: > 0 })
            throw StillBeingEdited(source);
        if (!Query(content, run, database => HasTable(database, "gpkg_contents")))
            throw ForeignFormats.OtherSqlite.Refusal(source.Name);

        return Query(content, run, TableNames).ConvertAll(table => new LayerEntry(table, () => ReadTable(table)));

        Layer ReadTable(string table) => Query(content, run, database => Read(source, database, table, run));
    }

    private static bool HasTable(SqliteImage database, string table) =>
        database.Rows($"SELECT 1 FROM sqlite_master WHERE name = {Quoted(table, "'")} COLLATE NOCASE").Any();

    private static T Query<T>(Content content, Run run, Func<SqliteImage, T> read)
    {
        try
        {
            return SqliteImage.Read(content, read, run.Cancellation);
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

    private static List<string> TableNames(SqliteImage database)
    {
        const string Sql = """
            SELECT table_name FROM gpkg_contents
            WHERE data_type IN ('features', 'attributes') AND table_name <> 'layer_styles' LIMIT 10000
            """;
        return [.. database.Rows(Sql).Select(row => (string)row[0].Value!)];
    }

    private static Layer Read(Source source, SqliteImage database, string table, Run run)
    {
        var system = SystemOf(database, table);
        var shapeColumn = system?["shapes"] as string;

        var quoted = Quoted(table, "\"");
        var counted = database.Rows($"SELECT count(*) FROM (SELECT 1 FROM {quoted} LIMIT {Limits.Features + 1})");
        Limits.Check((long)counted.First()[0].Value!, Limits.Features, "features", source.Name);

        var layer = new LayerBuilder(source, "GeoPackage", run.Cancellation);
        foreach (var row in database.Rows($"SELECT * FROM {quoted}"))
        {
            var shape = row.FirstOrDefault(IsShape).Value is byte[] blob ? ShapeOf(blob, source) : null;
            layer.Add(shape, row.Where(cell => !IsShape(cell)).Select(WithoutBlob));
        }
        return layer.Build() with { Crs = system is null ? null : CrsOf(system) };

        bool IsShape(KeyValuePair<string, object?> cell) =>
            cell.Key.Equals(shapeColumn, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The table's row of gpkg_spatial_ref_sys, with the name of its geometry column as "shapes".</summary>
    private static Dictionary<string, object?>? SystemOf(SqliteImage database, string table)
    {
        if (!HasTable(database, "gpkg_geometry_columns"))
            return null;

        var sql = $"""
            SELECT g.column_name AS shapes, s.* FROM gpkg_geometry_columns g
            LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id) WHERE g.table_name = {Quoted(table, "'")} COLLATE NOCASE
            """;
        return database.Rows(sql).FirstOrDefault()?.ToDictionary();
    }

    private static string Quoted(string text, string mark) => mark + text.Replace(mark, mark + mark) + mark;

    private static KeyValuePair<string, object?> WithoutBlob(KeyValuePair<string, object?> cell) =>
        cell.Value is Array ? new(cell.Key, null) : cell;

    private static string? CrsOf(Dictionary<string, object?> system)
    {
        // Systems 0 and -1 are the standard's "undefined"; GDAL adds 99999.
        if (system["srs_id"] is not (long and > 0) || system["srs_name"] is "Undefined SRS")
            return null;

        object?[] definitions = [system.GetValueOrDefault("definition_12_063"), system["definition"]];
        var wkt = definitions.OfType<string>().FirstOrDefault(text => text.Contains('['));
        return wkt ?? $"{system["organization"]}:{system["organization_coordsys_id"]}";
    }

    private static Geometry? ShapeOf(byte[] blob, Source source)
    {
        if (blob.Length < 4 || !blob.AsSpan().StartsWith("GP"u8))
            throw new InvalidDataException("a geometry is not in the GeoPackage encoding.");

        var flags = blob[3];
        if ((flags & IsEmptyFlag) != 0)
            return null;

        var envelopeCode = (flags >> 1) & 7;
        return new WkbReader(blob, BlobHeaderBytes + EnvelopeBytes[envelopeCode], source).Read();
    }

    private static BadInputException StillBeingEdited(Source source) =>
        new(
            $"{source.Name} has changes that are still in {source.Name}-wal. "
                + "Close it in the program that is editing it, or export a copy."
        );
}
