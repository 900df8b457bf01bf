using SpatialPMedian.Input;
using SpatialPMedian.Input.Text;
using SpatialPMedian.Regions;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>--matrix: the user's own times, wide or long, joined by id.</summary>
/// <param name="Minutes">Minutes of travel, a row for each area. Infinite where the file gives none.</param>
/// <param name="IsListed">Whether the file speaks of each site at all.</param>
/// <param name="Facts">How it was read.</param>
internal sealed record MatrixFile(double[][] Minutes, bool[] IsListed, MatrixFacts Facts)
{
    private const long MostCells = 400_000_000;

    public static MatrixFile Read(
        MatrixSettings settings,
        double speedKmh,
        Region region,
        IReadOnlyList<Site> sites,
        Run run
    )
    {
        var named = NamedColumns(settings);
        var source = new Source(settings.File, "matrix") { Expected = named ?? [], Keeping = Keeping.Packed };
        var pairs = (long)region.Areas.Count * sites.Count;
        Limits.Check(pairs, MostCells, "pairs of an area and a site (--candidates narrows the sites)", source.Name);
        var layer = ReadLayer(source, run);

        var ids = new MatrixIds(region, sites, source.Name);
        var columns = named is null ? LongColumns.Recognise(layer, settings.Unit) : LongColumns.Named(layer, named);
        MatrixTable table = columns is null
            ? new WideTable(layer, region.Fields.Id)
            : new LongTable(layer, columns, ids, run.Cancellation);
        var orientation = Orientation.Of(table, ids, settings, run);
        var join = new MatrixJoin(table, orientation.IsTurned, ids, region, sites);
        var check = new JoinCheck(join, settings, run);
        check.RequireMatches();

        var costs = join.ReadCosts(run.Cancellation);
        NoRouteCodes.RemoveLarge(costs, source.Name, run);
        new AbsentPairs(costs, join.IsListed, region, sites).Fill(source.Name, run);
        check.Tell();

        var unit = MatrixUnits.Settle(
            settings.Unit,
            columns is null ? null : layer.Fields[columns.Cost],
            source.Name,
            run
        );
        var minutes = InMinutes(costs, MatrixUnits.PerMinute(unit, speedKmh));

        var sense = new MatrixSense(minutes, join);
        orientation.Tell(table, () => sense.Lopsidedness(ids), run);
        sense.Tell(unit, speedKmh, run);

        var longest = NoRouteCodes.LargestUnder(double.PositiveInfinity, minutes);
        var hasGaps = Array.Exists(minutes, row => HasGap(row, join.IsListed));
        return new(minutes, join.IsListed, new(unit, longest, hasGaps, sense.LooksCutOff()));
    }

    /// <summary>The response times from the listed sites, a row for each area.</summary>
    public double[][] Responses(int[] listed, TripRule rule, Run run) =>
        run.Workers.Map(Minutes.Length, area => Array.ConvertAll(listed, site => Response(area, site, rule)));

    // A time that needed no arithmetic stays as it is, so that an exported matrix reads back to the same plan.
    private double Response(int area, int site, TripRule rule)
    {
        var minutes = rule.Minutes(area, site, Minutes[area][site]);
        return rule.Turnouts[site] == 0 && Facts.Unit == MatrixUnit.Minutes ? minutes : AsInDecimals(minutes);
    }

    // In binary 3.06 + 1 comes out above 4.06, and would miss a limit that it meets.
    private static double AsInDecimals(double minutes)
    {
        var rounded = Math.Round(minutes, 6);
        return Math.Abs(rounded - minutes) < 5e-10 ? rounded : minutes;
    }

    private static string[]? NamedColumns(MatrixSettings settings)
    {
        var names = settings.Columns?.Split(',');
        if (names is null || names.Length == 3)
            return names;
        throw new BadInputException(
            $"--matrix-columns needs three column names, as SITE,AREA,COST, not {Words.Quote(settings.Columns!)}."
        );
    }

    private static Layer ReadLayer(Source source, Run run)
    {
        var files = DiskFiles.Of(source, run);
        var head = TextDecoding.Head(files.Open(files.Names[0]).Head).TrimStart();
        string[] marksOfAnswers = ["\"durations\"", "\"distances\"", "\"sources_to_targets\"", "\"hint\""];
        if (head.StartsWith('{') && !head.Contains("\"Feature") && marksOfAnswers.Any(head.Contains))
        {
            throw new BadInputException(
                $"{source.Name} is a router's JSON answer, which holds no ids. Save it as a CSV file with the columns "
                    + "site_id, area_id and seconds, and a row for each pair."
            );
        }

        return LayerReader.Read(source, Wanted.Table, run);
    }

    private static bool HasGap(double[] row, bool[] isListed)
    {
        for (var site = 0; site < row.Length; site++)
        {
            if (isListed[site] && double.IsInfinity(row[site]))
                return true;
        }
        return false;
    }

    // In place, as the table may take gigabytes.
    private static double[][] InMinutes(double[][] costs, double perMinute)
    {
        foreach (var row in costs)
        {
            for (var site = 0; site < row.Length; site++)
                row[site] /= perMinute;
        }
        return costs;
    }
}
