using System.Data.Common;

namespace SpatialPMedian.Service.Storage;

/// <summary>A job as stored. Its status is one of the standard's: accepted, running, successful, failed or dismissed.</summary>
internal sealed record Job(
    string Id,
    string Process,
    string Request,
    string Status,
    string Message,
    int Progress,
    int? ExitCode,
    int Attempts,
    int MostSeconds,
    double Created,
    double? Started,
    double? Finished,
    double Updated
)
{
    public bool IsOver => Status is not ("accepted" or "running");
}

/// <summary>
/// The truth about every job. Hangfire only delivers ids, at least once; a job is run by whoever claims its row, and
/// only the latest claim can store a result, so it has exactly one.
/// </summary>
internal sealed class JobStore(Database database)
{
    /// <summary>A running job whose worker has been silent this long is taken to be dead.</summary>
    public const int SilenceSeconds = 25;

    private const string Columns =
        "id, process, request, status, message, progress, exit_code, attempts, most_seconds, created, started, finished, updated";
    private const string Unfinished = "status IN ('accepted', 'running')";

    private string Now => database.Now;

    public int CountUnfinished() =>
        database.Run(sql =>
            sql.Query(row => (int)row.GetInt64(0), $"SELECT count(*) FROM pmedian_jobs WHERE {Unfinished}")[0]
        );

    /// <summary>Stores a job with its inputs, or returns null if the queue is full.</summary>
    public Job? Add(string process, string request, byte[] inputs, ServiceSettings limits) =>
        database.Transact(sql =>
        {
            if (database.IsShared)
                sql.Execute("SELECT pg_advisory_xact_lock(7061737)");
            var job = sql.Query(
                    Read,
                    $"INSERT INTO pmedian_jobs (id, process, request, status, message, progress, attempts, queued, most_seconds, keep_seconds, created, updated) SELECT @0, @1, @2, 'accepted', 'Waiting for a worker', 0, 0, 0, @3, @4, {Now}, {Now} "
                        + $"WHERE (SELECT count(*) FROM pmedian_jobs WHERE {Unfinished}) < @5 RETURNING {Columns}",
                    $"{Guid.NewGuid()}",
                    process,
                    request,
                    limits.MostJobSeconds,
                    limits.KeepHours * 3600.0,
                    limits.MostQueued
                )
                .FirstOrDefault();
            if (job is not null)
                sql.Execute("INSERT INTO pmedian_archives VALUES (@0, 'inputs', @1)", job.Id, inputs);
            return job;
        });

    public Job? Find(string id) =>
        database.Run(sql => sql.Query(Read, $"SELECT {Columns} FROM pmedian_jobs WHERE id = @0", id).FirstOrDefault());

    /// <summary>The newest first. <paramref name="filter"/> is SQL over the columns and "now", with parameters from @2.</summary>
    public List<Job> List(int limit, int offset, string filter, object[] values) =>
        database.Run(sql =>
            sql.Query(
                Read,
                $"SELECT {Columns} FROM (SELECT *, {Now} AS now FROM pmedian_jobs) AS jobs WHERE {filter} ORDER BY created DESC, id LIMIT @0 OFFSET @1",
                [limit, offset, .. values]
            )
        );

    public byte[]? Archive(string id, string kind) =>
        database.Run(sql =>
            sql.Query(
                    row => row.GetFieldValue<byte[]>(0),
                    "SELECT content FROM pmedian_archives WHERE job_id = @0 AND kind = @1",
                    id,
                    kind
                )
                .FirstOrDefault()
        );

    public void MarkQueued(string id) =>
        database.Run(sql =>
            sql.Execute("UPDATE pmedian_jobs SET queued = 1 WHERE id = @0 AND status = 'accepted'", id)
        );

    /// <summary>Takes a job that is waiting, or whose worker has gone silent. Null if it is neither.</summary>
    public Job? Claim(string id, string owner) =>
        database.Run(sql =>
            sql.Query(
                    Read,
                    $"UPDATE pmedian_jobs SET status = 'running', message = 'Starting', owner = @1, attempts = attempts + 1, started = {Now}, updated = {Now} "
                        + $"WHERE id = @0 AND (status = 'accepted' OR (status = 'running' AND updated < {Now} - {SilenceSeconds})) RETURNING {Columns}",
                    id,
                    owner
                )
                .FirstOrDefault()
        );

