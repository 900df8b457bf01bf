using System.IO.Compression;

namespace SpatialPMedian.Projections;

/// <summary>
/// The embedded extract of the EPSG dataset and Esri's codes, which tools/make_epsg_tables.py writes.
/// </summary>
internal static class EpsgTable
{
    private static readonly Lazy<string> Systems = new(() => Unpack("systems.tsv.gz"));
    private static readonly Lazy<string> Datums = new(() => Unpack("datums.tsv.gz"));
    private static readonly Lazy<List<(int Code, AreaOfUse Area)>> CurrentGrids = new(ListCurrentGrids);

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

    /// <summary>The codes of EPSG's current grids that are meant for a place, or for somewhere so near it.</summary>
    public static IEnumerable<int> GridsAt(Coordinate place, double marginDegrees) =>
        CurrentGrids.Value.Where(grid => grid.Area.Covers(place, marginDegrees)).Select(grid => grid.Code);

    /// <summary>The grid that a .prj file names, since Esri's give no code. Null if there is none such.</summary>
    public static CoordinateSystem? GridNamed(string name)
    {
        var table = Systems.Value;
        var at = new[] { $"\t{name}\t", $"\t{name}\n", $"\t{name}|", $"|{name}\n", $"|{name}|" }
            .Select(cell => table.IndexOf(cell, StringComparison.Ordinal))
            .FirstOrDefault(found => found > 0);
        if (at == 0 || name.Any(char.IsControl))
            return null;

        var row = new SystemRow(CellsFrom(table, table.LastIndexOf('\n', at) + 1));
        return row.Names.Contains(name) ? row.ToSystem() : null;
    }

    private static List<(int Code, AreaOfUse Area)> ListCurrentGrids()
    {
        var rows = Items(Systems.Value, '\n').Select(line => new SystemRow(line.Split('\t')));
        return [.. rows.Where(row => row.IsCurrentGrid && row.Area is not null).Select(row => (row.Code, row.Area!))];
    }

    private static AreaOfUse AreaOf(double[] numbers) => new(numbers[0], numbers[1], numbers[2], numbers[3]);

    private static double[] Numbers(string list) => Array.ConvertAll(list.Split(','), double.Parse);

    private static string KeyOf(string name) =>
        Words.Bare(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name.Replace(" ensemble", ""));

    // A run wants a row or two, so the text is searched, and never split up.
    private static string[]? CellsOf(string table, string code)
    {
        var lineEndBefore = table.IndexOf($"\n{code}\t", StringComparison.Ordinal);
        return lineEndBefore < 0 ? null : CellsFrom(table, lineEndBefore + 1);
    }

    private static string[] CellsFrom(string table, int start) => table[start..table.IndexOf('\n', start)].Split('\t');

    private static string[] Items(string list, char between) =>
        list.Split(between, StringSplitOptions.RemoveEmptyEntries);

    private static string Unpack(string name)
    {
        var packed = typeof(EpsgTable).Assembly.GetManifestResourceStream(name)!;
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    /// <summary>
    /// Code, name, datum's code, method, unit, axes, parameters, area of use, standing and Esri's names.
    /// </summary>
    private sealed class SystemRow(string[] cells)
    {
        public int Code => int.Parse(cells[0]);

        public string[] Names => [cells[1], .. Items(cells[9], '|')];

        public AreaOfUse? Area => cells[7].Length > 0 ? AreaOf(Numbers(cells[7])) : null;

        public bool IsCurrentGrid => cells[8] == "current";

        public CoordinateSystem ToSystem()
        {
            var datum = new DatumRow(CellsOf(Datums.Value, cells[2])!).ToDatum();
            var parameters = Items(cells[6], ';').Select(parameter => parameter.Split('='));
            return new(Name: cells[1], datum, Unit: double.Parse(cells[4]))
            {
                Method = cells[3].Length > 0 ? cells[3] : null,
                Axes = Items(cells[5], ','),
                Area = Area,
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
            var numbers = Numbers(text);
            return new(AreaOf(numbers), AccuracyMetres: numbers[4], Parameters: numbers[5..]);
        }

        // EPSG lists no shift for many modern datums, such as China's and Malaysia's of 2000.
        // They are within two metres of WGS 84. Of Esri's own, which have no code here, that is not known.
        private bool IsModern(Datum datum) =>
            datum.HasEllipsoidOf(Datum.Wgs84)
            && int.TryParse(cells[0], out _)
            && !datum.Name.Contains("Intermediate")
            && !datum.Name.Contains("Not specified");
    }
}
