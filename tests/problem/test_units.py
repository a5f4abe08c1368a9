"""Numbers with units, materials by name, and the warnings and cures that go with them."""

import pickle
import re
import subprocess
import sys
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from problems import TIP, cantilever, heat_sink
from processes import CHECKOUT
from pytest import approx

from firedrake_phasetop import (
    Box,
    InputError,
    Limit,
    Load,
    Manufacture,
    Material,
    analyze,
    export,
    optimize,
    read_case,
    read_mesh,
)
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.problem.catalogue import catalogue
from firedrake_phasetop.problem.plausibility import implausible
from firedrake_phasetop.problem.quantities import converted, parse
from firedrake_phasetop.problem.units import DIMENSIONS, MILLIMETRES, figure, scale
from firedrake_phasetop.reading import cases

PLATE = """
[domain]
box = [[0, 0], [{8}, {4}]]
size = {size}
units = "{units}"
[material]
young = {young}
density = {density}
strength = {strength}
model = "plane-stress"
thickness = {thickness}
[design]
volume_fraction = 0.5
[[support]]
on = "xmin"
[[load]]
on = {{box = [[{8}, {1}], [{8}, {2}]]}}
force = [0, {force}]
"""
KSI, LBF = 6.894757293168, 4.4482216152605


def plate(path, units="mm", inch=25.4, **changes):
    """An aluminium plate of 8 × 4 inches, by default in bare millimetres and newtons."""
    length = (lambda x: f'"{x} in"') if inch is None else (lambda x: round(x * inch, 9))
    values = {"young": 1e4 * KSI, "density": 2.767990471e-9, "strength": 40 * KSI}
    values |= {"force": -500 * LBF, "size": length(0.5), "thickness": length(0.5)} | changes
    path.write_text(PLATE.format(*map(length, range(9)), units=units, **values))
    return path


@pytest.mark.parametrize(
    "text, kind, units, bare",
    [
        ("210 GPa", "modulus", "mm", 210e3),
        ("210GPa", "modulus", "cm", 210e5),
        ("29 Msi", "modulus", "in", 29e6),
        ("250 N/mm2", "stress", "m", 250e6),
        ("\u22121000\xa0lbf", "force", "mm", -1000 * LBF),
        ("60 Nm", "moment", "mm", 6e4),
        ("5 ft-lbf", "moment", "in", 60),
        ("2 kN·m", "moment", "cm", 2e5),
        ("7.85 g/cm³", "density", "mm", 7.85e-9),
        ("7850 kg m^-3", "density", "cm", 7.85e-5),
        ("0.1 lb/in**3", "density", "in", 0.1 / 386.0886),
        ("2 kg", "mass", "mm", 2e-3),
        ("3000 rpm", "frequency", "mm", 50),
        ("167 W/mK", "conductivity", "mm", 0.167),
        ("167 W/m·°C", "conductivity", "m", 167),
        ("167 W/(m K)", "conductivity", "m", 167),
        ("212 °F", "temperature", "mm", 100),
        ("300 K", "temperature", "in", 26.85),
        ("144 °F", "temperature change", "in", 80),
        ("-40 degC", "temperature change", "mm", -40),
        ("13e-6 /°F", "thermal expansion", "in", 23.4e-6),
        ("23.6 ppm/K", "thermal expansion", "mm", 23.6e-6),
        ("-20 g0", "acceleration", "mm", -196_133),
        ("50 mil", "length", "in", 0.05),
        ("80 degrees celsius", "temperature change", "mm", 80),
        ("80 degrees Celsius", "temperature", "mm", 80),
        ("80 Degrees Centigrade", "temperature", "mm", 80),
        ("80 deg K", "temperature change", "mm", 80),
        ("300 degrees kelvin", "temperature", "mm", 26.85),
        ("300 °K", "temperature", "mm", 26.85),
        ("212 deg F", "temperature", "in", 100),
        ("144 deg. f", "temperature change", "in", 80),
        ("144 degrees Rankine", "temperature change", "in", 80),
        ("80 ℃", "temperature", "mm", 80),
        ("80 Δ°C", "temperature change", "mm", 80),
        ("80 delta_degC", "temperature change", "mm", 80),
        ("167 W/m deg K", "conductivity", "m", 167),
        ("167 W/m°C", "conductivity", "m", 167),
        ("167 W/(m-deg C)", "conductivity", "m", 167),
        ("1 Btu/hr ft deg F", "conductivity", "m", 1055.056 / 3600 / 0.3048 * 1.8),
        ("23.6e-6 /deg K", "thermal expansion", "mm", 23.6e-6),
        ("23.6 um/m°C", "thermal expansion", "mm", 23.6e-6),
        ("13 µin/in°F", "thermal expansion", "in", 23.4e-6),
        ("314.159265 rad/s", "frequency", "mm", 50),
        ("3000 rev/min", "frequency", "mm", 50),
        ("3000 1/min", "frequency", "mm", 50),
        ("7.85e-9 tonne/mm3", "density", "mm", 7.85e-9),
        ("7.85 g/cc", "density", "mm", 7.85e-9),
        ("2 t", "mass", "mm", 2),
        ("2 tf", "force", "mm", 19613.3),
        ("2 kips", "force", "in", 2000),
        ("5 daN", "force", "mm", 50),
    ],
)
def test_text_means_what_an_engineer_takes_it_to(text, kind, units, bare):
    assert converted(parse("key", text, kind), units) == approx(bare, rel=1e-6)


