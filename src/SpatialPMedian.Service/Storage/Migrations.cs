namespace SpatialPMedian.Service.Storage;

/// <summary>The steps from an empty database to today's. Add a step at the end; never change what one does.</summary>
internal static class Migrations
{
    private const string Version1 = """
        CREATE TABLE pmedian_jobs (
            id TEXT PRIMARY KEY, process TEXT NOT NULL, request TEXT NOT NULL,
            status TEXT NOT NULL, message TEXT NOT NULL, progress INTEGER NOT NULL, exit_code INTEGER,
            attempts INTEGER NOT NULL, owner TEXT, queued INTEGER NOT NULL,
            most_seconds INTEGER NOT NULL, keep_seconds DOUBLE PRECISION NOT NULL,
            created DOUBLE PRECISION NOT NULL, started DOUBLE PRECISION,
            finished DOUBLE PRECISION, updated DOUBLE PRECISION NOT NULL);
        CREATE INDEX pmedian_jobs_status ON pmedian_jobs (status);
        CREATE INDEX pmedian_jobs_created ON pmedian_jobs (created);
        CREATE TABLE pmedian_archives (
            job_id TEXT NOT NULL, kind TEXT NOT NULL, content {bytes} NOT NULL, PRIMARY KEY (job_id, kind));
        """;

    /// <summary>An unfinished job with no delivery counts as lost, and so is queued again.</summary>
    private const string Version2 = """
        ALTER TABLE pmedian_jobs ADD COLUMN delivery TEXT;
        ALTER TABLE pmedian_jobs DROP COLUMN queued;
        """;

    private static readonly string[] Steps = [Version1, Version2];

    /// <summary>Brings a database up to date.</summary>
    public static void Apply(Sql sql, string bytesType)
    {
        sql.Execute("CREATE TABLE IF NOT EXISTS pmedian_schema (version INTEGER NOT NULL)");
        var version = sql.Query(row => row.GetInt32(0), "SELECT coalesce(max(version), 0) FROM pmedian_schema")[0];
        if (version > Steps.Length)
            throw TooNew(version);

        for (var step = version; step < Steps.Length; step++)
        {
            sql.Execute(Steps[step].Replace("{bytes}", bytesType));
            sql.Execute("INSERT INTO pmedian_schema VALUES (@0)", step + 1);
        }
    }

    private static BadInputException TooNew(int version) =>
        new(
            $"The job database has schema version {version}, and this pmedian knows {Steps.Length}. "
                + "Install a newer one."
        );
}
