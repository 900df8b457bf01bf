using System.Collections.Concurrent;
using Scriban;

namespace SpatialPMedian.Output.Templating;

/// <summary>
/// Finished HTML, SVG or QML. A template escapes every value that it shows except one of these, so pages are put
/// together by handing the markup of their parts to the next template.
/// <para>
/// A template is a .html, .svg or .qml file anywhere in this library, in Scriban's language. It sees the public
/// properties of its model under their C# names. A name that the model lacks is an error. Null, false, empty text and
/// empty lists are false. Scriban's own functions are left out, since loading them would slow every run: work values
/// out in C#.
/// </para>
/// </summary>
internal sealed record Markup(string Text)
{
    private static readonly ConcurrentDictionary<string, Lazy<Template>> Parsed = new();

    /// <summary>Fills in the template of that file name.</summary>
    public static Markup Render(string fileName, object model)
    {
        var template = Parsed.GetOrAdd(fileName, name => new(() => Parse(name))).Value;
        var isQml = fileName.EndsWith(".qml", StringComparison.Ordinal);
        return new(template.Render(new EscapingContext(model, isQml ? Escaping.Xml : Escaping.Html)));
    }

    public override string ToString() => Text;

    private static Template Parse(string fileName)
    {
        var template = Template.Parse(Embedded.Text(fileName), fileName);
        return template.HasErrors ? throw new InvalidOperationException(template.Messages.ToString()) : template;
    }
}
