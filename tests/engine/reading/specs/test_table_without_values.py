def test_a_table_whose_csv_is_gone_is_not_called_unknown(run, write):
    folder = write("own/study.yaml", "format: 1\nkind: study\n").parent
    write("own/t.yaml", "format: 1\nkind: table\nunit: '1'\n")
    write("own/c.yaml", "format: 1\nkind: case\ngolden: t\nchecks: [{columns: v, formula: '1'}]\n")
    assert "c.yaml:3: The table 't' has no t.csv beside it." in run("verify", folder, status=2).output
