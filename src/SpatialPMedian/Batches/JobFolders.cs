using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Batches;

/// <summary>Gives each job a folder of its own, on file systems that ignore letter case too.</summary>
internal static partial class JobFolders
{
    private const int MostLength = 60;

    public static List<BatchJob> Assign(List<BatchJob> jobs)
    {
        var uses = jobs.CountBy(job => SafeName(job.ShortName).ToUpperInvariant()).ToDictionary();

        string FolderOf(BatchJob job)
        {
            var name = SafeName(job.ShortName);
            return uses[name.ToUpperInvariant()] == 1 ? name : $"{name}-{ShortHash(job.Origin)}";
        }

        return jobs.ConvertAll(job => job with { Folder = FolderOf(job) });
    }

    // Letters and digits of any alphabet, and nothing that a file system or a link could take for something else.
    private static string SafeName(string name)
    {
        var safe = Unsafe().Replace(name, "_").Trim('_', '-');
        if (safe.Length == 0)
            return "job";

        safe = safe[..Math.Min(safe.Length, MostLength)];
        return WindowsDevice().IsMatch(safe) ? safe + "_" : safe;
    }

    private static string ShortHash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8];

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}-]+")]
    private static partial Regex Unsafe();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
