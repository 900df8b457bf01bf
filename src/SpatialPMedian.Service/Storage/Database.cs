using System.Data.Common;
using System.Net.Sockets;
using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Hangfire.Storage.SQLite;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace SpatialPMedian.Service.Storage;

/// <summary>SQLite or PostgreSQL: our tables, Hangfire's queue, and the few words of SQL in which the two differ.</summary>
internal sealed class Database : IDisposable
{
    private readonly Func<DbConnection> connect;
    private readonly IDisposable? ownership;

    private Database(Func<DbConnection> connect, bool isShared, IDisposable? ownership) =>
        (this.connect, IsShared, this.ownership) = (connect, isShared, ownership);

    /// <summary>True for PostgreSQL, which other processes may be using.</summary>
    public bool IsShared { get; }

    public JobStorage Queue { get; private set; } = null!;

    /// <summary>Seconds since 1970 on the database's clock, which all machines share.</summary>
    public string Now =>
        IsShared ? "CAST(extract(epoch FROM clock_timestamp()) AS DOUBLE PRECISION)" : "unixepoch('subsec')";

    public static Database Open(ServiceSettings settings)
    {
        try
        {
            return settings.Database is { } address
                ? OpenPostgres(address, settings.Threads)
                : OpenSqlite(Path.GetFullPath(settings.DataFile));
        }
        catch (Exception failure)
            when (failure is DbException or IOException or UnauthorizedAccessException or SocketException)
        {
            throw new BadInputException(
                $"The job database can't be opened: {failure.Message.TrimEnd('.')}. Check {(settings.Database is null ? "--data, and that no other server is using that file" : "--database, and that PostgreSQL is running")}."
            );
        }
    }

    /// <summary>Runs statements as one transaction.</summary>
    public T Transact<T>(Func<Sql, T> work)
    {
        using var connection = Connect();
        using var transaction = connection.BeginTransaction();
        var result = work(new(connection, transaction));
        transaction.Commit();
        return result;
    }

    /// <summary>Runs one statement.</summary>
    public T Run<T>(Func<Sql, T> work)
    {
        using var connection = Connect();
        return work(new(connection, null));
    }

    public void Dispose() => ownership?.Dispose();

    /// <summary>A connection string for Npgsql from its own form or a postgresql:// URL. No message repeats it, as it may hold a password.</summary>
    public static NpgsqlConnectionStringBuilder ConnectionOf(string address)
    {
        try
        {
            if (!address.Contains("://"))
                return new(address);
            var url = new Uri(address);
            var user = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
            var connection = new NpgsqlConnectionStringBuilder
            {
                Host = url.DnsSafeHost,
                Port = url.Port > 0 ? url.Port : 5432,
                Database = Uri.UnescapeDataString(url.AbsolutePath.Trim('/')),
                Username = user[0] == "" ? null : user[0],
                Password = user.ElementAtOrDefault(1),
            };
            foreach (
                var pair in url
                    .Query.TrimStart('?')
                    .Split('&', StringSplitOptions.RemoveEmptyEntries)
                    .Select(pair => Array.ConvertAll(pair.Split('=', 2), Uri.UnescapeDataString))
            )
            {
                connection[pair[0]] = pair[0] == "sslmode" ? pair[^1].Replace("-", "") : pair[^1];
            }

            return connection;
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new BadInputException(
                "--database needs a URL such as postgresql://user:password@host/name, or Host=...;Username=...;Database=.... For a SQLite file, use --data."
            );
        }
    }

    private static Database OpenPostgres(string address, int threads)
    {
        var connection = ConnectionOf(address);
        if (string.IsNullOrEmpty(connection.Host))
            throw new BadInputException("--database names no host. Write postgresql://user@host/name.");
        connection.MaxPoolSize = Math.Min(connection.MaxPoolSize, 12 + 3 * threads);
        connection.GssEncryptionMode = connection.ShouldSerialize("GSS Encryption Mode")
            ? connection.GssEncryptionMode
            : GssEncryptionMode.Disable;
        var text = connection.ConnectionString;
        var database = new Database(() => new NpgsqlConnection(text), isShared: true, null);
        // The sliding timeout keeps a healthy job hidden for as long as it runs, and frees a dead worker's soon.
        var options = new PostgreSqlStorageOptions
        {
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromSeconds(30),
            QueuePollInterval = TimeSpan.FromMilliseconds(250),
            // Hangfire's lock is a row, which outlives a crash. Even its holder then waits this long.
            DistributedLockTimeout = TimeSpan.FromSeconds(5),
        };
        database.Queue = database.Transact(sql =>
        {
            // Processes that start together take turns, Hangfire's own set-up included.
            sql.Execute("SELECT pg_advisory_xact_lock(7061736)");
            Migrations.Apply(sql, "BYTEA");
            return new PostgreSqlStorage(new NpgsqlConnectionFactory(text, options), options);
        });
        return database;
    }

    // One process owns the file. Hangfire's queue is in a file beside it that is made anew from our table at each start.
    private static Database OpenSqlite(string path)
    {
        var ownership = new FileStream(
            path + ".lock",
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.None,
            1,
            FileOptions.DeleteOnClose
        );
        try
        {
            var text = new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 60 }.ToString();
            var database = new Database(() => new SqliteConnection(text), isShared: false, ownership);
            database.Run(sql => sql.Execute("PRAGMA journal_mode = WAL"));
            database.Transact(sql =>
                Migrations.Apply(sql, "BLOB")
                + sql.Execute(
                    "UPDATE pmedian_jobs SET status = 'accepted', queued = 0 WHERE status IN ('accepted', 'running')"
                )
            );
            Array.ForEach(["", "-wal", "-shm", "-journal"], ending => File.Delete($"{path}.queue{ending}"));
            database.Queue = new SQLiteStorage(
                path + ".queue",
                new()
                {
                    QueuePollInterval = TimeSpan.FromMilliseconds(100),
                    InvisibilityTimeout = TimeSpan.FromDays(30),
                    JournalMode = SQLiteStorageOptions.JournalModes.WAL,
                }
            );
            return database;
        }
        catch
        {
            ownership.Dispose();
            throw;
        }
    }

    private DbConnection Connect()
    {
        var connection = connect();
        connection.Open();
        return connection;
    }
}
