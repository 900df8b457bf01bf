using System.Globalization;

namespace SpatialPMedian.Projections;

/// <summary>
/// One KEYWORD[...] of well-known text, in any version. ProjNET's own parser knows only part of the first.
/// </summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    public string Name => Values.FirstOrDefault() ?? "";

    /// <summary>The unit that this node gives for its numbers.</summary>
    public WktNode? Unit => Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT");

    /// <summary>The unit of a system's coordinates, which WKT 2 may give with each axis.</summary>
    public WktNode? AxisUnit => Unit ?? Child("AXIS")?.Unit;

    /// <summary>The system that this one says it is, by its EPSG or Esri code.</summary>
    public CoordinateSystem? ListedSystem
    {
        get
        {
            var authority = Child("AUTHORITY", "ID");
            var hasCode = int.TryParse(authority?.Values.ElementAtOrDefault(1), out var code);
            return hasCode && authority?.Name is "EPSG" or "ESRI" ? EpsgTable.System(code) : null;
        }
    }

    /// <summary>Reads up to the first balanced bracket, since Esri puts a vertical system after it.</summary>
    public static WktNode Parse(string text)
    {
        var parser = new Parser(text);
        return parser.Node(parser.Word(), depth: 0);
    }

    /// <summary>
    /// The degrees in an angular unit, which is given in radians. With no unit, angles are in degrees.
    /// </summary>
    public static double DegreesIn(WktNode? unit)
    {
        if (unit is null)
            return 1;

        // Files round the degree to as few as seven digits, which at 150 degrees east would be a metre.
        var degrees = double.RadiansToDegrees(unit.Number(1));
        return Math.Abs(degrees - 1) < 1e-4 ? 1 : degrees;
    }

    public static NotSupportedException Damaged() => new("the definition of its coordinate system is damaged");

    public double Number(int place)
    {
        var text = Values.ElementAtOrDefault(place);
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : throw Damaged();
    }

    public IEnumerable<WktNode> All(params string[] keywords) =>
        Children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => All(keywords).FirstOrDefault();

    public WktNode Required(params string[] keywords) => Child(keywords) ?? throw Damaged();

    private sealed class Parser(string text)
    {
        private const int MostDepth = 20;
        private int at;

        /// <summary>The brackets after a keyword, and all that is in them.</summary>
        public WktNode Node(string keyword, int depth)
        {
            if (depth > MostDepth || !Take('['))
                throw Damaged();

            var node = new WktNode(keyword.ToUpperInvariant(), [], []);
            do
            {
                var word = Word();
                if (IsAt('['))
                    node.Children.Add(Node(word, depth + 1));
                else
                    node.Values.Add(word);
                SkipSpace();
            } while (Take(','));

            return Take(']') ? node : throw Damaged();
        }

        /// <summary>The text up to the next bracket or comma that is not in quotes.</summary>
        public string Word()
        {
            var start = at;
            var isQuoted = false;
            while (at < text.Length && (isQuoted || text[at] is not ('[' or ']' or ',')))
            {
                if (text[at] == '"')
                    isQuoted = !isQuoted;
                at++;
            }
            return text[start..at].Trim().Trim('"');
        }

        private bool IsAt(char mark) => at < text.Length && text[at] == mark;

        private bool Take(char mark)
        {
            if (!IsAt(mark))
                return false;
            at++;
            return true;
        }

        private void SkipSpace()
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
                at++;
        }
    }
}
