#include "core/platform/process.hpp"
#include "reports/pdf.hpp"
#include "tests/support/job.hpp"

// These open the page in headless Chromium.

namespace cadconform::testing {
namespace {

class Browser : public Job {
protected:
    /// Opens a report on the job and runs a script in it. Returns what the script passed to `say`, joined by "|".
    std::string probe(std::string_view script) const {
        write("page.html", replaced(run("check job --format html --title '</title><i id=\"stray\">'").out, "</body>",
                                    fmt::format(R"(<script>
const all = (selector) => [...document.querySelectorAll(selector)];
const seen = (selector) => all(selector).filter((each) => !each.closest("[hidden]"));
const said = [];
const say = (value) => said.push(value);
{}
document.body.textContent = "SAID " + said.join("|") + " DONE";
</script></body>)",
                                                script)));
        const Outcome outcome = shell(fmt::format(
            "timeout 200 '{}' --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
            "--disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile "
            "--enable-logging=stderr {} --dump-dom 'file://{}'",
            find_browser({}), is_superuser() ? "--no-sandbox" : "", path("page.html")));
        EXPECT_FALSE(has(outcome.err, ":CONSOLE"));
        const std::size_t start = outcome.out.find("<body>SAID ");
        return start == std::string::npos ? "nothing: " + outcome.err
                                          : outcome.out.substr(start + 11, outcome.out.rfind(" DONE") - start - 11);
    }
};

TEST_F(Browser, FiltersNarrowTheFilesAndLinksUndoThem) {
    EXPECT_EQ(probe(R"js(
const fields = document.getElementById("filters").elements;
const choose = (name, value) => {
  fields[name].value = value;
  fields[name].dispatchEvent(new Event("input", {bubbles: true}));
};
const sayFiles = () => say(seen(".file").map((file) => file.dataset.path.slice(4, -4)).join(" "));
sayFiles();
choose("severity", "deviation"); sayFiles();
say(document.querySelector("output").value);
choose("severity", ""); choose("file", "GOO"); sayFiles();
document.querySelector('button[data-rule="dstv/contour-not-closed"]').click(); sayFiles();
choose("rule", "dstv/blank-line"); say(seen(".pin").length);
document.querySelector(".gallery a").click(); sayFiles();
document.querySelector(".pin").dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
say(document.querySelector(".finding.lit").dataset.rule);)js"),
              "bad odd good|odd|1 finding in 1 file|good|bad|0|bad odd good|dstv/contour-not-closed");
}

TEST_F(Browser, MarkupStaysTextAndEveryLinkLeadsSomewhere) {
    const std::string markup = "\"'><img id=stray src=x onerror=alert(1)><!--";
    write("job/" + markup + ".nc1",
          replaced(failing_part(), "\nEN",
                   "\nSI\n  v 50.00u 50.00 0.00 10 " + markup + "\nBO\n  v </script>" + markup + "\nEN"));
    EXPECT_EQ(probe(R"js(
say(all("#stray, img").length);
say(all(".file h3, .label, pre").filter((each) => each.textContent.includes("<img id=stray")).length >= 3);
say(all("[href]").filter((each) => !/^(#|data:)/.test(each.getAttribute("href"))).length);
say(all("a[href]").filter((link) => !document.getElementById(link.getAttribute("href").slice(1))).length);
say(all("[id]").length - new Set(all("[id]").map((each) => each.id)).size);
say(performance.getEntriesByType("resource").length);
say(document.documentElement.scrollWidth <= innerWidth);)js"),
              "0|true|0|0|0|0|true");
}

TEST_F(Browser, ADrawingZoomsAndPansAndItsPinsKeepTheirSize) {
    EXPECT_EQ(probe(R"js(
const figure = document.querySelector(".file figure");
figure.parentElement.style.contentVisibility = "visible";
const box = (selector) => figure.querySelector(selector).getBoundingClientRect();
const press = (index) => figure.querySelectorAll("button")[index].click();
const pointer = (name, clientX) => figure.querySelector(".sketch").dispatchEvent(new PointerEvent(name, {clientX}));
const [part, pin] = [box(".material"), box(".pin circle")];
press(0); press(0);
say(Math.round(box(".material").width / part.width));
say(Math.round(box(".pin circle").width / pin.width));
const left = box(".material").x;
pointer("pointerdown", 100); pointer("pointermove", 130); pointer("pointerup", 130);
say(Math.round(box(".material").x - left));
press(2);
say(box(".material").width === part.width);)js"),
              "4|1|30|true");
}

TEST_F(Browser, TheFirstPageStandsAloneUnderAnyTemporaryFolder) {
    for (int number = 0; number < 40; ++number) {
        write(fmt::format("job/{}.nc1", number), suspect_part());
    }
    const std::string relative = "tmp/" + std::string(120, 'w');
    shell(fmt::format("mkdir -p {0} && TMPDIR={0} cadconform check job --format pdf -o r.pdf --also json=r.json",
                      relative));
    const std::string text = shell("pdftotext -l 1 r.pdf -").out;
    for (const std::string& part :
         {std::string("1 of 43 files fails the standard; 40 more are suspect."), std::string("bad.nc1"),
          std::string("rule set"), std::string("of 43 files."), shell("sha256sum r.json").out.substr(0, 64)}) {
        EXPECT_TRUE(has(text, part));
    }
    EXPECT_FALSE(has(text, "What to tell the vendor"));
}

TEST_F(Browser, PrintsA4WithPageNumbers) {
    const Outcome outcome = shell("SOURCE_DATE_EPOCH=951782400 cadconform check job --format pdf -o r.pdf");
    ASSERT_EQ(outcome.status, 1) << outcome.err;
    const std::string facts = shell("pdfinfo -isodates r.pdf").out;
    EXPECT_TRUE(has(facts, "(A4)"));
    EXPECT_TRUE(has(facts, "2000-02-29T00:00:00"));
    const std::string text = shell("pdftotext r.pdf -").out;
    for (const std::string_view part :
         {"1 of 3 files fails the standard.", "Page 2 of ", "not exercised", "Remove the blank lines."}) {
        EXPECT_TRUE(has(text, part));
    }
}

}  // namespace
}  // namespace cadconform::testing
