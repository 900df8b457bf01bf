namespace SpatialPMedian.Tests.Cli;

/// <summary>
/// The cases of ../shared/faults: small inputs of the kinds that mislead a planner in silence. Each runs in a process
/// of
/// its own, so that none can lean on what an earlier one set up.
/// </summary>
public abstract class FaultCases : Desk
{
    private static string Faults => Here.Shared("../faults");

    protected static TheoryData<string> Named(string group) => SharedCase.NamesIn(Faults, group);

    protected void IsMended(string name)
    {
        var fault = SharedCase.AllIn(Faults).Single(one => one.Name == name);
        string[] output = fault.Arguments[0] == "inspect" ? [] : ["-o", At("plan")];
        var ran = Shell.Run("dotnet", [Here.Pmedian, .. fault.Arguments, .. output], fault.Folder);
        fault.Check(ran, At("plan"));
    }
}

public class DoubtFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("doubts");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMended(name);
}

public class FormatFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("formats");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMended(name);
}

public class JoinFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("joins");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMended(name);
}

public class MatrixFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("matrices");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMended(name);
}

public class QuestionFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("questions");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMended(name);
}

public class RoadFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("roads");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMended(name);
}
