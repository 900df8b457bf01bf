using SpatialPMedian.Regions.Fields;

namespace SpatialPMedian.Regions.Joins;

/// <summary>A field of the areas and a column of a table, as one way to join them.</summary>
internal sealed record Pairing(KeyColumn OfAreas, KeyColumn OfTable)
{
    /// <summary>How many different ids are on both sides.</summary>
    public int MatchCount { get; } = OfAreas.Distinct.Count(OfTable.Distinct.Contains);

    /// <summary>True where most ids of the shorter side are on the other. One shared value proves nothing.</summary>
    public bool Fits =>
        2 * MatchCount > Math.Min(OfAreas.Distinct.Count, OfTable.Distinct.Count)
        && (MatchCount > 1 || OfAreas.Keys.Length == 1 || OfTable.Keys.Length == 1);

    public bool HasOneName => OfTable.Layer.Find(OfAreas.Name) == OfTable.Field;

    public bool IsAsStored => OfAreas.IsAsStored && OfTable.IsAsStored;

    public bool MayBeChance => OfAreas.MatchesByChance || OfTable.MatchesByChance;

    /// <summary>True where a side is a row number, and the user has not asked for it by name.</summary>
    public bool IsOnARowNumber
    {
        get
        {
            var isAreasGiven = OfAreas.Layer.Source.File.Id is not null;
            var isTableGiven = OfTable.Layer.Source.File.Id is not null;
            if (HasOneName && (isAreasGiven || isTableGiven))
                return false;
            return (OfAreas.IsRowNumber && !isAreasGiven) || (OfTable.IsRowNumber && !isTableGiven);
        }
    }

    public bool CountsRows =>
        FieldChoice.CountsRows(OfAreas.Layer, OfAreas.Field) || FieldChoice.CountsRows(OfTable.Layer, OfTable.Field);

    public string Options => $"--id {Shells.Argument(OfAreas.Name)} --demand-key {Shells.Argument(OfTable.Name)}";

    public bool SharesASideWith(Pairing other) =>
        OfAreas.Field == other.OfAreas.Field || OfTable.Field == other.OfTable.Field;

    /// <summary>True where both give nearly every area the same row. A few names may be shared or mistyped.</summary>
    public bool AgreesWith(Pairing other)
    {
        var tableRows = OfTable.Keys.Zip(other.OfTable.Keys).ToHashSet();
        var matchedByBoth = OfAreas
            .Keys.Zip(other.OfAreas.Keys)
            .Where(keys => OfTable.Distinct.Contains(keys.First) && other.OfTable.Distinct.Contains(keys.Second))
            .ToList();
        var differingCount = matchedByBoth.Count(keys => !tableRows.Contains(keys));
        var areBothNumbers = MayBeChance && other.MayBeChance;
        return differingCount <= (areBothNumbers ? 0 : matchedByBoth.Count / 10);
    }
}
