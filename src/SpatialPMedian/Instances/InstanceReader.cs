using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Input.Text;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Instances;

/// <summary>The benchmark formats. docs/methods.md describes each.</summary>
internal static class InstanceReader
{
    private const int MostCapacitatedPoints = 10_000;

    public static Instance Read(string path, InstanceFormat format, Run run, bool isExact = false, int? problem = null)
    {
        var source = new Source(path, "areas");
        var files = DiskFiles.Of(source, run);
        var (text, _) = TextDecoding.ToUtf8(files.Read(files.Names[0]), source, run);
        using var lines = new NumberLines(source, text);
        return format switch
        {
            InstanceFormat.Orlib => Graph(lines),
            InstanceFormat.OrlibCap => Capacitated(lines, problem),
            InstanceFormat.Tsplib => Tsplib(lines, isExact),
            InstanceFormat.Points => Points(LayerReader.Guarded(source, () => DelimitedReader.Read(source, text, run))),
            _ => Matrix(lines),
        };
    }

    // Of repeated edges the last counts: OR-Library's published optima hold only that way.
    private static Instance Graph(NumberLines lines)
    {
        var head = lines.Numbers("nodes edges p");
        var nodes = lines.Whole(head[0], "the number of nodes", 1, Limits.Features);
        var (count, stations, edges) = (
            lines.Whole(head[1], "the number of edges", 0, Limits.TableRows),
            lines.Whole(head[2], "p", 1, nodes),
            new Dictionary<(int, int), double>()
        );
        for (var k = 0; k < count; k++)
        {
            var edge = lines.Numbers("from to cost");
            var (from, to) = (
                lines.Whole(edge[0], "a node", 1, nodes) - 1,
                lines.Whole(edge[1], "a node", 1, nodes) - 1
            );
            edges[(from, to)] = edges[(to, from)] = lines.Amount(edge[2], "the cost");
        }
        lines.End(Words.Count(count, "edge"));
        int[] all = [.. Enumerable.Range(0, nodes)];
        var network = new Network(
            nodes,
            [.. edges.Select(edge => new Arc(edge.Key.Item1, edge.Key.Item2, edge.Value))],
            all,
            all
        );
        return Instance.Unweighted(new NetworkTimes(network, new(new double[nodes], new double[nodes]))) with
        {
            StationCount = stations,
        };
    }

    private static Instance Capacitated(NumberLines lines, int? wanted)
    {
        var count = lines.Whole(lines.Numbers("problems")[0], "the number of problems", 1, 100_000);
        if (wanted is null ? count > 1 : wanted < 1 || wanted > count)
        {
            throw new BadInputException(
                $"The file holds {Words.Count(count, "problem")}. Choose one with --problem N, from 1 to {count}."
            );
        }

        for (var number = 1; ; number++)
        {
            lines.Numbers("number best");
            var head = lines.Numbers("points p capacity");
            var size = lines.Whole(head[0], "the number of points", 1, MostCapacitatedPoints);
            var (stations, capacity) = (lines.Whole(head[1], "p", 1, size), lines.Amount(head[2], "the capacity"));
            var points = Enumerable
                .Range(0, size)
                .Select(_ => lines.Numbers("id x y demand"))
                .Select(row => (X: row[1], Y: row[2], Load: lines.Amount(row[3], "the demand")))
                .ToList();
            if (number == (wanted ?? 1))
            {
                return Instance.Unweighted(
                    new PlaneDistances(
                        [.. points.Select(point => point.X)],
                        [.. points.Select(point => point.Y)],
                        roundDown: true
                    )
                ) with
                {
                    StationCount = stations,
                    Capacity = new([.. points.Select(point => point.Load)], [.. points.Select(_ => capacity)]),
                };
            }
        }
    }

