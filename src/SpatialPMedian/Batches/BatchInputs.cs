using SpatialPMedian.Input;
using SpatialPMedian.Regions;
using SpatialPMedian.Scenarios;
using SpatialPMedian.Settings;

namespace SpatialPMedian.Batches;

/// <summary>Turns a batch's files, folders and patterns into jobs, each with a folder of its own.</summary>
internal static class BatchInputs
{
    private const int MostJobs = 100_000;

    /// <param name="inputs">As typed.</param>
    /// <param name="splitBy">The field to split each file by, if any.</param>
    /// <param name="options">Lays the batch's options over a job's own.</param>
    /// <param name="outFolder">Where results go. Nothing in it is an input.</param>
    /// <param name="run">For reading the files that are split.</param>
    public static List<BatchJob> Jobs(
        IEnumerable<string> inputs,
        string? splitBy,
        Func<Scenario, Scenario> options,
        string outFolder,
        Run run
    )
    {
        var files = FilesOf([.. inputs], options(new()), outFolder, run);
        var jobs = JobNames.TellApart(files.ConvertAll(file => JobOf(file, options, outFolder)));
        if (splitBy is not null)
            jobs = [.. jobs.SelectMany(job => TrySplit(job, splitBy, isAlone: files.Count == 1, run))];

        CheckCount(jobs.Count);
        return JobFolders.Assign(jobs);
    }

    /// <summary>A file that was typed is always a job. One that was found is not, if another job reads it.</summary>
    private static List<string> FilesOf(List<string> inputs, Scenario common, string outFolder, Run run)
    {
        var files = inputs.SelectMany(new FileSearch(outFolder).Expand).DistinctBy(Path.GetFullPath).ToList();
        var typed = inputs.Intersect(files).Select(Path.GetFullPath).ToHashSet();
        var ofEveryJob = JobFiles.NamedBy(common).Select(Path.GetFullPath).Except(typed).ToHashSet();

        // An earlier run's summary names its inputs too, but one left lying about must not take their place.
        var named = files.Where(file => !IsSummary(file)).SelectMany(NamedIfScenario);
        var ofScenarios = named.SelectMany(JobFiles.WithSidecars).Except(typed).ToHashSet();

        var leftOut = files.FindAll(file => ofScenarios.Contains(Path.GetFullPath(file)));
        if (leftOut.Count > 0)
            run.Notes.Add($"These are inputs of scenario files, and so no jobs of their own: {Words.List(leftOut)}.");

        return [.. files.Except(leftOut).Where(file => !ofEveryJob.Contains(Path.GetFullPath(file)))];
    }

    private static IEnumerable<string> NamedIfScenario(string file) =>
        JobFiles.NamedBy(() => JobFiles.IsScenario(file) ? ScenarioFile.Read(file) : new());

    private static bool IsSummary(string file) => Path.GetFileName(file) == "summary.json";

    private static BatchJob JobOf(string file, Func<Scenario, Scenario> options, string outFolder)
    {
        Scenario Own() => JobFiles.IsScenario(file) ? ScenarioFile.Read(file) : new() { Areas = file };

        // Every summary has the same name, so it goes by its folder's.
        var named = IsSummary(file) ? Path.GetDirectoryName(Path.GetFullPath(file))! : file;
        var origin = ScenarioFile.RelativeTo(outFolder, file);
        return new(Path.GetFileNameWithoutExtension(named), origin, () => options(Own()))
        {
            File = Path.GetFullPath(file),
        };
    }

    /// <summary>Among several files, one that can't be split becomes a job that fails.</summary>
    private static List<BatchJob> TrySplit(BatchJob job, string field, bool isAlone, Run run)
    {
        try
        {
            return Split(job, field, isAlone, run.Fork());
        }
        catch (BadInputException failure) when (!isAlone)
        {
            return [job with { Scenario = () => throw failure }];
        }
    }

    private static List<BatchJob> Split(BatchJob job, string field, bool isAlone, Run reading)
    {
        var scenario = job.Scenario();
        var areas = Job.Open(scenario).Areas;

        var layer = reading.Do(Step.Read, $"Reading {job.Name}", () => RegionReader.ReadRows(areas, reading));
        var column = layer.Field(field, "--by");
        var otherFilters = RowFilter.Besides(layer, column);

        // Other files cover all the parts too, and each job must take only its share of them.
        if ((scenario.Existing ?? scenario.Candidates ?? scenario.DemandPoints) is not null)
            scenario = scenario with { DistrictField = layer.Fields[column] };

        BatchJob JobFor(IEnumerable<Feature> rows)
        {
            var value = rows.First().Text(column);
            var areas = scenario.Areas! with { Where = [.. otherFilters, $"{layer.Fields[column]}={value}"] };
            var label = value == "" ? "blank" : value;
            return job with
            {
                Name = isAlone ? label : $"{job.Name} {label}",
                ShortName = isAlone ? label : $"{job.ShortName} {label}",
                Origin = $"{job.Origin}\n{value}",
                Scenario = () => scenario with { Areas = areas },
                Part = new(layer with { Source = layer.Source with { File = areas }, Features = [.. rows] }, reading),
            };
        }

        var groups = layer.Features.GroupBy(row => Layer.Fold(row.Text(column)));
        return [.. groups.OrderBy(group => group.Key, StringComparer.Ordinal).Select(JobFor)];
    }

    private static void CheckCount(int count)
    {
        if (count == 0)
        {
            throw new BadInputException(
                "The batch has no jobs. Name boundary files, folders of them, patterns or scenario files."
            );
        }

        if (count > MostJobs)
        {
            throw new BadInputException(
                $"The batch has {count:N0} jobs, past the limit of {MostJobs:N0}. Split it up."
            );
        }
    }
}
