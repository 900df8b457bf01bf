namespace SpatialPMedian.Batches;

/// <summary>Lengthens the names that several files share, with as much of their paths as it takes to differ.</summary>
internal static class JobNames
{
    public static List<BatchJob> TellApart(List<BatchJob> jobs)
    {
        var names = new Dictionary<string, string>();
        foreach (var namesakes in jobs.GroupBy(job => job.Name).Where(group => group.Count() > 1))
        {
            var files = namesakes.Select(job => job.File!).ToList();
            foreach (var (file, name) in files.Zip(DistinctNames(files)))
                names[file] = name;
        }
        return jobs.ConvertAll(job => job with { Name = names.GetValueOrDefault(job.File!, job.Name) });
    }

    private static List<string> DistinctNames(List<string> files)
    {
        // wards.shp and wards.geojson differ only in their endings.
        var bare = files.ConvertAll(file => Path.ChangeExtension(file, null));
        var paths = (AreDistinct(bare) ? bare : files).ConvertAll(path => path.Split(Path.DirectorySeparatorChar));

        for (var depth = 1; ; depth++)
        {
            var names = paths.ConvertAll(parts => string.Join('/', parts.TakeLast(depth)));
            if (AreDistinct(names))
                return names;
        }
    }

    private static bool AreDistinct(List<string> names) => names.Distinct().Count() == names.Count;
}
