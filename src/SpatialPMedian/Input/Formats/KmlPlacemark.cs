using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SpatialPMedian.Input.Formats;

/// <summary>
/// The shape and the fields of one KML placemark. Elements are known by name, whatever their namespace.
/// </summary>
internal static partial class KmlPlacemark
{
    public static Geometry ShapeOf(XElement placemark) =>
        Shapes.Factory.BuildGeometry([.. placemark.Descendants().Select(PartOf).OfType<Geometry>()]);

    public static IEnumerable<KeyValuePair<string, object?>> PropertiesOf(XElement placemark)
    {
        foreach (var name in Children(placemark, "name"))
            yield return Pair("Name", name);
        foreach (var description in Children(placemark, "description"))
            yield return Pair("description", description);
        if (placemark.Attribute("id") is { } id)
            yield return new("id", id.Value);

        foreach (var element in placemark.Descendants())
        {
            if (element.Attribute("name") is not { } field)
                continue;

            if (element.Name.LocalName == "SimpleData")
                yield return Pair(field.Value, element);
            else if (element.Name.LocalName == "Data")
                yield return Pair(field.Value, Children(element, "value").FirstOrDefault());
        }
    }

    private static KeyValuePair<string, object?> Pair(string name, XElement? value) => new(name, value?.Value.Trim());

    private static Geometry? PartOf(XElement element) =>
        element.Name.LocalName switch
        {
            "Point" => Positions(element).Select(Shapes.Factory.CreatePoint).FirstOrDefault(),
            "LineString" => Shapes.Factory.CreateLineString(Positions(element)),
            "Polygon" => Shapes.Polygon(Rings(element).Select(Positions)),
            _ => null,
        };

    private static IEnumerable<XElement> Rings(XElement polygon) =>
        Children(polygon, "outerBoundaryIs")
            .Concat(Children(polygon, "innerBoundaryIs"))
            .SelectMany(side => Children(side, "LinearRing"));

    // Tuples are lon,lat[,height] with white space between them; real files have spaces after the commas too.
    private static Coordinate[] Positions(XElement shape)
    {
        var text = Children(shape, "coordinates").FirstOrDefault()?.Value ?? "";
        var tuples = SpacedComma().Replace(text, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(tuples, Position);
    }

    private static Coordinate Position(string tuple)
    {
        var numbers = tuple.Split(',');
        if (numbers.Length is not (2 or 3))
            throw new InvalidDataException($"{Words.Quote(tuple)} is not a longitude and latitude.");

        var longitude = double.Parse(numbers[0], CultureInfo.InvariantCulture);
        var latitude = double.Parse(numbers[1], CultureInfo.InvariantCulture);
        return new(longitude, latitude);
    }

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    [GeneratedRegex(@" ?,\s+| ,")]
    private static partial Regex SpacedComma();
}
