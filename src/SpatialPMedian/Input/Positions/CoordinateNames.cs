using System.Text.RegularExpressions;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Input.Positions;

/// <summary>Two fields whose names make them a pair of coordinates.</summary>
/// <param name="X">The longitude or easting.</param>
/// <param name="Y">The latitude or northing.</param>
/// <param name="IsDegrees">True where the names say longitude and latitude.</param>
/// <param name="IsUsual">False where the names also say whose position it is, as in Station_Latitude.</param>
internal sealed record NamedPair(int X, int Y, bool IsDegrees, bool IsUsual);

/// <summary>
/// Finds coordinate columns by name. Two names make a pair if they are alike but for a word for each axis. What else
/// they hold must be of the trade (POINT_X, x_l93, Easting_rounded), unless the axis words can mean nothing else.
/// </summary>
internal static partial class CoordinateNames
{
    /// <summary>
    /// Without accents, in the order in which they are preferred. Any word before a slash goes with any after it.
    /// </summary>
    private static readonly AxisWords[] Axes =
    [
        .. Degrees(Clarity.Clear, "longitude/latitude"),
        .. Degrees(Clarity.AsAWord, "longitude,lon,long,lng,longi/latitude,lat,lati"),
        .. Degrees(
            Clarity.Alone,
            "longitude,lon,long,lng,lond,intptlon,intptlong/latitude,lat,latd,intptlat xlon,xlong/ylat"
        ),
        .. Degrees(
            Clarity.Clear,
            "longitude/lattitude longtitude/latitude longitud/latitud longitudine/latitudine langengrad/breitengrad "
                + "laengengrad/breitengrad lengtegraad/breedtegraad længdegrad/breddegrad lengdegrad/breddegrad "
                + "langdgrad/breddgrad pituusaste/leveysaste pikkuskraad/laiuskraad ilguma/platuma boylam/enlem "
                + "долгота/широта довгота/широта 経度/緯度 经度/纬度 經度/緯度 경도/위도"
        ),
        .. Degrees(
            Clarity.Qualified,
            "lange/breite laenge/breite długosc/szerokosc dlugosc/szerokosc delka/sirka dlzka/sirka "
                + "hosszusag/szelesseg duzina/sirina dolzina/sirina μηκος/πλατος"
        ),
        .. Grid(Clarity.Alone, "x/y x,xcoord,pointx,easting,eastings,east/y,ycoord,pointy,northing,northings,north"),
        .. Grid(
            Clarity.Clear,
            "eastings/northings easting/northing rechtswert/hochwert ostwert/nordwert "
                + "itakoordinaatti/pohjoiskoordinaatti"
        ),
        .. Grid(Clarity.Alone, "est/nord este/norte leste/norte ost/nord øst/nord oest/nord ost/norr oost/noord"),
        .. Grid(Clarity.Alone, "east/nrth rechts/hoch ita/pohjoinen abscisse/ordonnee"),
        .. Grid(Clarity.Qualified, "e/n o/n"),
    ];

    /// <summary>What must stand beside a word for it to mean an axis.</summary>
    private enum Clarity
    {
        /// <summary>Anything.</summary>
        Clear,

        /// <summary>Words of the trade, or anything that is set apart from it: stop_lon, but not Salon.</summary>
        AsAWord,

        /// <summary>Nothing, or words of the trade. A table join leaves names such as pop_x and pop_y.</summary>
        Alone,

        /// <summary>Words of the trade, as in E_KOORD and "geographische Länge". Alone it could be anything.</summary>
        Qualified,
    }

    /// <summary>The likeliest first.</summary>
    public static List<NamedPair> In(IReadOnlyList<string> fields)
    {
        var names = fields.Select(Plain).ToList();
        var fieldOf = new Dictionary<string, int>();
        foreach (var (field, name) in names.Index())
            fieldOf.TryAdd(name, field);

        var pairs =
            from axis in Axes
            from x in Enumerable.Range(0, names.Count)
            from rest in Surroundings(axis.X, names[x])
            let y = fieldOf.GetValueOrDefault(rest.Before + axis.Y + rest.After, -1)
            where y >= 0 && MeansAnAxis(axis, rest, fields[x])
            orderby !rest.IsOfTheTrade, !axis.IsDegrees, rest.Text.Length > 0
            select new NamedPair(x, y, axis.IsDegrees, rest.IsOfTheTrade);
        return [.. pairs.DistinctBy(pair => (pair.X, pair.Y))];
    }

