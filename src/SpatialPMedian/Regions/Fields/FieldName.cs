using System.Text.RegularExpressions;
using SpatialPMedian.Input.Text;

namespace SpatialPMedian.Regions.Fields;

/// <summary>
/// What a field's name says of its values, in the words of the main European languages and statistics offices.
/// </summary>
internal sealed partial class FieldName
{
    /// <summary>Kinds of area and of station. A field named for one holds its name or its number.</summary>
    public const string Places =
        "area|ward|tract|block|blockgroup|district|borough|county|parish|municipality|town|city|village|suburb|zone"
        + "|region|precinct|locality|neighbou?rhood|community|lsoa|msoa|lga|zip|zcta|geography"
        + "|commune|quartier|iris|canton|arrondissement|gemeinde|kreis|bezirk|stadtteil|ortsteil|stadtbezirk"
        + "|gemeente|wijk|buurt|municipio|distrito|barrio|bairro|seccion|freguesia|concelho|comune|quartiere|sezione"
        + "|kommune?|kunta|gmina|powiat|obec|okres"
        + "|station|site|facility|firehouse|caserne|wache|feuerwache|standort|kazerne|estacion|parque";

    private readonly string[] words;

    public FieldName(string name)
    {
        Text = Accents.Removed(name);
        Bare = Words.Bare(Text);
        words = [.. Word().Matches(Text).Select(word => word.Value.ToLowerInvariant())];
    }

    /// <summary>The name without accents.</summary>
    public string Text { get; }

    /// <summary>Its letters and digits, in lower case.</summary>
    public string Bare { get; }

    /// <summary>Its letters alone, in lower case.</summary>
    public string Letters => string.Concat(words);

    /// <summary>True for a number that a GIS or a data frame gives each row, and gives anew at each export.</summary>
    public bool IsRowNumber => RowNumber().IsMatch(Bare) || Text == "_id";

    /// <summary>True for the sizes and positions that a GIS fills in.</summary>
    public bool IsMeasure => Measure().IsMatch(Bare);

    /// <summary>True for a wider choice of sizes and positions, and for the number of a part.</summary>
    public bool DescribesShape => IsMeasure || Has(ShapeWord());

    public bool IsId
    {
        get
        {
            var saysId = IdEnding().IsMatch(Text) || OfficialId().IsMatch(Bare) || Has(IdWord());
            var isACount = words is ["number" or "no" or "nr", "of", ..];
            return saysId && !isACount && !IsRowNumber && !Has(OtherNumberWord());
        }
    }

    public bool IsPlace => Place().IsMatch(Letters);

    public bool IsYear => Has(YearWord());

    public bool Has(Regex word) => Array.Exists(words, word.IsMatch);

    // "ward_name", "WardName" and "WARDName" are each two words.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+")]
    private static partial Regex Word();

    [GeneratedRegex(
        "^(fid|ogcfid|objectid|oid|esrioid|gid|globalid|field|unnamed|cartodbid|index|idx|row|rowid|rownum|rownumber"
            + "|rowno|recno|slno|srno|sno|lfdnr)[0-9]*$"
    )]
    private static partial Regex RowNumber();

    [GeneratedRegex(
        "^(shape|st)(area|leng|perim)|^(area|perimeter|x|y|lon|long|lat|longitude|latitude|easting|northing)$"
    )]
    private static partial Regex Measure();

    [GeneratedRegex(
        "^(area|areas?q?(km|m|mi|ft)|areaha|aland|awater|ha|hectares?|acres?|sq|sqkm|sqmi?|sqft|km|perim(eter|etro)?"
            + "|leng|length|fl(ae|a)che|umfang|surf(ace)?|superf(icie)?|opp(ervlakte)?|areal|pow(ierzchnia)?"
            + "|centroid|lat|lon|long|lng|intptlat|intptlon|part|poly|polygon)$"
    )]
    private static partial Regex ShapeWord();

    [GeneratedRegex(
        "(id|code|cd|key|fips|no|num|nummer|kode?|koodi|codigo|schl(ue|u)ssel)[0-9_ ]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IdEnding();

    [GeneratedRegex("^(id|code|cod|codi|codice|codigo|cd|cve|kod|kode|nr|number|numero|insee|istat|tunnus)$")]
    private static partial Regex IdWord();

    [GeneratedRegex(
        "^(ags|ars|rs|gkz|plz|codgeo|depcom|codinsee|codine|cusec|cumun|procomt?|dicofre|teryt|nis|niscode|deso|zcta5ce"
            + "|cvegeo|ubigeo)[0-9]*$|^n03007$"
    )]
    private static partial Regex OfficialId();

    [GeneratedRegex("^(phone|telephone|tel|fax|house|street|haus|hausnummer|huisnummer|telefonnummer)$")]
    private static partial Regex OtherNumberWord();

    [GeneratedRegex("^(" + Places + ")$")]
    private static partial Regex Place();

    [GeneratedRegex("^(year|yr|vintage|period|annee|millesime|jahr|jaar|ano|anio|anno|rok|aar|ar|vuosi)$")]
    private static partial Regex YearWord();
}
