namespace SpatialPMedian.Tests.Qgis;

public class PluginTests : Desk
{
    /// <summary>Runs a script of tests/qgis, which installs the plugin in the folder.</summary>
    public static Ran RunScript(string name, string folder, params string[] arguments)
    {
        var script = Path.Combine(Here.Root, "tests", "qgis", name);
        return Shell.Run(Here.Python, ["-B", script, folder, AppContext.BaseDirectory, .. arguments]).Succeeded();
    }

    [FactNeeding("qgis", "python:qgis", "pgrep")]
    public void The_plugins_own_tests_pass_in_a_clean_profile() =>
        Assert.Matches(@"Ran \d\d tests[^\n]*\s+OK", RunScript("test_plugin.py", Folder).Error);
}