    /// <summary>Shows that the worker lives. False if the job is no longer its own.</summary>
    public bool Beat(string id, string owner, int progress, string message) =>
        database.Run(sql =>
            sql.Execute(
                $"UPDATE pmedian_jobs SET status = 'running', progress = @2, message = @3, updated = {Now} WHERE id = @0 AND owner = @1 AND {Unfinished}",
                id,
                owner,
                progress,
                message
            ) > 0
        );

    /// <summary>Hands a job back unspent, when its worker is shut down.</summary>
    public void Release(string id, string owner) =>
        database.Run(sql =>
            sql.Execute(
                $"UPDATE pmedian_jobs SET status = 'accepted', message = 'Waiting for a worker', progress = 0, owner = NULL, attempts = attempts - 1, queued = 0, updated = {Now} WHERE id = @0 AND owner = @1 AND {Unfinished}",
                id,
                owner
            )
        );

    public bool Finish(string id, string owner, int exitCode, string message, byte[]? results) =>
        database.Transact(sql =>
        {
            if (
                sql.Execute(
                    $"UPDATE pmedian_jobs SET status = @2, exit_code = @3, message = @4, progress = 100, finished = {Now}, updated = {Now} WHERE id = @0 AND owner = @1 AND {Unfinished}",
                    id,
                    owner,
                    exitCode == ExitCode.Done ? "successful" : "failed",
                    exitCode,
                    message
                ) == 0
            )
            {
                return false;
            }
            sql.Execute("DELETE FROM pmedian_archives WHERE job_id = @0", id);
            return results is null
                || sql.Execute("INSERT INTO pmedian_archives VALUES (@0, 'results', @1)", id, results) > 0;
        });

    /// <summary>Stops a job, and forgets it and its files.</summary>
    public Job? Dismiss(string id) =>
        database.Transact(sql =>
        {
            var job = sql.Query(Read, $"DELETE FROM pmedian_jobs WHERE id = @0 RETURNING {Columns}", id)
                .FirstOrDefault();
            sql.Execute("DELETE FROM pmedian_archives WHERE job_id = @0", id);
            return job is null ? null : job with { Status = "dismissed", Message = "Dismissed" };
        });

    /// <summary>
    /// The jobs that the queue may have lost in a crash: those of dead workers, those never handed to it, and those
    /// still waiting though it is empty or a later job started long ago. To deliver one twice does no harm.
    /// </summary>
    public List<string> Orphans(bool isQueueEmpty) =>
        database.Run(sql =>
            sql.Query(
                row => row.GetString(0),
                $"UPDATE pmedian_jobs SET status = 'accepted', queued = 0, updated = {Now} WHERE (status = 'running' AND updated < {Now} - {SilenceSeconds}) OR (status = 'accepted' AND ((queued = 0 AND updated < {Now} - @0) "
                    + $"OR updated < {(isQueueEmpty ? $"{Now} - {SilenceSeconds}" : $"(SELECT max(created) FROM pmedian_jobs WHERE started < {Now} - {SilenceSeconds})")})) RETURNING id",
                database.IsShared ? 5 : 1
            )
        );

    public int Expire() =>
        database.Transact(sql =>
        {
            var expired = sql.Query(
                row => row.GetString(0),
                $"DELETE FROM pmedian_jobs WHERE finished + keep_seconds < {Now} RETURNING id"
            );
            expired.ForEach(id => sql.Execute("DELETE FROM pmedian_archives WHERE job_id = @0", id));
            return expired.Count;
        });

    private static Job Read(DbDataReader row)
    {
        double? Time(int column) => row.IsDBNull(column) ? null : row.GetDouble(column);
        return new(
            row.GetString(0),
            row.GetString(1),
            row.GetString(2),
            row.GetString(3),
            row.GetString(4),
            row.GetInt32(5),
            row.IsDBNull(6) ? null : row.GetInt32(6),
            row.GetInt32(7),
            row.GetInt32(8),
            row.GetDouble(9),
            Time(10),
            Time(11),
            row.GetDouble(12)
        );
    }
}
