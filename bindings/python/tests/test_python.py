"""How the package gets on with the rest of Python."""

import copy
import json
import multiprocessing
import pickle
import re
import signal
import sys
import threading
from math import pi
from pathlib import Path
from xml.etree import ElementTree

import curvesweep as cs
import numpy as np
import pytest
import shapely
from curvesweep import Curve, Drawing, Region, Shape
from pytest import approx

PART = Region.rectangle((0, 0), (8, 4)) - Region.circle((4, 2), 1)


def tangle(count):
    return Shape([np.random.default_rng(1).random((count, 2))], "evenodd")


def test_pickles_keep_everything():
    part = PART - Region.implicit("x^4 + y^4 < 1", (-2, -2, 2, 2))
    for value in (part, Region(), tangle(5), Shape([]), part.faces, part.edges, part.pocket(1, 1)):
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value
    back = pickle.loads(pickle.dumps(part))
    assert (back.edges, back.tolerance) == (part.edges, part.tolerance)
    error = pickle.loads(pickle.dumps(cs.OpenContourError("open", 1, 2, 3)))
    assert (str(error), error.contour) == ("open", 2)


def test_drawings_are_pickled_whole(tmp_path):
    file = tmp_path / "page.svg"
    file.write_text(
        '<svg width="9cm" viewBox="0 0 9 9"><g id="cut"><rect width="2" height="1" fill="red"/><text/>'
        '<line x2="5" y2="7" stroke="red"/></g><circle r="1"/></svg>'
    )
    page = Drawing.read(file, layers=["cut"], unit="mm", page_origin=True)
    file.unlink()
    assert page.to_region().bounds == approx((0, 80, 20, 90))
    made = [Drawing(PART, like=page), Drawing([PART, PART], names=["a"], unit="in"), Drawing(page.edges), Drawing([])]
    for drawing in (page, *made):
        back = pickle.loads(pickle.dumps(drawing))
        for part in ("region", "shapes", "edges", "names", "unit", "layers", "warnings"):
            assert getattr(back, part) == getattr(drawing, part)
        assert back.to_text("svg") == drawing.to_text("svg")


def test_shapely_both_ways():
    polygon = shapely.geometry.shape(PART)
    assert polygon.is_valid
    assert polygon.exterior.is_ccw
    assert polygon.area == approx(PART.area, abs=1e-4 * 2 * pi)
    assert Region.from_geo(polygon).area == approx(polygon.area)
    boxes = shapely.MultiPolygon([shapely.box(0, 0, 2, 2), shapely.box(5, 0, 6, 1, ccw=False)])
    assert shapely.geometry.shape(Region.from_geo(shapely.force_3d(boxes))).equals(boxes)
    assert shapely.geometry.shape(Region()).is_empty
    assert not Region.from_geo(shapely.Polygon())
    with pytest.raises(cs.InputError, match="Point"):
        Region.from_geo(shapely.Point(0, 0))


def test_notebooks_get_svg():
    space = cs.ConfigurationSpace(Region.circle((0, 0), 0.1), Region(), PART)
    for value in (PART, tangle(5), PART.edges[0].curve, cs.Arrangement.overlay(PART), Drawing(PART), space):
        assert ElementTree.fromstring(value._repr_svg_()).find(".//{*}path") is not None
    assert ElementTree.fromstring(Region()._repr_svg_()).tag.endswith("svg")


@pytest.mark.parametrize("extension", ["json", "svg", "dxf"])
def test_files(tmp_path, extension):
    file = tmp_path / f"pièce.{extension}"
    PART.write(file, unit="cm")
    assert Region.read(file, unit="mm").area == approx(100 * PART.area)
    drawing = Drawing.read(str(file), unit="cm")
    text = Drawing(drawing.to_region(), like=drawing).to_text(extension)
    for data in (text, text.encode()):
        assert Drawing.parse(data, unit="mm").to_region().area == approx(100 * PART.area)