@pytest.mark.parametrize(
    "text, kind, words",
    [
        ("500 gr", "mass", "'gr' is unclear. Write \"g\""),
        ("2 mt", "mass", "'mt' is unclear. Write \"tonne\""),
        ("2 tons", "force", "'tons' is unclear"),
        ("7.85e-9 ton/mm3", "density", "'ton' is unclear. Write \"tonne\""),
        ("2 ton_force", "force", 'Write "tf"'),
        ("250 mPa", "stress", 'millipascal. Write "250 MPa"'),
        ("29 mpsi", "modulus", "'mpsi' is unclear"),
        ("5 Mm", "length", 'megameter. Write "5 mm"'),
        ("2 Mlbf", "force", "'Mlbf' is unclear"),
        ("2 cwt", "mass", "hundredweight"),
        ("80 mK", "temperature change", "millikelvin"),
        ("80 degrees", "temperature change", "not a temperature change"),
        ("80 K deg", "temperature change", "not a temperature change"),
        ("60 N m/deg", "moment", "not a moment"),
        ("500 N/mm/rad", "stiffness", "not a stiffness"),
        ("50 Hz/rad", "frequency", "not a frequency"),
        ("45 percent", "angle", "not an angle"),
    ],
)
def test_a_unit_that_may_not_be_what_was_meant_is_refused(text, kind, words):
    with pytest.raises(InputError, match=words):
        parse("key", text, kind)


@pytest.mark.parametrize("text", ["50 deg", "50°", "50 degrees", f"{np.radians(50)} rad"])
def test_an_overhang_is_an_angle_with_or_without_a_unit_of_length(text):
    assert converted(Manufacture(build="+y", overhang=text), None).angle == approx(50)


def test_a_written_figure_reads_back():
    random = np.random.default_rng(0)
    for kind in (kind for kind, dimension in DIMENSIONS.items() if dimension.example):
        for units, value in zip([*MILLIMETRES] * 3, 10 ** random.uniform(-9, 9, 12)):
            read = converted(parse("key", figure(value, kind, units), kind), units)
            assert read == approx(value, rel=1e-3), (kind, units, scale(value, kind, units))


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_a_case_in_any_units_gives_the_same_part_and_figures(tmp_path):
    text = {"young": '"10000 ksi"', "density": '"0.1 lb/in^3"', "strength": '"40 ksi"'}
    text["force"] = '"-500 lbf"'
    bare = {"young": 1e7, "density": 0.1 / 386.0886, "strength": 4e4, "force": -500}
    files = [("mm", 25.4, {}), ("mm", None, text), ("in", 1, bare), ("cm", None, text)]
    results = [optimize(plate(tmp_path / "a.toml", a, b, **c), levels=2) for a, b, c in files]
    first = results[0].as_built
    for result in results[1:]:
        found, length = result.as_built, MILLIMETRES[result.units]
        assert result.density.dat.data_ro == approx(results[0].density.dat.data_ro, abs=1e-4)
        assert found["max_displacement"] * length == approx(first["max_displacement"], rel=1e-3)
        for key in "safety_factor", "buckling":
            assert found[key] == approx(first[key], rel=5e-3)
    # Half of 16 in³ at 0.1 lb/in³.
    assert "Mass: 0.8 lb (50% of" in str(results[2]) and "Mass: 362.9 g" in str(results[3])
    export(results[3], tmp_path / "part.svg")
    assert float(re.search('width="(.*?)mm', (tmp_path / "part.svg").read_text())[1]) == approx(
        203.2
    )


