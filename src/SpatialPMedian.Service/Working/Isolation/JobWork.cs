using System.IO.Compression;
using System.Text.Json.Nodes;
using SpatialPMedian.Batches;

namespace SpatialPMedian.Service.Working.Isolation;

/// <summary>One try at a job, in a child process: from the archive of its inputs to that of its results.</summary>
internal static class JobWork
{
    /// <summary>SQLite and PostgreSQL each hold at most a gigabyte in one value.</summary>
    private const int MostResultMegabytes = 990;

    public static Ending Try(Order order, IProgress<PlanProgress> progress)
    {
        using var mishaps = new Mishaps();
        var run = new Run(new(1, CancellationToken.None), progress);
        try
        {
            var ending = InvariantCulture.Run(() => Do(order, run));
            return mishaps.LackedMemory ? Ending.OutOfMemory() : ending;
        }
        catch (Exception failure)
        {
            mishaps.Note(failure);
            return Explain(failure, mishaps, order.Folder, run);
        }
    }

    private static Ending Do(Order order, Run run)
    {
        // An earlier try may have run out of memory in this folder.
        ZipFile.ExtractToDirectory(WorkFolder.InputsIn(order.Folder), order.Folder, overwriteFiles: true);
        var results = Path.Combine(order.Folder, "results");
        WorkFolder.TryDelete(results);

        var process = Process.Named(order.Process) ?? throw UnknownProcess(order.Process);
        var request = process.Parse(JsonNode.Parse(order.Request)!["inputs"]!.AsObject(), order.Folder);
        process.Write(request, results, run);

        // The inspector's suggestion names the file, which must not show where the server keeps it.
        var inspection = Path.Combine(results, "inspect.json");
        if (File.Exists(inspection))
            File.WriteAllText(inspection, WithoutFolder(File.ReadAllText(inspection), order.Folder));

        Pack(results, WorkFolder.ResultsIn(order.Folder));
        return new(Cause.Job, ExitCode.Done, "Done");
    }

    private static void Pack(string results, string archive)
    {
        using (var zip = new ZipArchive(File.Create(archive), ZipArchiveMode.Create))
        {
            var paths = Directory.EnumerateFiles(results, "*", SearchOption.AllDirectories);
            foreach (var path in paths.Order(StringComparer.Ordinal))
            {
                var name = Path.GetRelativePath(results, path).Replace('\\', '/');
                zip.CreateEntryFromFile(path, name, CompressionLevel.Fastest);
            }
        }

        if (new FileInfo(archive).Length > MostResultMegabytes * 1_000_000L)
            throw TooMuchToStore();
    }

    private static Ending Explain(Exception failure, Mishaps mishaps, string folder, Run run)
    {
        if (mishaps.LackedMemory)
            return Ending.OutOfMemory();
        if (mishaps.DiskFault is { } fault)
            return Ending.MachineFault(fault.Message);
        if (!File.Exists(WorkFolder.InputsIn(folder)))
            return Ending.MachineFault("The job's files were removed from the temporary folder.");

        var code = ExitCode.Of(failure);
        if (code != ExitCode.OurFault)
            return new(Cause.Job, code, WithoutFolder(FailureText.Of(failure, run), folder));

        const string OurFault = "This is a fault in pmedian, not in your files. The server's log has the details.";
        return new(Cause.Job, code, OurFault) { Details = failure.ToString() };
    }

    /// <summary>Takes the folder out of plain text, and out of JSON, which doubles any backslashes.</summary>
    private static string WithoutFolder(string text, string folder) =>
        text.Replace(folder.Replace(@"\", @"\\"), "").Replace(folder, "");

    private static BadInputException UnknownProcess(string id) =>
        new($"This worker has no process {Words.Quote(id)}. Run the same pmedian on the server and its workers.");

    private static BadInputException TooMuchToStore() =>
        new(
            $"The job's results pass the {MostResultMegabytes} MB that a server can store. "
                + "Run it from the command line."
        );
}
