namespace SpatialPMedian.Tests.Service;

/// <summary>A PostgreSQL cluster of the test's own, on loopback.</summary>
public sealed class Postgres : IDisposable
{
    public const string Password = "pass-w0rd/secret";
    private readonly string folder = Directory.CreateTempSubdirectory("pmedian-pg-").FullName;
    private readonly int port = Daemon.FreePort();

    public Postgres()
    {
        File.WriteAllText(Path.Combine(folder, "password"), Password);
        if (Environment.IsPrivilegedProcess)
            Shell.Run("chown", ["-R", "postgres", folder]).Succeeded();
        Tool("initdb", "-D", "data", "-U", "planner", "--pwfile", "password", "-A", "scram-sha-256", "--no-sync");
        Control("start");
    }

    public string Url => $"postgresql://planner:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/postgres";

    /// <summary>"immediate" is a crash: it comes back by replaying its log.</summary>
    public void Control(string action) =>
        Tool(
            "pg_ctl",
            action,
            "-D",
            "data",
            "-w",
            "-m",
            "immediate",
            "-l",
            "log",
            "-o",
            $"-p {port} -h 127.0.0.1 -k {folder}"
        );

    public void Dispose()
    {
        Control("stop");
        Directory.Delete(folder, recursive: true);
    }

    // PostgreSQL refuses to run as root.
    private void Tool(string name, params string[] arguments) =>
        (
            Environment.IsPrivilegedProcess
                ? Shell.Run("runuser", ["-u", "postgres", "--", Here.Program(name), .. arguments], folder)
                : Shell.Run(Here.Program(name), arguments, folder)
        ).Succeeded();
}
