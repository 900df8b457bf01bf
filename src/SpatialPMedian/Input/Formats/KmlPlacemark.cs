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
        Shapes.Factory.BuildGeometry([.. placemark.DescendantsAndSelf().Select(PartOf).OfType<Geometry>()]);

    /// <summary>The description is searched for fields only where the placemark has no data of its own.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> PropertiesOf(XElement placemark)
    {
        var name = Children(placemark, "name").FirstOrDefault();
        if (name is not null)
            yield return Pair("Name", name);

        var description = Children(placemark, "description").FirstOrDefault();
        var data = DataOf(placemark).ToList();
        var described =
            description is null || data.Count > 0 ? [] : KmlDescription.FieldsIn(HtmlOf(description)).ToList();
        foreach (var field in described.Where(field => field.Key != "Name" || string.IsNullOrWhiteSpace(name?.Value)))
            yield return field;

        if (description is not null && !described.Exists(field => field.Key == "description"))
            yield return Pair("description", description);
        if (placemark.Attribute("id") is { } id && !described.Exists(field => field.Key == "id"))
            yield return new("id", id.Value);
        foreach (var field in data)
            yield return field;
    }

    // HTML is mostly escaped, but may stand as elements of its own.
    private static string HtmlOf(XElement description) =>
        description.HasElements ? string.Concat(description.Nodes()) : description.Value;

    private static IEnumerable<KeyValuePair<string, object?>> DataOf(XElement placemark)
    {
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
            "LinearRing" when !IsBoundary(element.Parent) => Shapes.Polygon([Positions(element)]),
            _ => null,
        };

    private static IEnumerable<XElement> Rings(XElement polygon) =>
        Children(polygon, "outerBoundaryIs")
            .Concat(Children(polygon, "innerBoundaryIs"))
            .SelectMany(side => Children(side, "LinearRing"));

    private static bool IsBoundary(XElement? element) =>
        element?.Name.LocalName is "outerBoundaryIs" or "innerBoundaryIs";

    // Tuples are lon,lat[,height] with white space between them; real files have spaces after the commas too.
    private static Coordinate[] Positions(XElement shape)
    {
        var text = Children(shape, "coordinates").FirstOrDefault()?.Value ?? "";
        var tuples = SpacedComma().Replace(text, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return [.. tuples.SelectMany(PositionsInTuple)];
    }

    // Google Earth ends a tuple after three numbers, so some writers put commas between tuples too.
    private static IEnumerable<Coordinate> PositionsInTuple(string tuple)
    {
        var numbers = tuple.TrimEnd(',').Split(',');
        if (numbers.Length == 2)
            return [Position(numbers)];

        // Pairs with commas between them would pass for threes, but for their "heights" being all different.
        var isInThrees = numbers.Length % 3 == 0 && HasOneHeight(numbers);
        if (!isInThrees)
            throw new InvalidDataException($"{Words.Quote(tuple)} is not a longitude and latitude.");
        return numbers.Chunk(3).Select(Position);
    }

    private static bool HasOneHeight(string[] numbers) => numbers.Chunk(3).DistinctBy(tuple => tuple[2]).Count() == 1;

    private static Coordinate Position(string[] numbers)
    {
        var longitude = double.Parse(numbers[0], CultureInfo.InvariantCulture);
        var latitude = double.Parse(numbers[1], CultureInfo.InvariantCulture);
        return new(longitude, latitude);
    }

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    [GeneratedRegex(@" ?,\s+| ,")]
    private static partial Regex SpacedComma();
}
