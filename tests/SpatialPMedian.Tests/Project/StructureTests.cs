using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace SpatialPMedian.Tests.Project;

public partial class StructureTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value);

    [Theory]
    [InlineData("SpatialPMedian.Solvers", "Numerics Problems Paper Search Scale Capacities Solver.cs Aims Queues")]
    [InlineData(
        "SpatialPMedian",
        "Running Scenarios Settings Projections Input Regions Incidents Travel Doubts Response Planning "
            + "Calibrating Fleets Output Inspection Instances "
            + "Commands Planner.cs Batches"
    )]
    [InlineData("SpatialPMedian.Service", "ServiceSettings.cs Log.cs Storage Working Web Client Hosting.cs")]
    public void A_folder_uses_only_those_before_it(string project, string order)
    {
        var (root, parts, assembly) = (
            Path.Combine(Here.Root, "src", project),
            order.Split(' '),
            Assembly.Load(project)
        );
        var places = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file =>
                (
                    Part: Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0],
                    Text: File.ReadAllText(file)
                )
            )
            .Where(file => file.Part is not ("obj" or "bin"))
            .SelectMany(file =>
                Declaration()
                    .Matches(file.Text)
                    .Select(type => (Name: $"{Namespace().Match(file.Text).Groups[1]}.{type.Groups[1]}", file.Part))
            )
            .Distinct()
            .ToDictionary();
        int Rank(Type type) =>
            type.DeclaringType is { } outer
                ? Rank(outer)
                : Array.IndexOf(parts, places.GetValueOrDefault($"{type.Namespace}.{type.Name.Split('`')[0]}"));

        var uses = assembly
            .GetTypes()
            .Where(type => Rank(type) >= 0)
            .SelectMany(type => TypesUsedBy(type).Select(used => (Type: type, Used: used)))
            .Distinct()
            .ToList();
        Assert.Equal(parts.Order(), places.Values.Distinct().Order());
        Assert.Contains(uses, use => Rank(use.Used) >= 0 && Rank(use.Used) < Rank(use.Type));
        Assert.Empty(uses.Where(use => Rank(use.Used) > Rank(use.Type)).Select(use => $"{use.Type} uses {use.Used}"));
    }

    [Fact]
    public void The_solvers_use_no_package() =>
        Assert.All(Assembly.Load("SpatialPMedian.Solvers").GetReferencedAssemblies(), name =>
            Assert.StartsWith("System.", name.Name)
        );

    private static IEnumerable<Type> TypesUsedBy(Type type) =>
        type.GetFields(Declared)
            .Select(field => field.FieldType)
            .Concat(
                type.GetMembers(Declared)
                    .OfType<MethodBase>()
                    .SelectMany(method =>
                        method.GetParameters().Select(parameter => parameter.ParameterType).Concat(TypesInBody(method))
                    )
            );

    private static IEnumerable<Type> TypesInBody(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < body.Length; )
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (
                code.OperandType
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineType
                    or OperandType.InlineTok
            )
            {
                var member = method.Module.ResolveMember(
                    BitConverter.ToInt32(body, at),
                    method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                );
                yield return member as Type ?? member.DeclaringType;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
                _ => 4,
            };
        }
    }

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|record struct|record|struct|enum|interface) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
