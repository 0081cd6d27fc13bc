#include <algorithm>

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "reports/scorecard/scorecard.hpp"

namespace cadconform {

std::string scorecard_as_junit(const Scorecard& card) {
    const auto is_error = [](const Trial* trial) { return trial->behaviour >= Behaviour::crashed; };
    XmlWriter xml;
    xml.open("testsuites").attribute("name", "cadconform suite");
    for (const Score& score : card.by_clause()) {
        const auto errors = static_cast<std::size_t>(std::ranges::count_if(score.trials, is_error));
        xml.open("testsuite").attribute("name", score.label).attribute("tests", std::to_string(score.trials.size()));
        xml.attribute("failures", std::to_string(score.trials.size() - score.passed - errors));
        xml.attribute("errors", std::to_string(errors));
        for (const Trial* trial : score.trials) {
            xml.open("testcase").attribute("classname", fmt::format("suite.{}", task_names[trial->task]));
            xml.attribute("name", trial->path);
            if (!trial->passes()) {
                xml.open(is_error(trial) ? "error" : "failure").attribute("message", trial->complaint());
                xml.text(fmt::format("{}. {}", trial->description, trial->detail)).close();
            }
            xml.close();
        }
        xml.close();
    }
    return std::move(xml).finish();
}

}  // namespace cadconform
