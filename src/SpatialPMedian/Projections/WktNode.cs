using System.Globalization;

namespace SpatialPMedian.Projections;

/// <summary>One KEYWORD[...] of well-known text, in any version. ProjNET's own parser knows only part of the first.</summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    private const int MostDepth = 20;

    public string Name => Values.FirstOrDefault() ?? "";

    /// <summary>Reads up to the first balanced bracket, since Esri puts a vertical system after it.</summary>
    public static WktNode Parse(string text)
    {
        var at = 0;
        return Parse(text, ref at, Word(text, ref at), 0);
    }

    public double Number(int place) =>
        place < Values.Count
        && double.TryParse(Values[place], NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw Damaged();

    public IEnumerable<WktNode> All(params string[] keywords) =>
        Children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => All(keywords).FirstOrDefault();

    public static NotSupportedException Damaged() => new("the definition of its coordinate system is damaged");

    private static WktNode Parse(string text, ref int at, string keyword, int depth)
    {
        if (depth > MostDepth || at >= text.Length || text[at] != '[')
            throw Damaged();
        var node = new WktNode(keyword.ToUpperInvariant(), [], []);
        do
        {
            at++;
            var word = Word(text, ref at);
            if (at < text.Length && text[at] == '[')
                node.Children.Add(Parse(text, ref at, word, depth + 1));
            else
                node.Values.Add(word);
            at += text.AsSpan(at).Length - text.AsSpan(at).TrimStart().Length;
        } while (at < text.Length && text[at] == ',');
        return at < text.Length && text[at++] == ']' ? node : throw Damaged();
    }

    private static string Word(string text, ref int at)
    {
        var start = at;
        for (var isQuoted = false; at < text.Length && (isQuoted || text[at] is not ('[' or ']' or ',')); at++)
            isQuoted ^= text[at] == '"';
        return text[start..at].Trim().Trim('"');
    }
}
