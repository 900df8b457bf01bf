using System.Text.RegularExpressions;

namespace SpatialPMedian.Running;

/// <summary>Writes commands so that they can be pasted, and reach pmedian unchanged.</summary>
internal static partial class Shells
{
    /// <summary>
    /// After this, Windows PowerShell reads a line as cmd.exe does. cmd.exe passes it on, and pmedian leaves it out.
    /// </summary>
    public const string StopParsing = "--%";

    /// <summary>What starts this program: its name, or its path where it is only in the current folder.</summary>
    public static string Program
    {
        get
        {
            var path = Environment.ProcessPath;
            var isHere =
                Path.GetFileNameWithoutExtension(path) == "pmedian"
                && Path.GetDirectoryName(path) == Environment.CurrentDirectory;
            return isHere ? Path.Combine(".", "pmedian") : "pmedian";
        }
    }

    /// <summary>An argument for this system's shells.</summary>
    public static string Argument(string text) => OperatingSystem.IsWindows() ? ForWindows(text) : ForPosix(text);

    public static string ForPosix(string text)
    {
        if (IsPlain(text, "_-.,/=:+"))
            return text;

        var isActiveInDoubleQuotes = text.AsSpan().ContainsAny("\"$`!") || text.EndsWith('\\') || text.Contains(@"\\");
        if (!isActiveInDoubleQuotes)
            return $"\"{text}\"";

        var escaped = text.Replace("'", @"'\''");
        return $"'{escaped}'";
    }

    /// <summary>For cmd.exe and PowerShell alike. Double quotes are the only ones that both know.</summary>
    public static string ForWindows(string text)
    {
        // PowerShell makes a list of words with commas, and may split one that starts with a dash at a dot or colon.
        if (IsPlain(text, @"_-./\=:+") && text[0] != '-')
            return text;

        // A program reads a run of backslashes before a quote as half as many, and two quotes within quotes as one.
        var escaped = BackslashesBeforeQuote().Replace(text, "$0$0").Replace("\"", "\"\"");
        // cmd.exe would put in a variable's value for %NAME%, but finds no variable with quotes in its name.
        escaped = StartOfVariable().Replace(escaped, "%\"$1\"");

        var isPlainToPowerShell = escaped == text && !ActiveInPowerShell().IsMatch(text);
        return isPlainToPowerShell ? $"\"{text}\"" : $"{StopParsing} \"{escaped}\"";
    }

    private static bool IsPlain(string text, string harmless) =>
        text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || harmless.Contains(c));

    [GeneratedRegex("""\\+(?="|$)""")]
    private static partial Regex BackslashesBeforeQuote();

    // Within double quotes it acts on ` and on a $ that starts a name, and takes curly quotes for straight ones.
    // The $ that ends a hidden share's name, as in \\server\maps$\wards.shp, starts none.
    [GeneratedRegex(@"[`\u201C-\u201E]|\$(?![\\ ]|$)")]
    private static partial Regex ActiveInPowerShell();

    [GeneratedRegex("""%(\w)(?=[^%"]+%)""")]
    private static partial Regex StartOfVariable();
}