def test_only_text_with_a_unit_loads_pint(tmp_path):
    named = plate(tmp_path / "a.toml")
    named.write_text(named.read_text().replace("[material]", '[material]\nname = "pla"'))
    code = "import sys, pathlib; from firedrake_phasetop.reading.cases import read_case;"
    code += "read_case(pathlib.Path(sys.argv[1])); print('pint' in sys.modules)"
    for path, loaded in (named, False), (plate(tmp_path / "b.toml", inch=None), True):
        assert (
            subprocess.check_output([sys.executable, "-c", code, path], text=True) == f"{loaded}\n"
        )


def test_python_takes_text_too_and_a_cad_file_brings_its_unit():
    load = Load(Box(("2 m", 400), (2000, "60 cm")), force=(0, "-1 kN"), moment="3 N*m")
    problem = cantilever(2, 1000, loads=[load], units="mm", gamma="1 cm")
    assert problem.loads == (Load(Box((2000, 400), (2000, 600)), (0, -1000), moment=3000),)
    assert problem.gamma == 10 and pickle.loads(pickle.dumps(problem.loads)) == problem.loads
    assert replace(problem, units="m").loads[0].moment == 3
    with pytest.raises(InputError, match="force is '-1 kN', which needs the unit of length"):
        cantilever(2, loads=[Load(TIP, (0, "-1 kN"))])
    mesh = read_mesh(CHECKOUT / "demos" / "lug.step", size="2 cm")
    assert meshes.lineage(mesh).source["domain.size"] == 20
    assert replace(problem, mesh=mesh, units=None).loads[0].moment == 3000


def test_a_name_fills_in_what_is_not_given_for_the_goal():
    material = Material(name="Aluminum 6061-T6", poisson=0.25)
    problem = cantilever(2, material=material, units="mm", limits=[Limit(safety_factor=1.5)])
    found = problem.material
    assert (found.young, found.poisson, found.density) == (68900, 0.25, 2.7e-9)
    assert found.conductivity is None and problem.limits[0].stress == 184
    other = replace(problem, material=replace(found, name="steel-s355"))
    assert other.material.young == 210e3 and other.limits[0].stress == approx(355 / 1.5)
    assert (
        heat_sink(2, material=Material(name=found.name), units="mm").material.conductivity == 0.167
    )


@pytest.mark.parametrize("units", MILLIMETRES)
def test_every_named_material_is_plausible_also_in_bare_numbers(units):
    problem = cantilever(1, units=units)
    for name in catalogue():
        found = replace(problem, material=Material(name=name)).material
        bare = Material(**{k: float(getattr(found, k)) for k in ("young", "density", "strength")})
        assert not [*implausible(replace(problem, material=bare))], name
        assert 1e-3 < found.strength / found.young < 0.03


