using System.Xml.Linq;
using Scriban.Syntax;
using SpatialPMedian.Output.Reports;
using SpatialPMedian.Output.Styles;
using SpatialPMedian.Output.Templating;

namespace SpatialPMedian.Tests.Output;

public class TemplateTests
{
    [Fact]
    public void Text_is_escaped_and_markup_is_not()
    {
        var items = new object[] { "<b>&\"{{ 1 }}", new Markup("<b>bold</b>") };
        var list = Markup.Render("list.html", new { Items = items }).Text;

        Assert.Contains("<li>&lt;b&gt;&amp;&quot;{{ 1 }}</li>", list);
        Assert.Contains("<li><b>bold</b></li>", list);
    }

    [Fact]
    public void A_name_that_the_model_lacks_is_an_error() =>
        Assert.Throws<ScriptRuntimeException>(() => Markup.Render("list.html", new { Other = 1 }));

    [Fact]
    public void A_long_page_is_not_cut_short()
    {
        var items = Enumerable.Repeat(new string('x', 1000), 3000).Append("the last");
        var list = XElement.Parse(Page.List(items).Text);

        Assert.Equal(3001, list.Elements().Count());
        Assert.Equal("the last", list.Elements().Last().Value);
    }

    [Fact]
    public void A_style_keeps_the_tabs_and_line_breaks_of_an_id()
    {
        const string Id = "a\tb\r\n<c> \"d\"";
        var style = Style.ByCategory("station_id", new Category(Id, "", Symbol.Line("#000000", 1)));

        var category = XDocument.Parse(style.Qml()).Descendants("category").Single();
        Assert.Equal(Id, category.Attribute("value").Value);
    }
}
