using SpatialPMedian.Input;
using SpatialPMedian.Solvers.Problems;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Instances;

/// <summary>The two p-median formats of Beasley's OR-Library.</summary>
internal static class OrLibrary
{
    private const int MostCapacitatedPoints = 10_000;

    /// <summary>A graph, on which the distances are shortest paths.</summary>
    public static Instance ReadGraph(NumberLines lines)
    {
        var head = lines.Numbers("nodes edges p");
        var nodeCount = lines.Whole(head[0], "the number of nodes", 1, Limits.Features);
        var edgeCount = lines.Whole(head[1], "the number of edges", 0, Limits.TableRows);
        var stationCount = lines.Whole(head[2], "p", 1, nodeCount);

        // Of repeated edges the last counts: the published optima hold only that way.
        var costs = new Dictionary<(int From, int To), double>();
        for (var k = 0; k < edgeCount; k++)
        {
            var edge = lines.Numbers("from to cost");
            var from = lines.Whole(edge[0], "a node", 1, nodeCount) - 1;
            var to = lines.Whole(edge[1], "a node", 1, nodeCount) - 1;
            var cost = lines.Amount(edge[2], "the cost");
            costs[(to, from)] = cost;
            costs[(from, to)] = cost;
        }
        lines.End(Words.Count(edgeCount, "edge"));

        int[] nodes = [.. Enumerable.Range(0, nodeCount)];
        var arcs = costs.Select(arc => new Arc(arc.Key.From, arc.Key.To, arc.Value));
        var network = new Network(nodeCount, [.. arcs], nodes, nodes);
        var nothingAdded = new TripRule(new double[nodeCount], new double[nodeCount]);
        return Instance.Unweighted(new NetworkTimes(network, nothingAdded)) with { StationCount = stationCount };
    }

    /// <summary>One of a file's problems with capacities, numbered from 1. A file of one needs no number.</summary>
    public static Instance ReadCapacitated(NumberLines lines, int? wanted)
    {
        var count = lines.Whole(lines.Numbers("problems")[0], "the number of problems", 1, 100_000);
        var isChosen = wanted is null ? count == 1 : wanted >= 1 && wanted <= count;
        if (!isChosen)
        {
            throw new BadInputException(
                $"The file holds {Words.Count(count, "problem")}. Choose one with --problem N, from 1 to {count}."
            );
        }

        for (var skipped = 1; skipped < wanted; skipped++)
            NextCapacitated(lines);
        return NextCapacitated(lines);
    }

    private static Instance NextCapacitated(NumberLines lines)
    {
        lines.Numbers("number best");
        var head = lines.Numbers("points p capacity");
        var size = lines.Whole(head[0], "the number of points", 1, MostCapacitatedPoints);
        var stationCount = lines.Whole(head[1], "p", 1, size);
        var capacity = lines.Amount(head[2], "the capacity");

        var xs = new double[size];
        var ys = new double[size];
        var loads = new double[size];
        for (var point = 0; point < size; point++)
        {
            var row = lines.Numbers("id x y demand");
            xs[point] = row[1];
            ys[point] = row[2];
            loads[point] = lines.Amount(row[3], "the demand");
        }
        return Instance.Unweighted(new PlaneDistances(xs, ys, roundDown: true)) with
        {
            StationCount = stationCount,
            Capacity = new(loads, [.. Enumerable.Repeat(capacity, size)]),
        };
    }
}
