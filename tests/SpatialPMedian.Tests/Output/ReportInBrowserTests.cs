using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Output;

public class ReportInBrowserTests : Desk
{
    [FactNeeding("chromium")]
    public void The_report_works_offline_and_shows_a_name_as_typed()
    {
        const string Name = "</script><b>&\"";
        Write(
            "a.json",
            Collection(
                Feature(Box(0, 0), new { name = Name, pop = 1234 }),
                Feature(Box(1000, 0), new { name = "B", pop = 1 })
            )
        );
        Solve("solve ~a.json -p 1");
        Run("sweep ~a.json -p 1..2 -o ~sweep").Succeeded();
        using var browser = new Browser(At("profile"));
        browser.Open(new Uri(At("plan/report.html")).AbsoluteUri);
        browser.Point(".areas path", across: 0.25, down: 0.25);
        Assert.Equal($"{Name}\nDemand 1,234\n0.0 min\nServed from {Name}", (string)browser.Evaluate("tip.innerText"));
        var (width, scale) = (
            (double)browser.Evaluate("map.viewBox.baseVal.width"),
            (string)browser.Evaluate("scale.textContent")
        );
        browser.Point("[data-zoom='2']", click: true);
        Assert.Equal(width / 2, (double)browser.Evaluate("map.viewBox.baseVal.width"), 0.01);
        Assert.NotEqual(scale, (string)browser.Evaluate("scale.textContent"));
        browser.Point("[data-view='by-minutes']", click: true);
        Assert.Equal(
            "rgb(67, 147, 195) 0",
            (string)
                browser.Evaluate(
                    "getComputedStyle(map.querySelector('path')).fill + ' ' + document.querySelectorAll('b').length"
                )
        );
        browser.Open(new Uri(At("sweep/report.html")).AbsoluteUri);
        browser.WaitFor("document.querySelectorAll('polyline').length === 3");
        Assert.Equal(2, browser.Requests.Count);
        Assert.Empty(browser.Errors);
    }

    [FactNeeding("chromium")]
    public void A_move_stands_out_on_the_first_screen_and_the_rest_is_folded_and_works_by_keyboard()
    {
        Write("a.json", Strip(100, 1, 1, 1, 5000));
        Write("now.csv", Sites(("Kept", 500, 500), ("Idle", 1500, 500)));
        Solve("solve ~a.json --existing ~now.csv --move 1");
        using var browser = new Browser(At("profile"));
        browser.Resize(1366, 700);
        browser.Open(new Uri(At("plan/report.html")).AbsoluteUri);
        string All(string selector, string value) =>
            (string)browser.Evaluate($"[...document.querySelectorAll(`{selector}`)].map((it) => {value}).join()");

        const string IsOnFirstScreen = "it.getBoundingClientRect().bottom <= innerHeight";
        Assert.Equal("true,true,true,true", All("h1, .figures, .changes, .map", IsOnFirstScreen));
        Assert.Equal("Kept,Idle,E", All(".label", "it.checkVisibility({ visibilityProperty: true }) && it.innerHTML"));
        Assert.Equal("1", All("#map .number", "it.textContent"));
        Assert.Single(All("#map .shaft", "it.getAttribute('d')").Split(','), path => path.StartsWith('M'));

        // A is as before, B and C lose their station, and D and E gain one.
        const string Blueness = "Math.sign(Math.trunc((it.at(-1) - it[0]) / 20))";
        var gains = All(".areas path", $"[getComputedStyle(it).fill.match(/\\d+/g)].map((it) => {Blueness})");
        Assert.Equal("0,-1,-1,1,1", gains);

        // No other site comes near E.
        browser.Point("[data-view='by-slack']", click: true);
        Assert.Equal(
            "false,false,false,false,true",
            All(".areas path", "getComputedStyle(it).fill == 'rgb(90, 174, 117)'")
        );

        browser.Evaluate("map.focus()");
        var width = (double)browser.Evaluate("map.viewBox.baseVal.width");
        browser.Press("+");
        Assert.Equal(width / 2, (double)browser.Evaluate("map.viewBox.baseVal.width"), 0.01);

        Assert.DoesNotContain("true", All(".fold", "it.open"));
        browser.Evaluate("document.querySelector('#stations summary').focus()");
        browser.Press("Enter");
        browser.Evaluate("[...stations.querySelectorAll('button')].find((it) => it.innerText == 'Demand').focus()");
        browser.Press("Enter");
        Assert.Equal("E,Kept", All("#stations td:first-child", "it.innerText"));
        browser.Press("Enter");
        Assert.Equal("Kept,E", All("#stations td:first-child", "it.innerText"));

        browser.Resize(360, 700);
        Assert.True((bool)browser.Evaluate("document.documentElement.scrollWidth <= 360"));
        Assert.Single(browser.Requests);
        Assert.Empty(browser.Errors);
    }
}
