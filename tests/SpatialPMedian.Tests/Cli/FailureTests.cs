using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Cli;

public class FailureTests : Desk
{
    [Fact]
    public void Warnings_are_printed_once_even_when_the_run_fails()
    {
        Write("a.json", Collection(Area("A", Box(0, 0)), Area("B", Box(1000, 0)), Area("Lost", null)));

        Run("solve ~a.json -p 1 --max-minutes 1 --quiet").Refused(3, "warning [no-geometry]", "error:");
        Assert.Equal(1, Run("solve ~a.json -p 1 --strict").Error.AsSpan().Count("[no-geometry]"));
    }

    [Fact]
    public void Running_out_of_memory_is_said_plainly()
    {
        Write("a.json", Town(70, 70));
        string[] command = [Here.Pmedian, .. Words("solve ~a.json -p 2 --method rrh -o ~plan")];

        var ran = Shell.Run("dotnet", command, variables: ("DOTNET_GCHeapHardLimit", "0x4000000"));

        ran.Refused(2, "ran out of memory", "--where");
    }
}
