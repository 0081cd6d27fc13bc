#include "formats/cldata/description.hpp"

#include <set>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/cldata/walk.hpp"

namespace cadconform::cldata {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", with_thousands(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

}  // namespace

std::string description_of(const Program& program) {
    constexpr std::size_t longest_name = 40;
    std::string part;
    std::size_t moves = 0;
    std::size_t arcs = 0;
    std::set<std::string> tools;
    Walk walk(program);
    while (const auto step = walk.next()) {
        moves += step == Step::move ? 1U : 0U;
        arcs += step == Step::circle ? 1U : 0U;
        if (step != Step::command) {
            continue;
        }
        if (const Element* tool = walk.command().loaded_tool()) {
            tools.insert(tool->spelling());
        } else if (part.empty() && walk.command().major.text == "PARTNO") {
            part = walk.command().list();
        }
    }
    std::string_view name = part;
    std::string text(trim(take_characters(name, longest_name)));
    text += (text.empty() ? "" : ", ") + counted(moves, "move");
    text += arcs > 0 ? ", " + counted(arcs, "arc") : "";
    return tools.empty() ? text : text + ", " + counted(tools.size(), "tool");
}

}  // namespace cadconform::cldata
