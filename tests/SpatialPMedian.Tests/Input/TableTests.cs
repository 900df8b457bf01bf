using System.Text;

namespace SpatialPMedian.Tests.Input;

public class TableTests : Desk
{
    private const string Command = "solve ~areas.json --id id --demand-table ~t.csv --demand people -p 1";

    public TableTests() =>
        Write(
            "areas.json",
            Made.Strip(0, 0, 0).Replace("\"A\"", "\"001\"").Replace("\"B\"", "\"002\"").Replace("\"C\"", "\"E03\"")
        );

    private double[] Demands(string table, string options = "", Encoding encoding = null)
    {
        Write("t.csv", table, encoding);
        Solve($"{Command} {options}");
        return [.. AreaValues("demand").Values];
    }

    [Theory]
    [InlineData("id,people\n001,7657\n002,790\nE03,12\n")]
    [InlineData("id\tpeople\r\n001\t7657\r\n002\t790\r\nE03\t12")]
    [InlineData("id,people\r001,7657\r002,790\rE03,12\r")]
    [InlineData("id,people\n001,\"7,657\"\n002,790\nE03,12\n")]
    [InlineData("id,people\n001,7 657\n002,790\nE03,12\n")]
    [InlineData("id;people\n001;7.657\n002;790\nE03;12\n")]
    [InlineData("sep=;\nid;people\n001;7\u00A0657,0\n002;790,0\nE03;12,0\n")]
    [InlineData(
        "Table 1: People, by ward\nDate,2021\n\nid,people\n,\n001,7657\n\n002,790\nE03,12\n"
            + "Total,8459\n\nSource: census, 2021, table 4\nNotes\n"
    )]
    [InlineData(" ID , People \n 001 , 7657 \n002,790\ne03,12\n")]
    [InlineData("id,people\n1,7657\n2.0,790\nE03,12\n")]
    [InlineData("id,people\n\"=\"\"001\"\"\",7657\n'002,790\nE03,1.2e1\n")]
    [InlineData("id,note,people\n001,\"two\nlines, \"\"quoted\"\"\",7657\n002,,790\nE03,,12\n002,,790\n")]
    [InlineData("id,people\n001,\"７,６５７\"\n002,７９０\nE03,１２\n")]
    public void A_table_reads_the_same_however_it_was_saved(string table) =>
        Assert.Equal([7657, 790, 12], Demands(table));

    [Theory]
    [InlineData("id;people\n001;7.657,5\n002;790\nE03;1,5\n", 7657.5)]
    [InlineData("id,people\n001,7.657\n002,0.5\nE03,1\n", 7.657)]
    [InlineData("id;people\n001;7,657\n002;0,25\nE03;1\n", 7.657)]
    [InlineData("id;people;share\n001;7,657;0.5\n002;790;0.25\nE03;1;0.25\n", 7657)]
    public void The_decimal_mark_is_settled_by_the_values_that_can_be_read_only_one_way(string table, double first) =>
        Assert.Equal(first, Demands(table)[0]);

