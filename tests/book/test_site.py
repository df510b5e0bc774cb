"""Every page of the book, and of the sample, in dark mode, on a phone and on a desktop."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from sphinx_external_toc.parsing import parse_toc_yaml

HERE = Path(__file__).parent

INSPECT = r"""dark => {
  const all = selector => [...document.querySelectorAll(selector)];
  all("details").forEach(details => details.open = true);
  all(".toggle-hidden").forEach(box => box.classList.remove("toggle-hidden"));
  const prose = document.querySelector("article").cloneNode(true);
  prose.querySelectorAll("pre, code, mjx-container, script").forEach(node => node.remove());
  const grey = colour => colour.match(/[\d.]+/g).slice(0, 3).reduce((a, b) => a + +b, 0) / 3;
  const body = getComputedStyle(document.body);
  const [paper, ink] = [body.backgroundColor, body.color].map(grey);
  const found = {
    "maths error": all("mjx-merror").map(node => node.dataset.mjxError),
    "unknown macro": all("mjx-assistive-mml mtext[mathcolor=red]").map(node => node.textContent),
    "raw maths": prose.textContent.match(/.{0,30}(\$|\\[(\[]|\\[a-z]{2,}).{0,30}/g) ?? [],
    "no alt text": all("article img")
      .filter(image => !image.alt.trim() || /\.(svg|png|jpe?g)$/.test(image.alt))
      .map(image => image.src),
    "broken image": all("img").filter(image => !image.naturalWidth).map(image => image.src),
    "sideways scroll": all("html, article").filter(box => box.scrollWidth > box.clientWidth + 1)
      .map(box => `${box.tagName} is ${box.scrollWidth} px wide`),
    "wrong shade": Math.abs(paper - ink) > 120 && paper < ink === dark ? [] : [body.color],
  };
  return Object.entries(found).flatMap(([kind, cases]) => cases.map(text => `${kind}: ${text}`));
}"""


def pages(source):
    return [re.sub(r"\.(md|ipynb)$", "", name) for name in parse_toc_yaml(source / "_toc.yml")]


@cache
def anchors(path):
    return set(re.findall(r'<\w[^<>]*\sid="([^"]+)"', path.read_text(encoding="utf-8")))


def is_dead(url):
    parts = urlsplit(url)
    if parts.scheme != "file":
        return False
    path = Path(url2pathname(parts.path))
    if not path.is_file():
        return True
    return bool(parts.fragment) and unquote(parts.fragment) not in anchors(path)


def problems(visit, path):
    page, trouble = visit(path)
    links = page.eval_on_selector_all("a[href]", "links => links.map(link => link.href)")
    dead = [f"dead link: {url}" for url in set(links) if is_dead(url)]
    on_a_phone = page.evaluate(INSPECT, True)
    page.set_viewport_size({"width": 1280, "height": 400})
    return on_a_phone + page.evaluate(INSPECT, True) + dead + trouble


@pytest.mark.parametrize("page", pages(HERE.parents[1]))
def test_book_page(visit, book, page):
    assert problems(visit, book.html(page)) == []


@pytest.mark.parametrize("page", pages(HERE / "sample"))
def test_sample_page(visit, sample, page):
    assert problems(visit, sample.html(page)) == []


def test_light_mode_follows_the_readers_setting(visit, sample):
    page, _ = visit(sample.html("book/slab/outputs"))
    page.emulate_media(color_scheme="light")
    page.wait_for_function("document.documentElement.dataset.theme === 'light'")
    assert page.evaluate(INSPECT, False) == []


def test_each_page_check_can_fail(visit, sample):
    spoilers = r"""<p>$x$</p> <img src="absent.png"> <a href="#nowhere">link</a>
        <p class="math">\(x^1^2\) \(\nosuchmacro\)</p> <div style="width: 900px">wide</div>
        <style>body { background: white !important }</style> <script>throw "thrown"</script>
        <script src="http://localhost/intercepted.js"></script>"""
    html = sample.html("book/index").read_text(encoding="utf-8")
    spoilt = sample.html("book/spoilt")
    spoilt.write_text(html.replace("</article>", f"{spoilers}</article>"), encoding="utf-8")
    kinds = {problem.partition(":")[0] for problem in problems(visit, spoilt)}
    assert kinds >= {
        *("maths error", "unknown macro", "raw maths", "no alt text", "broken image"),
        *("sideways scroll", "wrong shade", "dead link", "outside request", "thrown"),
    }


def test_a_formula_that_is_cut_off_says_so(visit, sample):
    page, _ = visit(sample.html("book/slab/outputs"))
    page.locator("div.formula.has-more").first.wait_for()
    long = page.locator("div.formula").nth(1)
    assert "has-more" in long.get_attribute("class")
    assert "has-more" not in page.locator("div.formula").first.get_attribute("class")
    long.evaluate("box => box.scrollTo({left: 9999, behavior: 'instant'})")
    page.wait_for_function("!document.querySelectorAll('div.formula')[1].matches('.has-more')")


def test_index_leads_to_the_preface(browser, book):
    page = browser.new_page()
    page.goto(book.html("index").as_uri())
    page.wait_for_url(book.html("book/index").as_uri())


def test_search_and_the_phone_menu_work(visit, sample):
    page, trouble = visit(sample.html("search"))
    page.goto(f"{page.url}?q=quotation")
    page.locator("#search-results").get_by_text("The slab").first.click()
    page.wait_for_load_state()
    page.locator(".primary-toggle:visible").first.click()
    page.get_by_role("link", name="2. The rod").first.click(timeout=5000)
    page.wait_for_url(sample.html("book/rod/index").as_uri())
    assert trouble == []


def test_outputs_are_laid_out(visit, sample):
    page, _ = visit(sample.html("book/slab/outputs"))
    colours = page.eval_on_selector_all(
        ".ledger > .admonition-title", "titles => titles.map(t => getComputedStyle(t).color)"
    )
    assert len(colours) == len(set(colours)) == 7
    marked = page.locator('mjx-math [style*="color: red"]').first
    assert marked.evaluate("term => getComputedStyle(term).color") == colours[2]
    assert page.locator(".display .tag").count() == 3
    assert page.locator("table").nth(1).locator("tbody tr").count() == 40
    assert page.locator("figure img[src$='.svg']").count() == 3
    assert page.get_by_text("shown_code").is_visible()
    assert page.get_by_text("folded_code").count() == 1
    assert not page.get_by_text("folded_code").is_visible()
    assert "removed_code" not in page.content()
    assert page.locator(".solution.toggle-hidden").count() == 1
