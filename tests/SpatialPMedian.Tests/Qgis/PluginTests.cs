namespace SpatialPMedian.Tests.Qgis;

public class PluginTests : Desk
{
    [FactNeeding("qgis", "python:qgis", "pgrep")]
    public void The_plugins_own_tests_pass_in_a_clean_profile() =>
        Assert.Matches(
            @"Ran \d\d tests[^\n]*\s+OK",
            Shell
                .Run(
                    Here.Python,
                    ["-B", Path.Combine(Here.Root, "tests", "qgis", "test_plugin.py"), Folder, AppContext.BaseDirectory]
                )
                .Succeeded()
                .Error
        );
}
