using System.IO.Compression;
using System.Text.Json.Nodes;
using SpatialPMedian.Service.Storage;

namespace SpatialPMedian.Service.Web;

/// <summary>
/// The files that one request takes from earlier jobs: <c>{ "job": ID, "input": KEY }</c> is what that job was given,
/// and <c>{ "job": ID, "result": NAME }</c> is a file that it wrote. They are copied, so that the new job outlives the
/// old, and together they may be no larger than an upload.
/// </summary>
internal sealed class EarlierFiles(JobStore store, ServiceSettings settings)
{
    private long takenBytes;

    /// <summary>GeoJSON may have a member of any name, but always has a type.</summary>
    public static bool AreNamedBy(JsonNode value) =>
        value is JsonObject members
        && members.ContainsKey("job")
        && !members.ContainsKey("type")
        && !members.ContainsKey("value");

    public List<SentFile> Take(string key, JsonNode reference)
    {
        var input = (string?)reference["input"];
        var result = (string?)reference["result"];
        if ((input is null) == (result is null) || !Guid.TryParse((string?)reference["job"], out var id))
            throw Malformed(key);

        var job = store.Find($"{id}") ?? throw Gone(key);
        if (input is null)
            return Copy(key, store.Archive(job.Id, "results"), name => name == result);
        if (!job.KeepsInputs)
            throw NotKept(key);

        var folder = input + "/";
        return Copy(key, store.Archive(job.Id, "inputs"), name => name.StartsWith(folder, StringComparison.Ordinal));
    }

    private List<SentFile> Copy(string key, byte[]? archive, Func<string, bool> isWanted)
    {
        using var zip = Archives.Open(archive ?? throw NoSuchFile(key));
        List<ZipArchiveEntry> entries = [.. zip.Entries.Where(entry => isWanted(entry.FullName))];
        if (entries.Count == 0)
            throw NoSuchFile(key);

        takenBytes += entries.Sum(entry => entry.Length);
        if (takenBytes > settings.MostUploadBytes)
            throw TooLarge();

        return entries.ConvertAll(entry => new SentFile(entry.Name, zip.Read(entry.FullName)!));
    }

    private static BadInputException Malformed(string key) =>
        new($"\"{key}\" must give an earlier job's id as \"job\", with either its \"input\" or its \"result\".");

    private static BadInputException Gone(string key) =>
        new($"\"{key}\" comes from a job that was dismissed or has expired. Send the file again.");

    private static BadInputException NotKept(string key) =>
        new($"\"{key}\" comes from a job that did not ask for \"{Job.KeepInputs}\": true. Send the file again.");

    private static BadInputException NoSuchFile(string key) =>
        new($"\"{key}\" names a file that the earlier job doesn't have.");

    private ProblemException TooLarge() => ProblemException.TooLarge("The files from earlier jobs are", settings);
}
