using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;
using Hangfire;

namespace SpatialPMedian.Service.Storage;

/// <summary>Our tables and Hangfire's queue, with the few things in which SQLite and PostgreSQL differ.</summary>
internal abstract class Database : IDisposable
{
    public abstract JobStorage Queue { get; }

    /// <summary>False where the queue is empty at each start.</summary>
    public abstract bool KeepsQueue { get; }

    /// <summary>SQL for the seconds since 1970 on the database's clock, which all machines share.</summary>
    public abstract string Now { get; }

    /// <summary>SQL that is true of an unfinished job which the queue will never deliver.</summary>
    public abstract string IsLost { get; }

    public static Database Open(ServiceSettings settings)
    {
        try
        {
            return settings.Database is { } address
                ? new PostgresDatabase(address, settings.Threads)
                : new SqliteDatabase(Path.GetFullPath(settings.DataFile));
        }
        catch (Exception failure) when (IsOutOfReach(failure))
        {
            var check = settings.Database is null
                ? "--data, and that no other server is using that file"
                : "--database, and that PostgreSQL is running";
            var cause = failure.Message.TrimEnd('.');
            throw new BadInputException($"The job database can't be opened: {cause}. Check {check}.");
        }
    }

    /// <summary>Runs statements as one transaction.</summary>
    public T Transact<T>(Func<Sql, T> work)
    {
        using var connection = Connect();
        connection.Open();
        using var transaction = connection.BeginTransaction();
        var result = work(new(connection, transaction));
        transaction.Commit();
        return result;
    }

    /// <summary>Runs one statement.</summary>
    public T Run<T>(Func<Sql, T> work)
    {
        using var connection = Connect();
        connection.Open();
        return work(new(connection, null));
    }

    /// <summary>Makes other submissions wait until this transaction ends, so that the queue's limit is exact.</summary>
    public virtual void TakeTurnToSubmit(Sql transaction) { }

    /// <summary>Gives the jobs of dead workers their old places in the queue.</summary>
    public virtual void BringForwardAbandonedJobs() { }

    public virtual void Dispose() { }

    protected abstract DbConnection Connect();

    private static bool IsOutOfReach(Exception failure) =>
        failure
            is DbException
                or IOException
                or UnauthorizedAccessException
                or SocketException
                or CryptographicException;
}