def test_layers_and_broken_outlines(tmp_path):
    file = tmp_path / "part.dxf"
    Drawing([PART, Region.circle((20, 0), 1)], names=["plate", "tête"]).write(file)
    assert Region.read(file, layers=["tête"]).area == approx(pi)
    corners = [(0, 0), (9, 0), (9, 9), (0, 0.01)]
    sides = [Curve.line(corners[i], corners[i + 1]) for i in range(3)]
    stray = Curve.line((20, 0), (30, 5))
    Drawing([*sides, stray, Curve.arc_about((6, 2), (7, 2), 2 * pi)]).write(file)
    assert Drawing.read(file).warnings
    with pytest.raises(cs.InputError):
        Region.read(file)
    with pytest.warns(cs.FileWarning) as caught:
        assert Region.read(file, gap=0.1).area == approx(40.5 - pi, abs=0.1)
    assert caught[0].filename == __file__


TAG = """<svg width="60" height="30"><g id="tag" fill="none" stroke-width=".1">
<rect width="50" height="20" stroke="red"/><rect x="20" y="5" width="4" height="4" fill="navy"/>
<path d="M40 2V18" stroke="blue" stroke-dasharray="2"/></g></svg>"""


def test_choices_of_material_and_size(tmp_path):
    tag = Drawing.parse(TAG)
    assert tag.styles[cs.Style("tag", "#0000ff", None, "DASHED")] == 1
    assert (tag.to_region().area, len(tag.aside)) == (1000, 4)
    assert 'read_as="outlines"' in tag.warnings[0]
    for keywords, area in [
        ({"read_as": "outlines"}, 984),
        ({"colors": ["navy"], "line_types": ["continuous"]}, 16),
        ({"read_as": "outlines", "skip_stock": True, "keep_parts": True}, 16),
        ({"dpi": 254}, 10),
        ({"input_unit": "cm", "unit": "mm"}, 100_000),
    ]:
        drawing = pickle.loads(pickle.dumps(Drawing.parse(TAG, **keywords)))
        assert drawing.to_region().area == approx(area)
    (tmp_path / "tag.svg").write_text(TAG)
    assert Region.read(tmp_path / "tag.svg", colors=["red"]).area == 1000
    with pytest.raises(cs.InputError, match="read_as"):
        Drawing.parse(TAG, read_as="strokes")


def test_results_keep_styles_and_carry_the_rest():
    tag = Drawing.parse(TAG, input_unit="mm")
    part = tag.to_region()
    job = Drawing(part.offset(0.1), like=tag, carry=True, smooth=True)
    passes = Drawing.from_layers({f"pass {i}": it.region for i, it in enumerate(part.pocket(2, 5))}, like=tag)
    assert set(job.curve_styles) == {cs.Style("tag", "#ff0000", None, "CONTINUOUS")}
    assert Drawing.parse(job.to_text("dxf")).styles.keys() == tag.styles.keys()
    assert Drawing.parse(passes.to_text("dxf")).layers == ["pass 0", "pass 1"]
    for drawing in (job, passes):
        assert pickle.loads(pickle.dumps(drawing)).to_text("svg") == drawing.to_text("svg")
    with pytest.raises(cs.InputError, match="like"):
        Drawing(part, carry=True)


def test_a_rounded_sketch_keeps_its_face():
    sketch = Drawing([[(0, 0), (9.3333, 0), (4.6667, 8.1111), (0.0001, 0.0002)]])
    with pytest.warns(cs.FileWarning, match="rounding"):
        assert len(sketch.to_arrangement().bounded_faces) == 1
    assert not sketch.to_arrangement(gap=0).bounded_faces


def test_file_errors(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"missing\.svg"):
        Region.read(tmp_path / "missing.svg")
    (tmp_path / "cut.json").write_text("{")
    with pytest.raises(cs.FormatError, match=r"cut\.json"):
        Region.read(tmp_path / "cut.json")


def test_jobs():
    assert json.loads(cs.answer('{"op": "union", "shapes": []}'))["faces"] == []


