using System.Data.Common;

namespace SpatialPMedian.Service.Storage;

/// <summary>Statements on one connection. Values go in as parameters @0, @1 and so on, never as text.</summary>
internal sealed class Sql(DbConnection connection, DbTransaction? transaction)
{
    public int Execute(string text, params object?[] values)
    {
        using var command = Command(text, values);
        return command.ExecuteNonQuery();
    }

    public List<T> Query<T>(Func<DbDataReader, T> read, string text, params object?[] values)
    {
        using var command = Command(text, values);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    }

    private DbCommand Command(string text, object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = text;
        command.Transaction = transaction;

        foreach (var (place, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = $"@{place}";
            parameter.Value = value ?? DBNull.Value;
            command.Parameters.Add(parameter);
        }
        return command;
    }
}
