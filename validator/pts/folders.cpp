#include "validator/pts/folders.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "core/error.hpp"
#include "core/input.hpp"
#include "core/platform/files.hpp"
#include "core/platform/folders.hpp"
#include "core/platform/service.hpp"
#include "core/text/text.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/paths.hpp"

namespace cadconform::pts {
namespace {

using namespace std::chrono_literals;

/// The names under which a client writes a file before it renames it.
bool is_scratch_name(const std::string& name) {
    const std::string extension = extension_of(name);
    return name.starts_with('.') || name.starts_with('~') || extension == ".tmp" || extension == ".part";
}

/// How long a request must lie unchanged before it is taken for whole. The standard has no sign for that.
std::chrono::seconds patience_for(const std::string& bytes) {
    const Source source({}, bytes);
    constexpr std::string_view filler{" \t\r\n\x1A\0", 6};
    std::string_view text = source.text().substr(0, source.text().find_last_not_of(filler) + 1);
    while (text.ends_with("-->") && text.rfind("<!--") != std::string_view::npos) {
        text = text.substr(0, text.rfind("<!--"));
        text = text.substr(0, text.find_last_not_of(filler) + 1);
    }
    const std::string_view last_tag = text.substr(std::min(text.rfind('<'), text.size()));
    if (last_tag.starts_with("</") && last_tag.ends_with('>') &&
        last_tag.find("PXML_Document") != std::string_view::npos) {
        return 0s;
    }
    const std::size_t start = text.find_first_not_of(filler);
    const bool may_become_xml = start == std::string_view::npos || text[start] == '<' || text.size() < 4;
    return may_become_xml ? 5s : 1s;
}

}  // namespace

void FolderWatch::complain(std::string& last, const std::string& line) const {
    if (std::exchange(last, line) != line) {
        log_(line);
    }
}

void FolderWatch::look(Clock::time_point now, const std::function<bool()>& is_stopping) {
    std::map<std::string, Waiting> present;
    try {
        for (FolderEntry& entry : list_folder(pair_.requests)) {
            if (entry.kind == EntryKind::file && !is_scratch_name(entry.name)) {
                present[entry.name] = std::move(waiting_[entry.name]);
            }
        }
        trouble_.clear();
    } catch (const Error& error) {
        complain(trouble_, fmt::format("{}: {}", pair_.requests, error.what()));
    }
    waiting_ = std::move(present);
    for (auto& [name, waiting] : waiting_) {
        if (is_stopping()) {
            break;
        }
        try {
            attend(name, waiting, now);
        } catch (const std::exception& error) {
            complain(waiting.trouble, fmt::format("{}: {}", path_from(pair_.requests, name), error.what()));
            waiting.due = now + 5s;
        }
    }
}

void FolderWatch::attend(const std::string& name, Waiting& waiting, Clock::time_point now) const {
    const std::string path = path_from(pair_.requests, name);
    if (const FileStamp stamp = stamp_of(path); stamp != waiting.stamp) {
        waiting = {stamp, now, now};
        return;
    }
    if (now < waiting.due || is_being_written(path)) {
        return;
    }
    std::string bytes;
    std::string obstacle;
    try {
        if (is_link(path)) {
            throw Error("the request is a link, and no link is followed");
        }
        bytes = disk().read(path, largest_request);
    } catch (const Error& error) {
        obstacle = error.what();
    }
    waiting.due = waiting.since + patience_for(bytes);
    if (now >= waiting.due && stamp_of(path) == waiting.stamp) {
        deliver(name, obstacle.empty() ? answer(std::move(bytes), pair_.machine) : refusal(obstacle, pair_.machine),
                waiting.stamp);
        waiting = {};
    }
}

void FolderWatch::deliver(const std::string& name, const std::string& feedback, const FileStamp& stamp) const {
    // A rename replaces a link that a client has put in the answer's place, where a write would follow it.
    const std::string scratch = path_from(pair_.feedback, fmt::format(".cadconform-{:08x}", std::random_device()()));
    write_file_atomically(scratch, feedback);
    try {
        move_file(scratch, path_from(pair_.feedback, name));
    } catch (const Error&) {
        remove_file(scratch);
        throw;
    }
    // A new request of the same name stays for its own answer.
    if (const std::string path = path_from(pair_.requests, name); stamp_of(path) == stamp) {
        remove_file(path);
    }
}

}  // namespace cadconform::pts