    [Theory]
    [InlineData("id;people\n001;7,657\n002;790\nE03;12\n", "point")]
    [InlineData("id,people\n001,7.657\n002,790\nE03,12\n", "comma")]
    public void A_number_that_could_be_a_thousand_times_larger_is_asked_about(string table, string mark)
    {
        Write("t.csv", table);
        Run(Command).Refused(2, "7657", "--demand-table-decimal");
        Assert.Equal(7657, Demands(table, $"--demand-table-decimal {mark}")[0]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("*")]
    [InlineData("NA")]
    [InlineData("..")]
    [InlineData("-")]
    [InlineData("-999")]
    [InlineData("-99999999")]
    [InlineData("-666666666")]
    public void A_mark_for_no_data_is_missing_and_never_zero_unless_asked(string mark)
    {
        Write("t.csv", $"id,people\n001,5\n002,{mark}\nE03,12\n");
        Run(Command).Refused(2, "002", "--missing-demand zero");
        Assert.Equal([5, 0, 12], Demands(File.ReadAllText(At("t.csv")), "--missing-demand zero"));
        Assert.Contains("002", Warning("missing-demand"));
    }

    [Theory]
    [InlineData("id,people\n001,5\n002,-5\nE03,1\n", "line 3", "-5")]
    [InlineData("id,people\n001,5\n002,lots\nE03,1\n", "line 3", "lots")]
    [InlineData("id,people\n001,5\n002,1,634\nE03,1\n", "line 3", "more cells")]
    [InlineData("id,people\n001,0\n002,0\nE03,0\n", "no demand", "--equal-demand")]
    [InlineData("id,sex,people\n001,All,5\n001,Men,2\n002,All,1\nE03,All,1\n", "2 rows", "--demand-where sex=All")]
    [InlineData("id,people\nX,5\nY,6\n", "No id", "--demand-key")]
    [InlineData("id,people\n3.6007E+10,5\n3.6007E+10,6\n", "No id", "rounded")]
    [InlineData("code,people\nX,5\nY,6\nZ,1\n", "no column", "--demand-key")]
    [InlineData("id,folk\n001,5\n", "\"people\"", "folk")]
    [InlineData("id,people\n", "no rows", "again")]
    public void A_fault_is_refused_with_its_place_and_mend_even_where_missing_is_zero(
        string table,
        string place,
        string mend
    )
    {
        Write("t.csv", table);
        Run(Command + " --missing-demand zero").Refused(2, place, mend);
    }

    [Fact]
    public void An_area_that_the_table_lacks_is_missing_and_a_row_that_no_area_has_is_a_warning()
    {
        Write("t.csv", "id,people\n001,5\nE03,1\nE99,7\n");
        Run(Command).Refused(2, "002 has no row");
        Solve(Command + " --missing-demand zero");
        Assert.Contains("E99", Warning("unmatched-rows"));
    }

    [Fact]
    public void Ids_that_differ_only_in_leading_zeros_are_never_confused()
    {
        Write("areas.json", Made.Strip(0, 0).Replace("\"A\"", "\"01\"").Replace("\"B\"", "\"1\""));
        Assert.Equal([3, 4], Demands("id,people\n1,4\n01,3\n"));
    }

    [Fact]
    public void Rows_of_units_and_totals_are_no_places_and_leave_the_ids_alone()
    {
        Write("p.csv", "id,lon,lat,head_count\n,,,\nP,1.01,2.01,5\nQ,1.02,2.02,7\nTotal,2.03,4.03,12\n");
        Write("s.csv", "id,name,lon,lat\n,(text),,\nS1,Here,1.01,2.01\n");
        Assert.Equal(12, (double)Solve("evaluate ~p.csv --demand 'Head Count' --existing ~s.csv")["total_demand"]);
        Assert.Equal(["S1"], StationIds);
    }

    [Fact]
    public void One_stray_byte_leaves_a_file_as_utf_8()
    {
        Write("t.csv", [.. "id,note,people\n001,Åby Brücke Côte Øst Çé,1\n002,"u8, 0xA0, .. ",2\nE03,,3\n"u8]);
        Solve(Command + " --demand-where 'note=Åby Brücke Côte Øst Çé' --missing-demand zero");
        Assert.DoesNotContain("encoding-guessed", WarningCodes);
    }

    [Fact]
    public void A_legacy_code_page_is_read() =>
        Assert.Equal(
            [1, 2, 3],
            Demands(
                "id;Größe;people\n001;groß;1\n002;groß;2\nE03;groß;3\n001;klein;9\n",
                "--demand-where Größe=groß",
                CodePage(1252)
            )
        );

    [Fact]
    public void A_workbook_gives_the_sheet_that_has_the_columns()
    {
        var notes = Workbooks.Rows(["About", "this"], ["table", "here"]);
        var data = Workbooks.Rows(["People by ward"], ["id", "people"], [1, 7657], [2, 7.657], ["E03", 12]);
        Write("t.csv", Workbooks.Of(notes, data));
        Solve(Command);
        Assert.Equal([7657, 7.657, 12], AreaValues("demand").Values);
    }

    [Fact]
    public void Cells_that_have_only_a_style_do_not_count_however_far_out_they_lie()
    {
        const string Corner = """<row r="1048576"><c r="XFD1048576" s="1"/></row>""";
        Write("t.csv", Workbooks.Of(Workbooks.Rows(["id", "people"], [1, 4], [2, 5], ["E03", 6]) + Corner));
        Solve(Command);
        Assert.Equal([4, 5, 6], AreaValues("demand").Values);
    }

    // One accent after another, in either order, and Korean as syllables or letters.
    [Theory]
    [InlineData("Vi\u1EC7t", "Vie\u0302\u0323t")]
    [InlineData("Vi\u00EA\u0323t", "VIE\u0323\u0302T")]
    [InlineData("\uAC15\uB0A8\uAD6C", "\u1100\u1161\u11BC\u1102\u1161\u11B7\u1100\u116E")]
    [InlineData("\u30AC", "\u30AB\u3099")]
    public void An_id_matches_however_its_accents_are_written(string inAreas, string inTable)
    {
        Write("areas.json", Made.Strip(0, 0).Replace("\"A\"", $"\"{inAreas}\"").Replace("\"B\"", "\"Viet\""));
        Assert.Equal([3, 4], Demands($"id,people\nViet,4\n{inTable},3\n"));
    }
}
