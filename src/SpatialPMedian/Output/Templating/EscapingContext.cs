using System.Collections;
using System.Globalization;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace SpatialPMedian.Output.Templating;

/// <summary>Scriban with the rules that <see cref="Markup"/> describes. By itself it would escape nothing.</summary>
internal sealed class EscapingContext : TemplateContext
{
    private readonly Func<string, string> escape;

    public EscapingContext(object model, Func<string, string> escape)
        : base(new ScriptObject())
    {
        this.escape = escape;
        MemberRenamer = member => member.Name;
        StrictVariables = true;
        EnableRelaxedMemberAccess = false;

        // These limits guard against strangers' templates, and would cut a large map short.
        LoopLimit = 0;
        LimitToString = 0;
        OutputLimit = 0;

        var globals = new ScriptObject();
        foreach (var property in model.GetType().GetProperties())
            globals[property.Name] = property.GetValue(model);
        PushGlobal(globals);
    }

    public override TemplateContext Write(SourceSpan span, object? textAsObject) =>
        textAsObject switch
        {
            null => this,
            Markup markup => Write(markup.Text),
            _ => Write(escape(Convert.ToString(textAsObject, CultureInfo.InvariantCulture)!)),
        };

    public override bool ToBool(SourceSpan span, object? value) =>
        value switch
        {
            Markup markup => markup.Text != "",
            IEnumerable items => items.Cast<object>().Any(),
            _ => base.ToBool(span, value),
        };
}
