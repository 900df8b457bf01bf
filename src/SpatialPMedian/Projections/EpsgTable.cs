using System.IO.Compression;

namespace SpatialPMedian.Projections;

/// <summary>The embedded extract of the EPSG dataset. tools/make_epsg_tables.py writes it and defines its columns.</summary>
internal static class EpsgTable
{
    private static readonly Lazy<string> Systems = new(() => Unpack("systems.tsv.gz"));
    private static readonly Lazy<string> Datums = new(() => Unpack("datums.tsv.gz"));

    public static CoordinateSystem? System(int code) =>
        Row(Systems.Value, $"{code}") is [_, var name, var datum, var method, var unit, var axes, var parameters]
            ? new(name, DatumOf(Row(Datums.Value, datum)!), double.Parse(unit))
            {
                Method = method.Length > 0 ? method : null,
                Axes = axes.Split(',', StringSplitOptions.RemoveEmptyEntries),
                Parameters = parameters
                    .Split(';', StringSplitOptions.RemoveEmptyEntries)
                    .Select(pair => pair.Split('='))
                    .ToDictionary(pair => Words.Bare(pair[0]), pair => double.Parse(pair[1])),
            }
            : null;

    /// <summary>The datums that go by a name, in EPSG's spelling, GDAL's or Esri's. Esri's files give nothing else to go by.</summary>
    public static IEnumerable<Datum> DatumsNamed(string name)
    {
        var key = Key(name);
        return Datums
            .Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t'))
            .Where(row => row[1].Split('|').Any(alias => alias.Length >= key.Length && Key(alias) == key))
            .Select(DatumOf);
    }

    private static string Key(string name) =>
        Words.Bare(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name.Replace(" ensemble", ""));

    private static Datum DatumOf(string[] row)
    {
        var datum = new Datum(
            row[1].Split('|')[0],
            double.Parse(row[2]),
            double.Parse(row[3]),
            double.Parse(row[4]),
            [
                .. row[5]
                    .Split(';', StringSplitOptions.RemoveEmptyEntries)
                    .Select(shift => Array.ConvertAll(shift.Split(','), double.Parse))
                    .Select(shift => new DatumShift(shift[0], shift[1], shift[2], shift[3], shift[4], shift[5..])),
            ]
        );
        // EPSG lists no shift for many modern datums, such as China's and Malaysia's of 2000. They are within two metres of WGS 84.
        var isModern =
            datum.Shifts.Count == 0
            && datum.HasEllipsoidOf(Datum.Wgs84)
            && !datum.Name.Contains("Intermediate")
            && !datum.Name.Contains("Not specified");
        return isModern ? datum with { Shifts = Datum.Wgs84.Shifts } : datum;
    }

    private static string[]? Row(string table, string code) =>
        table.IndexOf($"\n{code}\t", StringComparison.Ordinal) + 1 is > 0 and var start
            ? table[start..table.IndexOf('\n', start)].Split('\t')
            : null;

    private static string Unpack(string name)
    {
        using var reader = new StreamReader(
            new GZipStream(typeof(EpsgTable).Assembly.GetManifestResourceStream(name)!, CompressionMode.Decompress)
        );
        return reader.ReadToEnd();
    }
}
