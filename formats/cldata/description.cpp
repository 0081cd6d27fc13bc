#include "formats/cldata/description.hpp"

#include <algorithm>
#include <set>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/cldata/command.hpp"
#include "formats/cldata/layout.hpp"

namespace cadconform::cldata {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", with_thousands(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

/// Goes by the records alone, which is far quicker than a walk along every point.
struct Census {
    std::string part;
    std::size_t moves = 0;
    std::size_t arcs = 0;
    std::set<std::string> tools;
    bool is_multax = false;
    Command command;

    void count(const Record& record) {
        const std::int32_t type = record.type();
        if (type == record_type::position) {
            moves += (std::max<std::size_t>(record.size(), 5) - 5) / (is_multax ? 6 : 3);
        } else if (type == record_type::surface || type == record_type::arc) {
            ++arcs;
            moves += type == record_type::arc ? 1U : 0U;
        } else if (record.is(record_type::mode, subtype::multax)) {
            is_multax = record.code(4) == 1;
        } else if (!find_misfit(record) && read_command(record, command)) {
            count_command();
        }
    }

    void count_command() {
        if (const Element* tool = command.loaded_tool()) {
            tools.insert(tool->spelling());
        } else if (command.effect() == Effect::arc) {
            ++arcs;
            moves += command.has("END") ? 1U : 0U;
        } else if (part.empty() && command.major.text == "PARTNO") {
            part = command.list();
        }
    }
};

}  // namespace

std::string description_of(const Program& program) {
    constexpr std::size_t longest_name = 40;
    Census census;
    for (const Record record : program) {
        census.count(record);
    }
    std::string_view name = census.part;
    std::string text(trim(take_characters(name, longest_name)));
    text += (text.empty() ? "" : ", ") + counted(census.moves, "move");
    text += census.arcs > 0 ? ", " + counted(census.arcs, "arc") : "";
    return census.tools.empty() ? text : text + ", " + counted(census.tools.size(), "tool");
}

}  // namespace cadconform::cldata