@pytest.mark.parametrize(
    "units, given, words",
    [
        ("mm", {"young": 210}, 'young = "210 GPa"'),
        ("mm", {"young": 210e9}, 'young = "2.1e+11 Pa"'),
        ("m", {"young": 70e3}, 'young = "70000 MPa"'),
        ("in", {"young": 29000}, 'young = "29000 ksi"'),
        ("mm", {}, "young is not given"),
        ("mm", {"young": "210 Pa"}, "No real material"),
        ("mm", {"young": 7e4, "density": 7850}, 'density = "7850 kg/m^3"'),
        ("mm", {"young": 7e4, "density": 7.85e-6}, 'density = "7.85e-06 kg/mm^3"'),
        ("in", {"young": 1e7, "density": 0.1}, 'density = "0.1 lb/in^3"'),
        ("m", {"young": 7e10, "strength": 250}, 'strength = "250 MPa"'),
        ("mm", {"young": "69 MPa", "name": "aluminium-6061-t6"}, "aluminium-6061-t6 has 68.9 GPa"),
        ("mm", {"young": "210 MPa"}, None),
        ("mm", {"young": 26}, None),
        (None, {"young": 210, "density": 7850}, None),
    ],
)
def test_a_property_in_the_wrong_unit_is_told_what_was_meant(units, given, words):
    found = [*implausible(cantilever(1, units=units, material=Material(**given)))]
    assert [words in text for text in found] == [True] * bool(words)


@pytest.mark.parallel
def test_a_bars_safety_factor_and_the_warnings_that_it_yields_and_moves_too_far():
    material = Material("2 GPa", 0, "plane-stress", 1, strength="100 MPa")
    mesh, loads = fd.RectangleMesh(8, 4, 20, 10), [Load(2, ("2.5 kN", 0))]
    problem = replace(cantilever(1), mesh=mesh, loads=loads, material=material, units="mm")
    with pytest.warns() as caught:
        found = analyze(problem)
    said = " ".join(str(each.message) for each in caught)
    assert found.safety_factor == found.cases["default"]["safety_factor"] == approx(0.4, rel=1e-3)
    assert "YIELDS: its stress is 250 MPa" in said and "moves by 2.5 mm" in said


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("0.5\n[[s", "0,3\n[[s", "For 0,3, write 0.3."),
        ("0.5\n[[s", '"0,3"\n[[s', "Write 0.3."),
        ("0.5\n[[s", "30%\n[[s", "write 0.3."),
        ("0.5\n[[s", '"30 %"\n[[s', "Write 0.3."),
        ("0.5\n[[s", "30\n[[s", "For 30%, write 0.3."),
        ("young = 7", "young = 70 GPa", 'write "70 GPa".'),
        ("young = 7", 'young = "70,000 MPa"', 'Write "70000 MPa" or "70.000 MPa".'),
        ("[0, -1]", "[0, -1 kN]", 'write "-1 kN".'),
        ("young = 7", "E = 7", "material.E is not a key. Write young"),
        ("young = 7", "nu = 0.3", "Write poisson"),
        ("force =", "torque =", "Write moment"),
        ('"mm"', '"inches"', 'Write "in".'),
        ("young = 7", 'young = "7 kg"', "material.young is '7 kg', which is not a modulus"),
        (
            "[0, -1]",
            '[0, "-1 lb"]',
            "load[1].force is '-1 lb', which is not a force. For a force, write lbf",
        ),
        ("young = 7", 'young = "7 gpa"', "'gpa' is not a unit"),
        ("young = 7", 'young = "7 Pa**9**9**9"', "is not a unit"),
        ("young = 7", 'young = "1e308 GPa"', "must be finite"),
        ("young = 7", 'name = "Al 6061"', "Try aluminium-6061-t6."),
        ("[0, -1]", '[0, "-2 KN"]', 'Write "-2 kN".'),
        ("[0, -1]", '"2 kN"', 'as in [0, "2 kN"].'),
        ("[design]", "[design]\nsafety_factor = 2", "Put it under [[limit]]."),
        ("[design]", "[[limit]]\nsafety_factor = 2\nstress = 1\n[design]", "exactly one"),
    ],
)
def test_a_message_says_what_to_type(old, new, words, tmp_path):
    path = plate(tmp_path / "case.toml", young=7, force=-1, strength=1)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=re.escape(words)):
        cases.read_case(path)


def test_a_safety_factor_needs_a_strength_and_text_needs_units(tmp_path):
    with pytest.raises(InputError, match="material.strength: a safety_factor needs it"):
        cantilever(1, limits=[Limit(safety_factor=2)])
    path = plate(tmp_path / "case.toml", young='"70 GPa"')
    path.write_text(path.read_text().replace('units = "mm"', ""))
    with pytest.raises(InputError, match="young is '70 GPa'.*Set units"):
        read_case(path)
