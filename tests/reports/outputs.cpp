#include "core/platform/terminal.hpp"
#include "reports/renderers.hpp"
#include "tests/support/job.hpp"
#include "validator/check.hpp"

namespace cadconform::testing {
namespace {

using Outputs = Job;

/// Copies of one part, as a run.
RunResult run_of_copies(const std::string& bytes, std::size_t copies) {
    const CheckOptions options{.max_findings = 0, .needs = {.hashes = true, .drawings = true}};
    RunResult result{.files = std::vector(copies, check_bytes("part.nc1", bytes, options).result)};
    for (std::size_t index = 0; index < copies; ++index) {
        result.files[index].path = fmt::format("job/{}.nc1", index);
    }
    return result;
}

TEST_F(Outputs, EachCarriesItsEvidenceAndItsExceptions) {
    const std::string hash = shell("sha256sum job/good.nc1").out.substr(0, 64);
    run("check job --format json -o r.json");
    const std::string rule_set = query("r.json", "r['settings'][0]['rule_set']");
    for (const std::string_view format : {"html", "markdown", "csv", "sarif", "junit", "json"}) {
        const std::string text =
            shell(
                fmt::format("SOURCE_DATE_EPOCH=951782400 cadconform check job --ignore dstv/hole-too-deep --format {}",
                            format))
                .out;
        for (const std::string& fact :
             {hash, rule_set, std::string(tool_version()), std::string("dstv/hole-too-deep")}) {
            EXPECT_TRUE(has(text, fact)) << format;
        }
        EXPECT_TRUE(has(text, format == "json" ? "with_exceptions" : "conforms with exceptions"));
        EXPECT_EQ(static_cast<bool>(has(text, "2000-02-29T00:00:00Z")), format != "json") << format;
    }
    EXPECT_TRUE(has(shell("SOURCE_DATE_EPOCH=soon cadconform check job --format html").err, "SOURCE_DATE_EPOCH"));
}

TEST_F(Outputs, SarifHasWhatGitHubAsksFor) {
    write("a {b} ä.nc1", replaced(good_part(), "\nEN", "\nBO\n  v 1{0} 1 2\nEN"));
    run("check ./a* \"$PWD/job\" missing --format sarif -o r.sarif");
    EXPECT_EQ(python(R"(
import json
log = json.load(open('r.sarif'))
run = log['runs'][0]
assert log['$schema'] and run['columnKind'] == 'unicodeCodePoints'
assert run['invocations'][0]['executionSuccessful']
assert 'missing is unchecked' in run['invocations'][0]['toolExecutionNotifications'][0]['message']['text']
assert '{{0}}' in run['results'][0]['message']['text']
for result in run['results']:
    rule = run['tool']['driver']['rules'][result['ruleIndex']]
    assert rule['id'] == result['ruleId']
    assert all(rule[key]['text'] for key in ('shortDescription', 'fullDescription', 'help'))
    place = result['locations'][0]['physicalLocation']
    assert len(place['region']) == 4
    print(result['level'], place['artifactLocation']['uri']))"),
              "error a%20%7Bb%7D%20%C3%A4.nc1\nerror job/bad.nc1\nwarning job/odd.nc1");
}

TEST_F(Outputs, SarifKeepsTheGravestWithinGitHubsLimit) {
    RunResult result = run_of_copies(deviating_part(), 1);
    result.files[0].findings.resize(25'000, result.files[0].findings[0]);
    result.files.push_back(run_of_copies(failing_part(), 1).files[0]);
    write("r.sarif", render_sarif(result, {}));
    EXPECT_EQ(query("r.sarif", "len(r['runs'][0]['results']), r['runs'][0]['results'][0]['level']"), "25000 error");
    EXPECT_TRUE(has(read("r.sarif"), "Not listed: 1 more finding."));
}

TEST_F(Outputs, SarifAndJunitFitTheirSchemas) {
    const std::string schemas =
        environment_variable("CADCONFORM_TEST_SCHEMAS").value_or(project_path("../shared/schemas"));
    if (!exists(schemas + "/sarif-schema-2.1.0.json")) {
        GTEST_SKIP() << schemas << " does not hold the schemas; CADCONFORM_TEST_SCHEMAS names another folder";
    }
    run(fmt::format("check '{}' missing --ignore dstv/bend --also sarif=r.sarif --also junit=r.xml",
                    project_path("corpus/dstv")));
    expect_valid("r.sarif", schemas + "/sarif-schema-2.1.0.json");
    const Outcome outcome = shell(fmt::format("xmllint --nonet --noout --schema '{}/junit-10.xsd' r.xml", schemas));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(Outputs, JunitHasACaseForEachFile) {
    write("job/go-od.nc1", good_part());
    const auto cases = [&](std::string_view flags) {
        run(fmt::format("check job '<gone>' --format junit -o r.xml {}", flags));
        return python(R"(
import xml.etree.ElementTree as xml
suite = xml.parse('r.xml').find('testsuite')
print(*(suite.get(key) for key in ('tests', 'failures', 'errors')), end='')
for case in suite.iter('testcase'):
    print(';', case.get('name'), case[0].tag, end='')
print())");
    };
    EXPECT_EQ(cases(""), "5 1 1; job/bad.nc1 failure; job/go-od.nc1 system-out; job/good.nc1 (2) system-out; "
                         "job/odd.nc1 system-out; <gone> error");
    EXPECT_TRUE(has(cases("--strict"), "5 2 1;"));
}

TEST_F(Outputs, GitHubAnnotationsEscapeWhatWouldEndThem) {
    write("a,b:100%\n::stop.nc1", failing_part());
    const std::vector<std::string> lines = split(run("check job/odd.nc1 a,* --format github").out, '\n');
    ASSERT_EQ(lines.size(), 4U);
    EXPECT_TRUE(has(lines[0], "::error file=a%2Cb%3A100%25␊%3A%3Astop.nc1,line=31,col=3,endColumn="));
    EXPECT_TRUE(has(lines[0], ",title=dstv/contour-not-closed::a,b:100%25"));
    EXPECT_TRUE(lines[1].starts_with("::warning file=job/odd.nc1,"));
    EXPECT_EQ(lines[2], "1 of 2 files fails the standard.");
}

TEST_F(Outputs, GitLabFingerprintsDifferAndOutlastMovedLines) {
    const std::string twins = replaced(part_with_bad_holes(1), "\nEN", "\n  v 50.00u 50.00 0.00\nEN");
    const auto fingerprints = [&](const std::string& bytes) {
        write("twins.nc1", bytes);
        run("check ./twins.nc1 missing --select dstv/hole-size --format gitlab -o r.json");
        return query("r.json", "[i['fingerprint'] for i in r]");
    };
    EXPECT_EQ(fingerprints(twins), fingerprints(replaced(twins, "\nAK", "\n** moved\nAK")));
    EXPECT_EQ(query("r.json",
                    "len({i['fingerprint'] for i in r}), r[0]['location']['path'], r[0]['severity'], r[2]['severity']"),
              "3 twins.nc1 critical blocker");
}

TEST_F(Outputs, NoCsvCellIsAFormula) {
    for (const std::string_view name : {"=1+1", "+a", "-a", "@a", " =a", "\t=a", "a;=b", "a,\"b"}) {
        write(fmt::format("cells/{}.nc1", name), failing_part());
    }
    shell("cd cells && cadconform check . --format csv -o ../r.csv");
    EXPECT_EQ(python(R"(
import csv
rows = list(csv.DictReader(open('r.csv', newline='')))
assert all(row['line'] == '31' and None not in row for row in rows)
print(*(row['path'][:-4] for row in rows), sep='|'))"),
              R"( '=a| '=a|'+a|'-a|'=1+1|'@a|a,"b|a;'=b)");
}

TEST_F(Outputs, CsvCountsAddUpAndNoFileIsMissing) {
    write("job/holes.nc1", part_with_bad_holes(5));
    run("check job --max-findings 2 --format csv -o r.csv");
    EXPECT_EQ(python("import csv\nprint(*(r['path'][4:-4] + r['count'] for r in csv.DictReader(open('r.csv'))))"),
              "bad1 good0 holes1 holes1 holes3 odd1");
}

TEST_F(Outputs, MarkdownKeepsNamesAsText) {
    write("<img>|[a](b)@all.nc1", failing_part());
    const std::string text = run("check '<img>'* --format markdown --title '*Hall* 4'").out;
    EXPECT_TRUE(text.starts_with("## \\*Hall\\* 4\n\n**The file fails the standard.**"));
    EXPECT_TRUE(has(text, "| error | &lt;img\\>\\|\\[a\\](b)@\u2060all.nc1:31 |"));
}

TEST(LargeJobs, MarkdownFitsAComment) {
    const std::string text = render_markdown(run_of_copies(failing_part(), 2'000), {});
    EXPECT_LT(text.size(), 65'536U);
    EXPECT_TRUE(has(text, " more findings."));
    EXPECT_TRUE(has(text, "| 2000 | 2000 |"));
}

TEST(LargeJobs, APageOfFiveThousandPartsIsSmallAndSaysWhatItLeftOut) {
    const std::string page = render_html(run_of_copies(part_with_bad_holes(12), 5'000), {});
    EXPECT_LT(page.size(), 15'000'000U);
    EXPECT_TRUE(has(page, "All 5000 files fail the standard."));
    EXPECT_TRUE(has(page, "Left out here: 4"));
    EXPECT_TRUE(has(page, ">111.nc1</a> and 4888 more"));
    EXPECT_TRUE(has(page, ">12 places<"));
    EXPECT_TRUE(has(page, "<td>job/4999.nc1 "));
}

}  // namespace
}  // namespace cadconform::testing