    /// <summary>Letters and digits alone, in lower case and without accents.</summary>
    public static string Plain(string name) => Words.Bare(Accents.Removed(name));

    public static bool IsLongitude(string name)
    {
        var plain = Plain(name);
        return Axes.Any(axis => axis.IsDegrees && axis.Clarity != Clarity.Qualified && Holds(axis));

        bool Holds(AxisWords axis) => axis.Clarity == Clarity.Clear ? plain.Contains(axis.X) : plain == axis.X;
    }

    /// <summary>The rest of a name, for each place where a word stands in it.</summary>
    private static IEnumerable<Rest> Surroundings(string word, string name)
    {
        var at = name.IndexOf(word, StringComparison.Ordinal);
        while (at >= 0)
        {
            yield return new(name[..at], name[(at + word.Length)..]);
            at = name.IndexOf(word, at + 1, StringComparison.Ordinal);
        }
    }

    private static bool MeansAnAxis(AxisWords axis, Rest rest, string name) =>
        axis.Clarity switch
        {
            Clarity.Clear => true,
            Clarity.AsAWord => rest.IsOfTheTrade || WordsOf(name).Contains(axis.X),
            Clarity.Alone => rest.IsOfTheTrade && !rest.IsOnlyANumber,
            _ => rest.IsOfTheTrade && rest.Text.Count(char.IsLetter) > 1,
        };

    private static IEnumerable<string> WordsOf(string name) => WordBreak().Split(name).Select(Plain);

    private static IEnumerable<AxisWords> Degrees(Clarity clarity, string pairs) => Listed(pairs, true, clarity);

    private static IEnumerable<AxisWords> Grid(Clarity clarity, string pairs) => Listed(pairs, false, clarity);

    private static IEnumerable<AxisWords> Listed(string pairs, bool isDegrees, Clarity clarity) =>
        from pair in pairs.Split(' ')
        let sides = pair.Split('/')
        from x in sides[0].Split(',')
        from y in sides[1].Split(',')
        select new AxisWords(Plain(x), Plain(y), isDegrees, clarity);

    // "Coordinate" in many languages, "geographic", kinds of point, systems, units, and the census offices' prefixes.
    [GeneratedRegex(
        "^(?:[ck]oo?rd(?:s|in[a-z]{0,6}|onn[a-z]{0,4}|en[a-z]{0,4})?|coo?r|koor|wspołrzedna|wsp|souradnice|座標|坐标|좌표|"
            + "geo(?:gr(?:a(?:ph|f)[a-z]{0,6})?|m|metry|coded?)?|zemepisna|foldrajzi|γεωγραφικο|"
            + "point|punt|punkt|pt|pos(?:ition)?|loc(?:ation)?|cent(?:roide?|re|er|ro)?|mp|inside|intpt|gis|gps|map|"
            + "grid|ref|utm|wgs|etrs|euref|epsg|nad|ed|gda|mga|nztm|nzgd|itm|bng|osgb|osgr|os|rd|lv|ch|gk|gkod|"
            + "lambert|lamb|l[0-9]|rgf|sweref|tm|fin|laea|jtsk|eov|stateplane|sp|"
            + "dd|dms|dec(?:imal)?|deg(?:rees)?|grad|k?m|met(?:re|er)s|ft|feet|wert|value|rounded|[0-9])*$"
    )]
    private static partial Regex Trade();

    [GeneratedRegex(@"[\W_0-9]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    private sealed record AxisWords(string X, string Y, bool IsDegrees, Clarity Clarity);

    private sealed record Rest(string Before, string After)
    {
        public string Text => Before + After;

        // The pattern can match a long name in very many ways.
        public bool IsOfTheTrade => Text.Length <= 40 && Trade().IsMatch(Before) && Trade().IsMatch(After);

        /// <summary>X1 and Y1 may be anything, and R calls a column of years X2020.</summary>
        public bool IsOnlyANumber =>
            Text.Length > 0 && Text.All(char.IsAsciiDigit) && Text is not ("84" or "93" or "4326");
    }
}
