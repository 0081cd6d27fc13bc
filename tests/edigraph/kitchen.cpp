#include "tests/edigraph/kitchen.hpp"

#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::edigraph {

using namespace testing;

std::string kitchen(std::string_view line_end) {
    return with_line_ends(example_file("kitchen-k12.egi"), line_end);
}

std::string kitchen_order() {
    return example_file("kitchen-k12.edi");
}

std::vector<std::string> faults_in(const std::string& plan) {
    std::vector<std::string> faults;
    for (const ReportedFinding& finding : check_as("edigraph", plan).findings) {
        if (finding.severity > Severity::note) {
            faults.push_back(fmt::format("{}: {}", severity_names[finding.severity], finding.message));
        }
    }
    return faults;
}

}  // namespace cadconform::edigraph
