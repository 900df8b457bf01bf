namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>
/// An OpenStreetMap file. Each call reads it from the start, as nodes and ways may come in any order.
/// </summary>
internal interface IExtract
{
    IEnumerable<OsmWay> Ways();

    IEnumerable<OsmNode> Nodes(Func<long, bool> isWanted);
}

internal readonly record struct OsmNode(long Id, double Longitude, double Latitude, Tags Tags)
{
    /// <summary>Writers mark an unknown position with a number that is off the earth.</summary>
    public bool IsPlaced => Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 180;
}

/// <param name="Nodes">Its nodes' ids, in order.</param>
/// <param name="Tags">What it is.</param>
/// <param name="OwnPlaces">The nodes whose positions the way carries itself. In most files there are none.</param>
internal sealed record OsmWay(long[] Nodes, Tags Tags, IReadOnlyList<OsmNode> OwnPlaces);

/// <summary>An object's tags. There are so few that a search is quicker than building a dictionary.</summary>
internal readonly struct Tags(KeyValuePair<string, string>[] pairs)
{
    public static Tags None => new([]);

    public bool IsEmpty => pairs.Length == 0;

    public string? this[string key]
    {
        get
        {
            foreach (var pair in pairs)
            {
                if (pair.Key == key)
                    return pair.Value.Trim();
            }
            return null;
        }
    }
}