    private static Instance Tsplib(NumberLines lines, bool isExact)
    {
        int? size = null;
        for (
            string line;
            !(line = lines.Next() ?? throw lines.Fault("the file has no NODE_COORD_SECTION")).StartsWith(
                "NODE_COORD_SECTION",
                StringComparison.Ordinal
            );

        )
        {
            var pair = line.Split(':', 2, StringSplitOptions.TrimEntries);
            size = pair is ["DIMENSION", var stated]
                ? lines.Whole(lines.Number(stated), "DIMENSION", 1, Limits.Features)
                : size;
            if (pair is ["EDGE_WEIGHT_TYPE", not ("EUC_2D" or "CEIL_2D") and var type])
            {
                throw lines.Fault(
                    $"EDGE_WEIGHT_TYPE is {Words.Quote(type)}, and only points in the plane (EUC_2D) are read"
                );
            }
        }
        var points = Enumerable
            .Range(0, size ?? throw lines.Fault("no DIMENSION comes before the coordinates"))
            .Select(_ => lines.Numbers("id x y"))
            .ToList();
        lines.End(Words.Count(points.Count, "point"));
        return Instance.Unweighted(
            new PlaneDistances(
                [.. points.Select(row => row[1])],
                [.. points.Select(row => row[2])],
                roundDown: !isExact
            )
        );
    }

    private static Instance Points(Layer table)
    {
        if (
            table.Fields.Count < 4
            || table.Features.Count == 0
            || Numerals.Parse(table.Fields[1], DecimalMark.Point) is not null
        )
        {
            throw new BadInputException(
                $"{table.Source.Name}, line 1: it should hold a header and then rows of id, x, y and weight. Correct the file, or check --input-format."
            );
        }
        // Every row counts here, so one that would pass for a note or a total under another table is refused.
        if (table.Features.Where(PointColumns.IsTotal).Concat(table.Notes).FirstOrDefault() is { } stray)
        {
            throw new BadInputException(
                $"{table.Place(stray)}: it should hold one point's id, x, y and weight. Correct or remove it."
            );
        }

        var (x, y) = table.Find("x") is { } namedX && table.Find("y") is { } namedY ? (namedX, namedY) : (1, 2);
        var weight = table.FindAny("weight", "population", "demand") ?? 3;
        double[] Column(int field, bool isAmount)
        {
            var numbers = new NumberColumn(table, isCount: false, field);
            return
            [
                .. table.Features.Select(row =>
                    (isAmount ? numbers.ReadAmount(row, "the point") : numbers.Read(row))
                        is { } value
                            and >= -1e100
                            and <= 1e100
                        ? value
                        : throw new BadInputException(
                            $"{table.Place(row)}: {table.Fields[field]} is missing or out of range. Correct the file."
                        )
                ),
            ];
        }
        return new(new PlaneDistances(Column(x, false), Column(y, false), roundDown: false), Column(weight, true));
    }

    private static Instance Matrix(NumberLines lines)
    {
        var rows = new List<double[]>();
        while (lines.Next() is { } line)
        {
            // With semicolons or tabs between the numbers, a comma is a decimal mark.
            var words =
                line.AsSpan().ContainsAny(';', '\t')
                    ? line.Replace(',', '.').Split([';', '\t'], StringSplitOptions.TrimEntries)
                : line.Contains(',') ? line.Split(',', StringSplitOptions.TrimEntries)
                : line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (Array.TrueForAll(words, word => word.Length == 0))
                continue;
            rows.Add(
                Array.ConvertAll(words[^1] == "" ? words[..^1] : words, word =>
                    word.Trim('"').ToLowerInvariant() is "inf" or "infinity"
                        ? double.PositiveInfinity
                        : lines.Amount(lines.Number(word.Trim('"')), "a cost")
                )
            );
            if (rows[^1].Length != rows[0].Length)
            {
                throw lines.Fault(
                    $"it has {Words.Count(rows[^1].Length, "number")}, but the first row has {rows[0].Length:N0}"
                );
            }

            if ((long)rows.Count * rows[0].Length > Limits.Cells)
                throw lines.Fault($"the matrix is past the limit of {Limits.Cells:N0} cells");
        }
        return rows.Count > 0
            ? Instance.Unweighted(new StoredTimes([.. rows]))
            : throw lines.Fault("the file has no numbers");
    }
}
