#include "core/findings/result.hpp"
#include "reports/json_tree.hpp"
#include "reports/scorecard/scorecard.hpp"

namespace cadconform {

std::string scorecard_as_json(const Scorecard& card) {
    Json root{{"schema_version", 1},
              {"tool", {{"name", "cadconform"}, {"version", tool_version()}}},
              {"reader", card.reader},
              {"round_trip", card.round_trip},
              {"summary", {{"passed", card.total().passed}, {"total", card.trials.size()}}}};
    for (const Score& score : card.by_clause()) {
        root["clauses"].push_back({{"clause", score.label}, {"passed", score.passed}, {"total", score.trials.size()}});
    }
    for (const Trial& trial : card.trials) {
        root["trials"].push_back({{"case", trial.path},
                                  {"clause", trial.clause},
                                  {"task", task_names[trial.task]},
                                  {"expected", expectation_names[trial.expectation]},
                                  {"behaviour", behaviour_names[trial.behaviour]},
                                  {"passed", trial.passes()},
                                  {"detail", trial.detail}});
    }
    return dump(root, 1) + "\n";
}

}  // namespace cadconform
