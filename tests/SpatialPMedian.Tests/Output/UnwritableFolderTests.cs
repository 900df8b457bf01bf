using Microsoft.Data.Sqlite;
using SpatialPMedian.Output;
using SpatialPMedian.Output.Folders;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Output;

public class UnwritableFolderTests : Desk
{
    public UnwritableFolderTests() => Write("a.json", Town(4, 3));

    [Fact]
    public void A_folder_that_cannot_be_made_is_refused_before_anything_is_read()
    {
        var ran = Run($"solve ~a.json -p 2 -o ~new/{new string('x', 300)}");

        ran.Refused(2, "can't be written", "-o");
        Assert.DoesNotContain("Reading", ran.Error);
        Assert.Equal([At("a.json")], Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void A_file_of_the_users_in_the_way_is_found_before_solving()
    {
        Write("plan/stations.csv", "mine");
        var ran = Run("solve ~a.json -p 2");

        ran.Refused(2, "not an earlier result");
        Assert.DoesNotContain("Choosing", ran.Error);
    }

    [Fact]
    public void A_file_held_open_leaves_the_earlier_plan_whole_and_the_new_one_saved()
    {
        Solve("solve ~a.json -p 2");
        var before = Hashes("plan");
        using (new FileStream(At("plan/summary.json"), FileMode.Open, FileAccess.Read, FileShare.None))
            Run("solve ~a.json -p 3").Refused(2, "summary.json is open", At("plan/new-results"));

        Assert.Equal(3, Layer("stations", "plan/new-results").Count);
        Run("solve --scenario ~plan/new-results/summary.json -o ~again").Succeeded();
        Assert.Equal(Hashes("again", "summary.json"), Hashes("plan/new-results", "summary.json"));

        Directory.Delete(At("plan/new-results"), recursive: true);
        Assert.Equal(before, Hashes("plan"));
    }

    [Fact]
    public void A_rename_that_fails_among_the_others_is_undone_and_the_results_are_saved()
    {
        var run = Planner.RunFor(new(), null, default);
        string WriteInto(string folder, params OutputFile[] files) =>
            OutputFolder.Write(folder, files, "summary.json", () => [], run);
        WriteInto(At("plan"), OutputFile.Text("first.csv", () => "old"));

        // Only Windows refuses to replace an open file, so here a folder takes the name at the last moment.
        var blocked = OutputFile.Text("second.csv", () => Directory.CreateDirectory(At("plan/second.csv")).Name);
        var refusal = Assert.Throws<BadInputException>(() =>
            Rescue.Write(At("plan"), into => WriteInto(into, OutputFile.Text("first.csv", () => "new"), blocked))
        );

        Assert.Contains("second.csv", refusal.Message);
        Assert.Equal("old", File.ReadAllText(At("plan/first.csv")));
        Assert.Equal("new", File.ReadAllText(At("plan/new-results/first.csv")));
    }

    [Fact]
    public void The_journal_of_an_earlier_package_is_not_played_into_the_new_one()
    {
        Solve("solve ~a.json -p 2 --format gpkg");
        using (var editor = OpenPackage())
        {
            Execute(editor, "PRAGMA journal_mode = WAL");
            Execute(editor, "DELETE FROM stations");
            File.Copy(At("plan/plan.gpkg-wal"), At("left-by-a-crash"));
        }
        File.Move(At("left-by-a-crash"), At("plan/plan.gpkg-wal"));

        Solve("solve ~a.json -p 3 --format gpkg");

        using var package = OpenPackage();
        Assert.Equal(3L, Execute(package, "SELECT COUNT(*) FROM stations"));
        Assert.Equal("ok", Execute(package, "PRAGMA integrity_check"));
    }

    private static object Execute(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    private SqliteConnection OpenPackage()
    {
        var connection = new SqliteConnection($"Data Source={At("plan/plan.gpkg")};Pooling=false");
        connection.Open();
        return connection;
    }
}
