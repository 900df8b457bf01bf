using System.Data.Common;
using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Npgsql;

namespace SpatialPMedian.Service.Storage;

/// <summary>A database that any number of servers and workers share, with Hangfire's queue in it.</summary>
internal sealed class PostgresDatabase : Database
{
    /// <summary>Hangfire renews a running job's lease five times in this long, or another worker takes it.</summary>
    public const int LeaseSeconds = 30;

    private const int StartLock = 7061736;
    private const int SubmissionLock = 7061737;

    private readonly string connectionString;

    public PostgresDatabase(string address, int threads)
    {
        var connection = PostgresAddress.Read(address);
        connection.MaxPoolSize = Math.Min(connection.MaxPoolSize, 16 + 3 * threads);
        if (!connection.ShouldSerialize("GSS Encryption Mode"))
            connection.GssEncryptionMode = GssEncryptionMode.Disable;

        connectionString = connection.ConnectionString;
        Queue = Transact(sql =>
        {
            // Processes that start together take turns, Hangfire's own set-up included.
            sql.Execute($"SELECT pg_advisory_xact_lock({StartLock})");
            Migrations.Apply(sql, "BYTEA");
            return OpenQueue();
        });
    }

    public override JobStorage Queue { get; }

    public override bool KeepsQueue => true;

    public override string Now => "CAST(extract(epoch FROM clock_timestamp()) AS DOUBLE PRECISION)";

    /// <summary>A job stays in Hangfire's queue while it waits and runs, and is scheduled between tries.</summary>
    public override string IsLost =>
        """
            NOT EXISTS (SELECT 1 FROM hangfire.jobqueue WHERE jobid = CAST(delivery AS BIGINT))
            AND NOT EXISTS (SELECT 1 FROM hangfire.job WHERE job.id = CAST(delivery AS BIGINT)
                AND statename = 'Scheduled')
            """;

    public override void TakeTurnToSubmit(Sql transaction) =>
        transaction.Execute($"SELECT pg_advisory_xact_lock({SubmissionLock})");

    /// <summary>Hangfire takes up a lapsed lease only when no job waits, which on a busy service is never.</summary>
    public override void BringForwardAbandonedJobs() =>
        Run(sql =>
            sql.Execute(
                $"UPDATE hangfire.jobqueue SET fetchedat = NULL WHERE fetchedat < now() - interval '{LeaseSeconds} s'"
            )
        );

    protected override DbConnection Connect() => new NpgsqlConnection(connectionString);

    private PostgreSqlStorage OpenQueue()
    {
        var options = new PostgreSqlStorageOptions
        {
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromSeconds(LeaseSeconds),
            QueuePollInterval = TimeSpan.FromMilliseconds(250),
            // Hangfire's lock is a row, which outlives a crash. Even its holder then waits this long.
            DistributedLockTimeout = TimeSpan.FromSeconds(5),
        };
        return new(new NpgsqlConnectionFactory(connectionString, options), options);
    }
}
