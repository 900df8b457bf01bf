using SpatialPMedian.Input;

namespace SpatialPMedian.Tests.Input;

public class KmlTests : Reading
{
    private const string Point = "<Point><coordinates>1.5,2.5</coordinates></Point>";

    private const string ArcGis = """
        <html xmlns:fo="http://www.w3.org/1999/XSL/Format">
        <head><META http-equiv="Content-Type" content="text/html"></head>
        <body style="margin:0px"><table style="width:100%">
        <tr style="text-align:center"><td>Hill &amp; Dale</td></tr>
        <tr><td><table style="padding:3px">
        <tr><td>ward</td><td>Hill &amp; Dale</td></tr>
        <tr bgcolor="#D4E4F3"><td>pop</td><td>1200</td></tr>
        <tr><td>note</td><td>&lt;Null&gt;</td></tr>
        </table></td></tr></table></body></html>
        """;

    [Theory]
    [InlineData(ArcGis)]
    [InlineData(
        "<table><tr><th colspan=2>Attributes<tr><th>ward</th><td>Hill &amp; Dale<tr><th>pop:</th><td>1200</table>"
    )]
    [InlineData("<TABLE><TR><TH>ward</TH><TH>pop</TH></TR><TR><TD>Hill &amp; Dale</TD><TD>1200</TD></TR></TABLE>")]
    [InlineData("<b>ward</b> = Hill &amp; Dale<BR><b>pop</b> = 1200<BR>")]
    [InlineData("ward: Hill & Dale\npop: 1200")]
    [InlineData(
        "<h4>wards</h4><ul><li><strong><span>ward</span>:</strong> <span>Hill &amp; Dale</span></li>"
            + "<li><strong><span>pop</span>:</strong> <span>1200</span></li></ul>"
    )]
    public void Fields_in_a_description_are_read(string html)
    {
        var layer = ReadPlacemark($"<description><![CDATA[{html}]]></description>{Point}");
        Assert.Equal("Hill & Dale", layer.Features[0].Text(layer.Find("ward").Value));
        Assert.Equal("1200", layer.Features[0].Text(layer.Find("pop").Value));
        Assert.Null(layer.Find("note") is { } note ? layer.Features[0][note] : null);
    }

    [Theory]
    [InlineData("Open from 08:00. See https://example.org/a")]
    [InlineData("The old station.<br>It was rebuilt.<br>Crew: two")]
    public void Prose_in_a_description_gives_no_fields(string text) =>
        Assert.Equal(["description"], ReadPlacemark($"<description><![CDATA[{text}]]></description>{Point}").Fields);

    [Theory]
    [InlineData(
        "<name>Fire &amp; Rescue</name><gx:balloonVisibility>1</gx:balloonVisibility><atom:link xsi:nil='true'/>"
    )]
    [InlineData("<name>Fire & Rescue&nbsp;\x0B</name>")]
    [InlineData("<name><![CDATA[Fire & Rescue]]></name><description>One<br>two &copy; <b>three</description>")]
    public void Kml_that_is_not_quite_XML_is_read(string members) =>
        Assert.Equal("Fire & Rescue", ReadPlacemark(members + Point).Features[0].Text(0));

    [Theory]
    [InlineData("<LinearRing><coordinates>0,0 2,0 2,2 0,0</coordinates></LinearRing>")]
    [InlineData(
        "<Polygon><outerBoundaryIs><LinearRing><coordinates>0,0,0,2,0,0,2,2,0</coordinates>"
            + "</LinearRing></outerBoundaryIs></Polygon>"
    )]
    public void A_bare_ring_and_tuples_with_commas_between_them_are_polygons(string shape) =>
        Assert.Equal(2, ReadPlacemark(shape).Features[0].Geometry.Area);

    [Fact]
    public void A_file_that_only_links_to_its_places_says_so()
    {
        Write("map.kml", "<kml><NetworkLink><Link><href>elsewhere.kml</href></Link></NetworkLink></kml>");
        Run("inspect ~map.kml").Refused(2, "network link");
    }

    private Layer ReadPlacemark(string members) =>
        ReadText($"\n<?xml version='1.0'?><kml><Document><Placemark>{members}</Placemark></Document></kml>");
}
