import json
from concurrent.futures import Future

import pandas as pd
import pytest

import equiloc
from equiloc import Growth, InputError


def test_a_generated_instance_is_the_commands(command):
    written = command("generate", "grid", "--size=9", "--seed=4", "--demand=unit").stdout
    assert equiloc.generate("grid", 9, 4, demand="unit").to_json() == written


def test_growth_fits_and_saves_its_rows(tmp_path):
    growth = equiloc.growth("cycle", [3, 6], seeds=[1, 2], output=tmp_path / "rows.csv")
    assert [(row["size"], row["seed"]) for row in growth.rows] == [(3, 1), (3, 2), (6, 1), (6, 2)]
    assert growth.exponents["edges"].fitted == pytest.approx(1)
    assert growth.exponents["cells"].paper == 4
    assert list(pd.read_csv(tmp_path / "rows.csv").cells) == [row["cells"] for row in growth.rows]
    growth.save(tmp_path / "rows.json")
    assert Growth.from_rows(json.loads((tmp_path / "rows.json").read_text())) == growth
    assert ">cells<" in growth.plot().svg
    assert equiloc.growth("cycle", [3], method="screened").rows[0]["cells"] is None


def test_an_interrupted_sweep_keeps_its_rows_and_cancels_the_rest(tmp_path):
    futures = []

    class Interrupted:
        def submit(self, function, *arguments):
            futures.append(Future())
            if len(futures) == 1:
                futures[0].set_result(function(*arguments))
            elif len(futures) == 2:
                futures[1].set_exception(KeyboardInterrupt())
            return futures[-1]

    with pytest.raises(KeyboardInterrupt):
        equiloc.growth("path", [3, 4, 5], executor=Interrupted(), output=tmp_path / "rows.csv")
    assert list(pd.read_csv(tmp_path / "rows.csv")["size"]) == [3]
    assert futures[2].cancelled()


def test_a_bad_recipe_is_refused_before_any_work(tmp_path):
    with pytest.raises(InputError, match="not 0"):
        equiloc.growth("path", [4, 0], output=tmp_path / "rows.csv")
    assert not (tmp_path / "rows.csv").exists()
    with pytest.raises(InputError, match="choose from path"):
        equiloc.generate("ring", 4)
