namespace SpatialPMedian.Tests.Cli;

/// <summary>The cases of ../shared/faults: small inputs of the kinds that mislead a planner in silence.</summary>
public abstract class FaultCases : Desk
{
    private static string Faults => Here.Shared("../faults");

    protected static TheoryData<string> Named(string group) => SharedCase.NamesIn(Faults, group);

    protected void IsMended(string name)
    {
        static string Whole(string word) => File.Exists(Path.Combine(Faults, word)) ? Path.Combine(Faults, word) : word;
        Check(name, words => Pmedian(Array.ConvertAll(words, Whole)));
    }

    /// <summary>
    /// For formats and text. In the tests' own process a reader could lean on what an earlier one set up, or on ICU.
    /// </summary>
    protected void IsMendedInAFreshProcess(string name) =>
        Check(name, words => Shell.Run("dotnet", [Here.Pmedian, .. words], Faults));

    private void Check(string name, Func<string[], Ran> run)
    {
        var fault = SharedCase.AllIn(Faults).Single(one => one.Name == name);
        string[] output = fault.Arguments[0] == "inspect" ? [] : ["-o", At("plan")];
        fault.Check(run([.. fault.Arguments, .. output]), At("plan"));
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
    public void The_fault_is_mended(string name) => IsMendedInAFreshProcess(name);
}

public class JoinFaultTests : FaultCases
{
    public static TheoryData<string> Names => Named("joins");

    [TheoryNeeding("shared")]
    [MemberData(nameof(Names))]
    public void The_fault_is_mended(string name) => IsMendedInAFreshProcess(name);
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
