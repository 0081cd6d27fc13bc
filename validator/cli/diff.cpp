#include <algorithm>
#include <memory>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/output.hpp"
#include "validator/cli/reading_options.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::cli {
namespace {

struct DiffArguments {
    std::string first;
    std::string second;
    ReadingOptions reading;
};

/// What a reader could not read cannot be compared, so "the same" would be a guess.
void require_readable(const LoadedFile& file) {
    if (const std::vector<Remark> unread = file.document().unread(); !unread.empty()) {
        throw Error(fmt::format("{}: cannot tell whether the files are the same: {}",
                                printable_place(file.input().locate(unread.front().span)), unread.front().text));
    }
}

ExitStatus run_diff(const DiffArguments& arguments) {
    const Settings settings = arguments.reading.applied_to();
    const LoadedFile first(arguments.first, arguments.reading.format(), settings);
    const LoadedFile second(arguments.second, arguments.reading.format(), settings);
    if (first.format().family != second.format().family) {
        throw Error(fmt::format("cannot compare {} with {}", first.format().title, second.format().title));
    }
    Differences differences;
    first.document().compare(second.document(), differences);
    if (differences.listed().empty()) {
        if (first.input().source().bytes() != second.input().source().bytes()) {
            require_readable(first);
            require_readable(second);
        }
        return ExitStatus::success;
    }

    std::vector<Difference> ordered = differences.listed();
    std::ranges::stable_sort(ordered, {}, [](const Difference& each) {
        return std::pair(!each.in_first, each.in_first.value_or(each.in_second.value_or(Span{})).begin);
    });
    const Colour colour = colour_for({});
    std::string text;
    for (const Difference& difference : ordered) {
        std::vector<std::string> places;
        if (difference.in_first) {
            places.push_back(printable_place(first.input().locate(*difference.in_first)));
        }
        if (difference.in_second) {
            places.push_back(printable_place(second.input().locate(*difference.in_second)));
        }
        text += fmt::format("{}: {}\n", paint(fmt::to_string(fmt::join(places, " and ")), Ink::strong, colour),
                            printable(difference.message));
    }
    write_stream(Stream::output, text + count_of(ordered.size(), "difference") + ".\n");
    return ExitStatus::failure;
}

}  // namespace

Command diff_command() {
    const auto values = std::make_shared<DiffArguments>();
    return {
        .name = "diff",
        .summary = "Compare what two files mean",
        .arguments = values->reading.after({
            {"A", "", "The first file", &values->first, Presence::required},
            {"B", "", "The second file, in any form of the same standard", &values->second, Presence::required},
        }),
        .run = [values] { return run_diff(*values); },
    };
}

}  // namespace cadconform::cli
