using System.Globalization;
using System.Reflection;
using Xunit.Sdk;

[assembly: WritesInvariantly]

namespace SpatialPMedian.Tests.Support;

public static class Cultures
{
    /// <summary>A decimal comma, points between thousands and a typographic minus, with no need of ICU.</summary>
    public static CultureInfo Awkward { get; } = MakeAwkward();

    private static CultureInfo MakeAwkward()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "−";
        culture.DateTimeFormat.TimeSeparator = ".";
        return CultureInfo.ReadOnly(culture);
    }
}

/// <summary>
/// The numbers that a test itself writes and reads don't depend on the machine's language. The process keeps its own
/// culture, and <see cref="Desk"/> gives the product an awkward one.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class WritesInvariantlyAttribute : BeforeAfterTestAttribute
{
    public override void Before(MethodInfo methodUnderTest) =>
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
}