def test_other_threads_run_meanwhile():
    shape, results = tangle(150), []
    worker = threading.Thread(target=lambda: results.append(shape.to_region()))
    interval = sys.getswitchinterval()
    # Now the worker gives way only of its own accord, which holding the GIL would leave until it has finished.
    sys.setswitchinterval(1000)
    try:
        worker.start()
        assert not results
    finally:
        sys.setswitchinterval(interval)
        worker.join()
    assert results[0].faces


def test_progress_is_told_and_may_stop_the_work():
    seen = []
    tangle(60).to_region(progress=lambda number, fraction: seen.append(fraction))
    assert len(seen) > 1
    assert all(0 <= fraction <= 1 for fraction in seen)
    with pytest.raises(ZeroDivisionError):
        PART.offset(1, progress=lambda number, fraction: 1 / 0)


QUARTIC = "x^4 + y^4 < 1"


@pytest.mark.parametrize(
    "work",
    [
        lambda **limits: Region.implicit(QUARTIC, (-2, -2, 2, 2), **limits),
        lambda **limits: Curve.implicit("y = x^3", (0, 0), (1, 1), **limits),
        lambda **limits: cs.subdivide_implicit(QUARTIC, (-2, -2, 2, 2), **limits),
        lambda **limits: Drawing.parse(json.dumps({"inside": QUARTIC, "box": [-2, -2, 2, 2]}), **limits),
        lambda **limits: PART.transformed([[2, 0, 0], [0, 1, 0]], **limits),
        lambda **limits: PART.translated((1, 2), **limits),
        lambda **limits: PART.rotated(1, **limits),
        lambda **limits: PART.scaled(2, **limits),
        lambda **limits: PART.to_polygons(0.1, **limits),
        lambda **limits: PART.converted("line", 0.1, **limits),
        lambda **limits: cs.Arrangement.overlay(PART).build_cells(**limits),
        lambda **limits: cs.Arrangement.overlay(PART).bounded_faces[0].to_region(**limits),
        lambda **limits: (sketch := cs.Arrangement.overlay(PART)).region(sketch.bounded_faces, **limits),
    ],
)
def test_all_long_work_takes_limits(work):
    work(time_limit=float("inf"), threads=1)
    with pytest.raises(ZeroDivisionError):
        work(progress=lambda number, fraction: 1 / 0)
    with pytest.raises(cs.TimeLimitError):
        work(time_limit=0)


def test_a_keyword_that_would_have_no_effect_is_refused():
    with pytest.raises(TypeError, match="tolerance"):
        PART.transformed([[2, 0, 0], [0, 1, 0]], tolerance=1)


def test_strict_refuses_a_larger_bound():
    assert tangle(400).to_region(tolerance=0.1).tolerance > 0.1
    with pytest.raises(cs.ToleranceError, match=r"more than the tolerance 0\.1"):
        tangle(400).to_region(tolerance=0.1, strict=True)
    assert tangle(20).to_region(strict=True) == tangle(20).to_region()


def large_area(threads):
    angles = np.linspace(0, 2 * pi, 20000, endpoint=False)
    return Region.polygon(np.c_[np.cos(angles), np.sin(angles)], threads=threads).area


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_threads_change_no_result_and_survive_a_fork():
    assert large_area(None) == large_area(2) == large_area(1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(large_area, (2,)).get(timeout=120) == large_area(1)
    with pytest.raises(cs.InputError, match="must be positive"):
        large_area(0)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no timer signal")
def test_ctrl_c_stops_the_work():
    shape, calls = tangle(8000), []

    # Signals that had to wait for the end of the work would arrive as one.
    def interrupt_the_third_time(number, frame):
        calls.append(number)
        if len(calls) == 3:
            raise KeyboardInterrupt

    old = signal.signal(signal.SIGALRM, interrupt_the_third_time)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.09, 0.09)
        with pytest.raises(KeyboardInterrupt):
            shape.to_region(time_limit=20)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, old)


@pytest.mark.parametrize("page", ["../../docs/python.md", "README.md"])
def test_the_examples_of_the_manual_run(page, tmp_path, monkeypatch):
    text = (Path(__file__).parent.parent / page).read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})
    assert Region.read("part.svg").faces
