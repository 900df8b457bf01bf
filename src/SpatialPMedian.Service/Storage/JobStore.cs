using System.Data.Common;

namespace SpatialPMedian.Service.Storage;

/// <summary>
/// Each job's status, inputs and results. Hangfire may deliver a job more than once, so a worker first claims its row
/// as a new owner, and only the latest owner can store a result.
/// </summary>
internal sealed class JobStore(Database database)
{
    public const string Waiting = "Waiting for a worker";

    private const string Columns = """
        id, process, request, status, message, progress, exit_code, attempts, most_seconds,
        created, started, finished, updated, delivery
        """;
    private const string Unfinished = "status IN ('accepted', 'running')";
    private const string Owned = $"id = @0 AND owner = @1 AND {Unfinished}";

    private string Now => database.Now;

    public int CountUnfinished() => database.Run(CountUnfinished);

    /// <summary>
    /// Stores a job with its inputs. Returns null if the queue is full, and the earlier job if one has this id.
    /// </summary>
    public Job? Add(string id, string process, string request, byte[] inputs, ServiceSettings limits) =>
        database.Transact(sql =>
        {
            database.TakeTurnToSubmit(sql);
            if (Find(sql, id) is { } earlier)
                return earlier;
            if (CountUnfinished(sql) >= limits.MostQueued)
                return null;

            var insert = $"""
                INSERT INTO pmedian_jobs
                    (id, process, request, status, message, progress, attempts,
                    most_seconds, keep_seconds, created, updated)
                VALUES (@0, @1, @2, 'accepted', @3, 0, 0, @4, @5, {Now}, {Now})
                RETURNING {Columns}
                """;
            var keepSeconds = limits.KeepHours * 3600.0;
            var job = sql.Query(Read, insert, id, process, request, Waiting, limits.MostJobSeconds, keepSeconds)[0];
            sql.Execute("INSERT INTO pmedian_archives VALUES (@0, 'inputs', @1)", id, inputs);
            return job;
        });

    public Job? Find(string id) => database.Run(sql => Find(sql, id));

    /// <summary>The newest first. The filter is SQL over the columns and "now", with parameters from @2.</summary>
    public List<Job> List(int limit, int offset, string filter, object[] values)
    {
        var select = $"""
            SELECT {Columns} FROM (SELECT *, {Now} AS now FROM pmedian_jobs) AS jobs
            WHERE {filter} ORDER BY created DESC, id LIMIT @0 OFFSET @1
            """;
        return Jobs(select, [limit, offset, .. values]);
    }

    public byte[]? Archive(string id, string kind)
    {
        const string Select = "SELECT content FROM pmedian_archives WHERE job_id = @0 AND kind = @1";
        return database.Run(sql => sql.Query(row => row.GetFieldValue<byte[]>(0), Select, id, kind)).FirstOrDefault();
    }

    public void MarkQueued(string id, string delivery) =>
        Change("UPDATE pmedian_jobs SET delivery = @1 WHERE id = @0 AND delivery IS NULL", id, delivery);

    /// <summary>
    /// Takes a job that waits, or one that Hangfire delivers again because its worker died. Null if it is over, or
    /// runs under another delivery. An owner that lost the answer may ask again at no cost.
    /// </summary>
    public Job? Claim(string id, string delivery, string owner)
    {
        var update = $"""
            UPDATE pmedian_jobs
            SET status = 'running', message = 'Starting', progress = 0, started = {Now}, updated = {Now},
                attempts = attempts + CASE WHEN owner = @1 THEN 0 ELSE 1 END, owner = @1, delivery = @2
            WHERE id = @0 AND (status = 'accepted' OR (status = 'running' AND coalesce(delivery, @2) = @2))
            RETURNING {Columns}
            """;
        return Jobs(update, id, owner, delivery).FirstOrDefault();
    }

    /// <summary>False if the job is no longer this owner's.</summary>
    public bool ShowProgress(string id, string owner, int percent, string message) =>
        Change(
            $"UPDATE pmedian_jobs SET progress = @2, message = @3, updated = {Now} WHERE {Owned}",
            id,
            owner,
            percent,
            message
        );

