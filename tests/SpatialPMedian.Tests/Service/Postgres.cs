using Npgsql;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Tests.Service;

/// <summary>A PostgreSQL cluster of the test's own, on loopback.</summary>
public sealed class Postgres : IDisposable
{
    public const string Password = "pass-w0rd/secret";
    private readonly string folder = Scratch.NewFolder("pmedian-pg-");
    private readonly ReservedPort port = new();
    private readonly string options;

    public Postgres(bool hasTls = false)
    {
        options = $"-p {port.Number} -h 127.0.0.1 -k {folder} -c fsync=off";
        File.WriteAllText(Path.Combine(folder, "password"), Password);
        if (hasTls)
        {
            Certificate.Write(folder, "db");
            options += $" -c ssl=on -c ssl_cert_file={CertificatePath} -c ssl_key_file={folder}/db.key";
        }

        if (Environment.IsPrivilegedProcess)
            Shell.Run("chown", ["-R", "postgres", folder]).Succeeded();
        Tool("initdb", "-D", "data", "-U", "planner", "--pwfile", "password", "-A", "scram-sha-256", "--no-sync");
        Control("start");
    }

    public string Url => $"postgresql://planner:{Uri.EscapeDataString(Password)}@127.0.0.1:{port.Number}/postgres";

    public (string, string) Variable => ("PMEDIAN_DATABASE", Url);

    public string CertificatePath => Path.Combine(folder, "db.crt");

    /// <summary>"immediate" is a crash: it comes back by replaying its log.</summary>
    public void Control(string action) =>
        Tool("pg_ctl", action, "-D", "data", "-w", "-t", "300", "-m", "immediate", "-l", "log", "-o", options);

    /// <summary>Runs statements, and returns the first value as text.</summary>
    public string Ask(string sql)
    {
        var address = PostgresAddress.Read(Url);
        address.Pooling = false;
        address.Timeout = 300;
        address.GssEncryptionMode = GssEncryptionMode.Disable;
        using var connection = new NpgsqlConnection(address.ConnectionString);
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return $"{command.ExecuteScalar()}";
    }

    public void Dispose()
    {
        if (File.Exists(Path.Combine(folder, "data", "postmaster.pid")))
            Control("stop");
        Directory.Delete(folder, recursive: true);
        port.Dispose();
    }

    // PostgreSQL refuses to run as root.
    private void Tool(string name, params string[] arguments)
    {
        var ran = Environment.IsPrivilegedProcess
            ? Shell.Run("runuser", ["-u", "postgres", "--", Here.Program(name), .. arguments], folder)
            : Shell.Run(Here.Program(name), arguments, folder);
        ran.Succeeded();
    }
}
