import yaml


def test_manual_lists_each_bundled_metric_of_tables_with_its_inputs(root):
    page = (root / "docs/reference/formulas.md").read_text(encoding="utf-8")
    files = sorted((root / "specs/methods/tables").glob("*.yaml"))
    calls = [f"`{f.stem.replace('-', '_')}({', '.join(yaml.safe_load(f.read_bytes())['inputs'])})`" for f in files]
    assert calls
    assert [call for call in calls if call not in page] == []