    /// <summary>Lets a job wait again. Its attempt counts only if it is spent.</summary>
    public bool HandBack(string id, string owner, string message, bool isSpent)
    {
        var update = $"""
            UPDATE pmedian_jobs
            SET status = 'accepted', message = @2, progress = 0, owner = NULL, attempts = attempts - @3, updated = {Now}
            WHERE {Owned}
            """;
        return Change(update, id, owner, message, isSpent ? 0 : 1);
    }

    /// <summary>
    /// Stores the job's one result, in place of its inputs unless they are kept. False if it is no longer this owner's.
    /// </summary>
    public bool Finish(
        string id,
        string owner,
        int exitCode,
        string message,
        byte[]? results,
        bool keepsInputs = false
    ) =>
        database.Transact(sql =>
        {
            var update = $"""
                UPDATE pmedian_jobs
                SET status = @2, exit_code = @3, message = @4, progress = 100, finished = {Now}, updated = {Now}
                WHERE {Owned}
                """;
            var status = exitCode == ExitCode.Done ? "successful" : "failed";
            if (sql.Execute(update, id, owner, status, exitCode, message.Replace('\0', ' ')) == 0)
                return false;

            if (!keepsInputs)
                DeleteArchives(sql, id);
            if (results is not null)
                sql.Execute("INSERT INTO pmedian_archives VALUES (@0, 'results', @1)", id, results);

            return true;
        });

    /// <summary>Forgets a job and its files, and returns it as it was.</summary>
    public Job? Delete(string id) => DeleteWhere("id = @0", id).FirstOrDefault();

    public List<Job> DeleteExpired() => DeleteWhere($"finished + keep_seconds < {Now}");

    /// <summary>
    /// Takes back the jobs that the queue has lost, oldest first, to be sent again. One that changed in the last
    /// <paramref name="quietSeconds"/> may be on its way there.
    /// </summary>
    public List<string> TakeLost(int quietSeconds)
    {
        var update = $"""
            UPDATE pmedian_jobs SET status = 'accepted', message = @1, delivery = NULL, updated = {Now}
            WHERE {Unfinished} AND updated <= {Now} - @0 AND {database.IsLost}
            RETURNING {Columns}
            """;
        return [.. Jobs(update, quietSeconds, Waiting).OrderBy(job => job.Created).Select(job => job.Id)];
    }

    private List<Job> DeleteWhere(string condition, params object[] values) =>
        database.Transact(sql =>
        {
            var jobs = sql.Query(Read, $"DELETE FROM pmedian_jobs WHERE {condition} RETURNING {Columns}", values);
            foreach (var job in jobs)
                DeleteArchives(sql, job.Id);

            return jobs;
        });

    private List<Job> Jobs(string text, params object[] values) => database.Run(sql => sql.Query(Read, text, values));

    private bool Change(string text, params object[] values) => database.Run(sql => sql.Execute(text, values)) > 0;

    private static void DeleteArchives(Sql sql, string id) =>
        sql.Execute("DELETE FROM pmedian_archives WHERE job_id = @0", id);

    private static int CountUnfinished(Sql sql) =>
        sql.Query(row => (int)row.GetInt64(0), $"SELECT count(*) FROM pmedian_jobs WHERE {Unfinished}")[0];

    private static Job? Find(Sql sql, string id) =>
        sql.Query(Read, $"SELECT {Columns} FROM pmedian_jobs WHERE id = @0", id).FirstOrDefault();

    private static Job Read(DbDataReader row) =>
        new()
        {
            Id = row.GetString(0),
            Process = row.GetString(1),
            Request = row.GetString(2),
            Status = row.GetString(3),
            Message = row.GetString(4),
            Progress = row.GetInt32(5),
            ExitCode = row.IsDBNull(6) ? null : row.GetInt32(6),
            Attempts = row.GetInt32(7),
            MostSeconds = row.GetInt32(8),
            Created = row.GetDouble(9),
            Started = row.IsDBNull(10) ? null : row.GetDouble(10),
            Finished = row.IsDBNull(11) ? null : row.GetDouble(11),
            Updated = row.GetDouble(12),
            Delivery = row.IsDBNull(13) ? null : row.GetString(13),
        };
}
