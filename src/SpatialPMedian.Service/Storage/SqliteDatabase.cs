using System.Data.Common;
using Hangfire;
using Hangfire.InMemory;
using Microsoft.Data.Sqlite;

namespace SpatialPMedian.Service.Storage;

/// <summary>
/// A file that one process owns. Whatever was unfinished when it starts has no worker, so Hangfire's queue is kept in
/// memory and filled from the file.
/// </summary>
internal sealed class SqliteDatabase : Database
{
    private readonly FileStream ownership;
    private readonly string connectionString;
    private readonly InMemoryStorage queue;

    public SqliteDatabase(string path)
    {
        connectionString = new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 60 }.ToString();
        ownership = new(
            path + ".lock",
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.None,
            1,
            FileOptions.DeleteOnClose
        );
        try
        {
            Prepare(path);
        }
        catch
        {
            ownership.Dispose();
            throw;
        }

        // The dashboard lists a successful job this long. Its results stay for --keep-hours.
        queue = new(new() { MaxExpirationTime = TimeSpan.FromMinutes(30), CommandTimeout = Timeout.InfiniteTimeSpan });
    }

    public override JobStorage Queue => queue;

    public override bool KeepsQueue => false;

    public override string Now => "unixepoch('subsec')";

    public override string IsLost => "delivery IS NULL";

    public override void Dispose()
    {
        queue.Dispose();
        ownership.Dispose();
        base.Dispose();
    }

    protected override DbConnection Connect() => new SqliteConnection(connectionString);

    private void Prepare(string path)
    {
        Run(sql => sql.Execute("PRAGMA journal_mode = WAL"));
        Transact(sql =>
        {
            Migrations.Apply(sql, "BLOB");

            // The last queue's numbers mean nothing to the new one.
            sql.Execute("UPDATE pmedian_jobs SET delivery = NULL WHERE delivery IS NOT NULL");
            return sql.Execute("UPDATE pmedian_jobs SET status = 'accepted' WHERE status = 'running'");
        });

        // Beside a file of schema version 1 lies its queue, which was made anew at each start too.
        foreach (var ending in new[] { "", "-wal", "-shm", "-journal" })
            File.Delete($"{path}.queue{ending}");
    }
}
