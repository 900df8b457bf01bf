using Npgsql;

namespace SpatialPMedian.Service.Storage;

/// <summary>
/// Reads --database: a postgresql:// URL as libpq has it, or Npgsql's own connection string. No message repeats a
/// value, since it may be a password.
/// </summary>
internal static class PostgresAddress
{
    /// <summary>Npgsql's keyword for each of libpq's parameters that it spells otherwise.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["client_encoding"] = "Client Encoding",
        ["connect_timeout"] = "Timeout",
        ["dbname"] = "Database",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives"] = "TCP Keepalive",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["krbsrvname"] = "Kerberos Service Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["user"] = "Username",
    };

    public static NpgsqlConnectionStringBuilder Read(string address)
    {
        try
        {
            var connection = address.Contains("://") ? FromUrl(new Uri(address)) : new(address);
            if (string.IsNullOrEmpty(connection.Host))
                throw new BadInputException("--database names no host. Write postgresql://user@host/name.");

            return connection;
        }
        catch (Exception failure) when (IsUnreadable(failure))
        {
            throw NotAnAddress();
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var (user, password) = Split(url.UserInfo, ':');
        var connection = new NpgsqlConnectionStringBuilder
        {
            Host = Uri.UnescapeDataString(url.DnsSafeHost),
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.AbsolutePath.Trim('/')),
            Username = user == "" ? null : user,
            Password = password,
        };

        foreach (var parameter in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var (name, value) = Split(parameter, '=');
            Set(connection, name, value ?? "");
        }

        VerifyAsLibpqWould(connection);
        return connection;
    }

    private static void Set(NpgsqlConnectionStringBuilder connection, string name, string value)
    {
        try
        {
            connection[Keywords.GetValueOrDefault(name, name)] = name switch
            {
                "sslmode" => value.Replace("-", ""),
                "keepalives" => value != "0",
                _ => value,
            };
        }
        catch (Exception failure) when (IsUnreadable(failure))
        {
            throw UnknownParameter(name);
        }
    }

    // Given a root certificate, libpq checks the server's against it even under "require". Npgsql would not.
    private static void VerifyAsLibpqWould(NpgsqlConnectionStringBuilder connection)
    {
        if (connection.RootCertificate == "system")
        {
            connection.RootCertificate = null;
            connection.SslMode = SslMode.VerifyFull;
        }
        else if (connection.RootCertificate is not null && connection.SslMode == SslMode.Require)
        {
            connection.SslMode = SslMode.VerifyCA;
        }
    }

    private static (string Before, string? After) Split(string text, char separator)
    {
        var parts = Array.ConvertAll(text.Split(separator, 2), Uri.UnescapeDataString);
        return (parts[0], parts.ElementAtOrDefault(1));
    }

    private static bool IsUnreadable(Exception failure) =>
        failure is ArgumentException or FormatException or KeyNotFoundException;

    private static BadInputException NotAnAddress() =>
        new(
            "--database needs a URL such as postgresql://user:password@host/name, "
                + "or Host=...;Username=...;Database=.... For a SQLite file, use --data."
        );

    private static BadInputException UnknownParameter(string name)
    {
        string[] speltAlike = ["host", "options", "passfile", "password", "port", "sslmode"];
        var known = string.Join(", ", Keywords.Keys.Concat(speltAlike).Order(StringComparer.Ordinal));
        return new(
            $"--database has the parameter {Words.Quote(name)}, whose name or value can't be used. It takes: {known}."
        );
    }
}
