using System.IO.Compression;

namespace SpatialPMedian.Projections;

/// <summary>The embedded extract of the EPSG dataset, which tools/make_epsg_tables.py writes.</summary>
internal static class EpsgTable
{
    private static readonly Lazy<string> Systems = new(() => Unpack("systems.tsv.gz"));
    private static readonly Lazy<string> Datums = new(() => Unpack("datums.tsv.gz"));

    public static CoordinateSystem? System(int code) =>
        CellsOf(Systems.Value, $"{code}") is { } cells ? new SystemRow(cells).ToSystem() : null;

    /// <summary>
    /// The datums that go by a name, in EPSG's spelling, GDAL's or Esri's. Esri's files give nothing else to go by.
    /// </summary>
    public static IEnumerable<Datum> DatumsNamed(string name)
    {
        var key = KeyOf(name);
        return Items(Datums.Value, '\n')
            .Select(line => new DatumRow(line.Split('\t')))
            .Where(row => row.Names.Any(alias => alias.Length >= key.Length && KeyOf(alias) == key))
            .Select(row => row.ToDatum());
    }

    private static string KeyOf(string name) =>
        Words.Bare(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name.Replace(" ensemble", ""));

    // A run wants a row or two, so the text is searched, and never split up.
    private static string[]? CellsOf(string table, string code)
    {
        var lineEndBefore = table.IndexOf($"\n{code}\t", StringComparison.Ordinal);
        if (lineEndBefore < 0)
            return null;

        var start = lineEndBefore + 1;
        return table[start..table.IndexOf('\n', start)].Split('\t');
    }

    private static string[] Items(string list, char between) =>
        list.Split(between, StringSplitOptions.RemoveEmptyEntries);

    private static string Unpack(string name)
    {
        var packed = typeof(EpsgTable).Assembly.GetManifestResourceStream(name)!;
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    /// <summary>Code, name, datum's code, method, unit, axes and parameters.</summary>
    private sealed class SystemRow(string[] cells)
    {
        public CoordinateSystem ToSystem()
        {
            var datum = new DatumRow(CellsOf(Datums.Value, cells[2])!).ToDatum();
            var parameters = Items(cells[6], ';').Select(parameter => parameter.Split('='));
            return new(Name: cells[1], datum, Unit: double.Parse(cells[4]))
            {
                Method = cells[3].Length > 0 ? cells[3] : null,
                Axes = Items(cells[5], ','),
                Parameters = parameters.ToDictionary(pair => Words.Bare(pair[0]), pair => double.Parse(pair[1])),
            };
        }
    }

    /// <summary>Code, names, semi-major axis, inverse flattening, prime meridian and shifts.</summary>
    private sealed class DatumRow(string[] cells)
    {
        public string[] Names => cells[1].Split('|');

        public Datum ToDatum()
        {
            var datum = new Datum(
                Names[0],
                SemiMajorMetres: double.Parse(cells[2]),
                InverseFlattening: double.Parse(cells[3]),
                PrimeMeridian: double.Parse(cells[4]),
                Shifts: Array.ConvertAll(Items(cells[5], ';'), ShiftOf)
            );
            return datum.Shifts.Count == 0 && IsModern(datum) ? datum with { Shifts = Datum.Wgs84.Shifts } : datum;
        }

        private static DatumShift ShiftOf(string text)
        {
            var numbers = Array.ConvertAll(text.Split(','), double.Parse);
            var area = new AreaOfUse(numbers[0], numbers[1], numbers[2], numbers[3]);
            return new(area, AccuracyMetres: numbers[4], Parameters: numbers[5..]);
        }

        // EPSG lists no shift for many modern datums, such as China's and Malaysia's of 2000.
        // They are within two metres of WGS 84.
        private static bool IsModern(Datum datum) =>
            datum.HasEllipsoidOf(Datum.Wgs84)
            && !datum.Name.Contains("Intermediate")
            && !datum.Name.Contains("Not specified");
    }
}
