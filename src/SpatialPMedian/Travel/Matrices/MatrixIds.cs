using SpatialPMedian.Input;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>
/// Finds the area or site that a label in a matrix means. A site answers to its station id, or to any id from its own
/// file. Failing an id, a name that only one has will do, since ArcGIS labels its lines by name.
/// </summary>
internal sealed class MatrixIds
{
    private readonly IReadOnlyList<Site> sites;
    private readonly string fileName;
    private readonly Labels areaLabels;
    private readonly Labels siteLabels;

    public MatrixIds(Region region, IReadOnlyList<Site> sites, string fileName)
    {
        this.sites = sites;
        this.fileName = fileName;
        areaLabels = new(region.Areas.Select(area => new Called([area.Id], area.Name)));
        siteLabels = new(sites.Select(site => new Called(site.OwnIds.Prepend(site.Id), site.Name)));
    }

    public bool IsArea(string label) => Area(label) is not null;

    public bool IsSite(string label) => siteLabels.Find(label).Length > 0;

    public int? Area(string label) => areaLabels.Find(label) is [var area] ? area : null;

    public int? Site(string label)
    {
        var called = siteLabels.Find(label);
        if (called.Length < 2)
            return called.Length == 0 ? null : called[0];

        // An id that is both an area's and a station's, in a file that has no "existing:", could be either.
        var exact = Array.FindAll(called, site => sites[site].Id == label);
        return exact.Length == 1 ? exact[0] : throw Ambiguous(label, called);
    }

    private BadInputException Ambiguous(string label, int[] called)
    {
        var ids = string.Join(" or ", called.Select(site => sites[site].Id));
        return new(
            $"Site {Words.Quote(label)} in {fileName} could be {ids}. "
                + "Use those ids in the matrix, or give the files different ids."
        );
    }

    private sealed record Called(IEnumerable<string> Ids, string Name);

    /// <summary>The numbers of the things that answer to each label.</summary>
    private sealed class Labels
    {
        private readonly IdIndex index;
        private readonly List<int[]> numbers;
        private readonly Dictionary<string, int[]> known = [];

        public Labels(IEnumerable<Called> things)
        {
            var all = things.Index().ToList();
            var byId = all.SelectMany(thing => thing.Item.Ids.Distinct(), (thing, id) => (Id: id, thing.Index))
                .ToLookup(pair => pair.Id, pair => pair.Index);

            // A name that is a number would be mistaken for the id of something that was filtered out.
            var byName = all.GroupBy(thing => thing.Item.Name, thing => thing.Index)
                .Where(named => named.Count() == 1 && !byId.Contains(named.Key) && named.Key.Any(char.IsLetter));

            var labels = byId.Concat(byName).ToList();
            index = new IdIndex(labels.Select(label => label.Key));
            numbers = labels.ConvertAll(label => label.ToArray());
        }

        public int[] Find(string label)
        {
            if (known.TryGetValue(label, out var found))
                return found;

            // R puts an X before a column's name that starts with a digit.
            var isFromR = label is ['X', >= '0' and <= '9', ..];
            var place = index.Find(label) ?? (isFromR ? index.Find(label[1..]) : null);
            return known[label] = place is null ? [] : numbers[place.Value];
        }
    }
}
