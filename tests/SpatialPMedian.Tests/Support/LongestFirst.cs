using Xunit.Abstractions;

// Many tests wait on other programs, so more run at a time than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 6)]
[assembly: TestCollectionOrderer("SpatialPMedian.Tests.Support.LongestFirst", "SpatialPMedian.Tests")]

namespace SpatialPMedian.Tests.Support;

/// <summary>Starts with the classes that take longest, so that the cores have other work while those wait.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Long = ["Recovery", "Crash", "BadMachine", "Plugin", "SolvePair", "FreshProcess"];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(one => Long.Any(one.DisplayName.Contains)).ThenBy(one => one.DisplayName);
}
