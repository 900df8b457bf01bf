using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace SpatialPMedian.Input.Formats;

/// <summary>A SQLite database, opened so that nothing is locked, and nothing written beside the user's file.</summary>
internal sealed class SqliteImage : IDisposable
{
    /// <summary>A view can loop for ever without giving a row. No honest one takes this many steps for one.</summary>
    private const int MostStepsForARow = 100_000_000;
    private const int StepsBetweenChecks = 100_000;
    private const int FreeOnClose = 1;
    private const int ReadOnly = 4;

    private readonly SqliteConnection connection = new();
    private readonly CancellationToken cancellation;
    private int stepsSinceARow;

    private SqliteImage(CancellationToken cancellation) => this.cancellation = cancellation;

    public static T Read<T>(Content content, Func<SqliteImage, T> read, CancellationToken cancellation)
    {
        using var image = new SqliteImage(cancellation);
        if (content.Path is { } path)
            image.OpenInPlace(path);
        else
            image.Load(content.ReadAll());

        raw.sqlite3_progress_handler(image.connection.Handle, StepsBetweenChecks, _ => image.MustStop() ? 1 : 0, null);
        return read(image);
    }

    /// <summary>Each row of a query, as the names and values of its cells.</summary>
    public IEnumerable<KeyValuePair<string, object?>[]> Rows(string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        using var reader = command.ExecuteReader();
        var names = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToArray();
        while (reader.Read())
        {
            var cells = new KeyValuePair<string, object?>[names.Length];
            for (var field = 0; field < cells.Length; field++)
                cells[field] = new(names[field], reader.IsDBNull(field) ? null : reader.GetValue(field));

            yield return cells;
            stepsSinceARow = 0;
        }
    }

    public void Dispose() => connection.Dispose();

    // Only a URI can say that a file is immutable. A drive's letter follows a slash in one, and a share's server two.
    private void OpenInPlace(string path)
    {
        var parts = path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString);
        var root = path[0] == Path.DirectorySeparatorChar ? "" : "/";
        var uri = $"file://{root}{string.Join('/', parts)}?immutable=1";

        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = uri,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        connection.ConnectionString = settings.ConnectionString;
        connection.Open();
    }

    private void Load(byte[] bytes)
    {
        // The copy in memory has no write-ahead log beside it, and SQLite won't open it while its header promises one.
        bytes[18] = 1;
        bytes[19] = 1;

        connection.ConnectionString = "Data Source=:memory:;Pooling=False";
        connection.Open();
        var handle = connection.Handle;
        var memory = raw.sqlite3_malloc64(bytes.Length);
        Marshal.Copy(bytes, 0, memory, bytes.Length);
        var result = raw.sqlite3_deserialize(
            handle,
            "main",
            memory,
            bytes.Length,
            bytes.Length,
            FreeOnClose | ReadOnly
        );
        SqliteException.ThrowExceptionForRC(result, handle);
    }

    private bool MustStop()
    {
        stepsSinceARow += StepsBetweenChecks;
        return stepsSinceARow > MostStepsForARow || cancellation.IsCancellationRequested;
    }
}
