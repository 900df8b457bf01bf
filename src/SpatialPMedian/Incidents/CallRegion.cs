using SpatialPMedian.Input;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Incidents;

/// <summary>The calls' own places as a region of points, for a run that is given no areas.</summary>
/// <param name="Region">An area for each different place, whose demand is its number of calls.</param>
/// <param name="AreaOfCall">For each call, in the order given.</param>
internal sealed record CallRegion(Region Region, int[] AreaOfCall)
{
    /// <param name="calls">At least one.</param>
    /// <param name="file">The records that they came from.</param>
    public static CallRegion Of(IReadOnlyList<Call> calls, InputFile file)
    {
        var meridian = Math.Abs(calls[calls.Count / 2].Longitude) > 170 ? 180 : 0;
        var areaAt = new Dictionary<Coordinate, int>();
        var firstCalls = new List<Call>();
        var counts = new List<int>();
        var areaOfCall = new int[calls.Count];
        foreach (var (index, call) in calls.Index())
        {
            if (areaAt.TryAdd(call.Point, firstCalls.Count))
            {
                firstCalls.Add(call);
                counts.Add(0);
            }
            areaOfCall[index] = areaAt[call.Point];
            counts[areaOfCall[index]]++;
        }

        var areas = firstCalls.Select((call, area) => AreaAt(call, meridian) with { Demand = counts[area] });
        var layer = new Layer(new(file, "incidents"), "records", [], []);
        return new(new(layer, [.. areas], meridian) { IsOfCalls = true }, areaOfCall);
    }

    private static Area AreaAt(Call call, double meridian)
    {
        var id = $"row {call.Row}";
        var point = new Coordinate(Longitudes.Near(call.Longitude, meridian), call.Latitude);
        return new(id, id, Shapes.Factory.CreatePoint(point), point, 0, [new Feature(call.Row, null, [])]);
    }
}
